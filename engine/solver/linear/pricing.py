"""Every route's cost in floats, with a known limit on the error."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.flows.arcs import Wholes
from engine.solver.linear.allowance import Allowance
from engine.solver.linear.oracle import Weights
from engine.solver.region import Floats

# Sixteen times the error of one operation on floats, relative to the sizes that go into it. No sum here has so many.
ROUNDING = 2.0**-49
# So that a block's arrays stay in the processor's cache.
_BLOCK_CELLS = 32_768


class Priced(NamedTuple):
    """Some routes, as sorted flat indices, and for each a number that its reduced cost is certainly not below."""

    cells: Wholes
    reduced: Floats


class Pricing:
    def __init__(self, allowance: Allowance) -> None:
        problem = allowance.region.problem
        self._shape = problem.shape
        self._signs = problem.sign, problem.sign, 1
        self._tables = [table.floats if table else None for table in (problem.r, problem.s, problem.t)]
        self._largest = [0.0 if table is None else max(table.max(), -table.min()) for table in self._tables]
        self._closed = None if allowance.usable.all() else np.where(allowance.usable, 0, np.inf)

    def rates(self, cells: Wholes) -> Floats:
        """A row for each of r, s and t on these routes, signed for minimising."""
        rates = np.zeros((3, len(cells)))
        for row, sign, table in zip(rates, self._signs, self._tables, strict=True):
            if table is not None:
                np.multiply(table.ravel()[cells], sign, out=row)
        return rates

    def blocks(self, weights: Weights, v: Floats) -> Iterator[tuple[int, Floats]]:
        """Cost − v, a few rows at a time, each block with its first row's number. A closed route is infinite."""
        m, n = self._shape
        height = min(m, max(1, _BLOCK_CELLS // n))
        given = zip(weights, self._signs, self._tables, strict=True)
        terms = [(sign * weight, table) for weight, sign, table in given if weight and table is not None]
        total, part = np.empty((height, n)), np.empty((height, n))
        for top in range(0, m, height):
            rows, count = slice(top, top + height), min(height, m - top)
            block = total[:count]
            block[:] = -v
            for weight, table in terms:
                block += table[rows] if weight == 1 else np.multiply(table[rows], weight, out=part[:count])
            if self._closed is not None:
                block += self._closed[rows]
            yield top, block

    def under(self, weights: Weights, u: Floats, v: Floats, ceiling: float) -> Priced:
        """Every route whose reduced cost may be under the ceiling, which is at least 0.

        One quick pass allows for the worst error of any route, and the few that it finds are priced with their own.
        """
        n = self._shape[1]
        largest_cost = sum(abs(weight) * size for weight, size in zip(weights, self._largest, strict=True))
        limits = u + (ceiling + ROUNDING * (largest_cost + abs(u).max() + abs(v).max()))
        found = [
            top * n + np.flatnonzero(block <= limits[top : top + len(block), None])
            for top, block in self.blocks(weights, v)
        ]
        cells = np.concatenate(found)
        rows, columns = np.divmod(cells, n)
        rates, factors, row_duals, column_duals = self.rates(cells), np.array(weights, dtype=float), u[rows], v[columns]
        error = ROUNDING * (abs(factors) @ abs(rates) + abs(row_duals) + abs(column_duals))
        return Priced(cells, factors @ rates - row_duals - column_duals - error)
