"""Linear solves on the compiled network, over a shortlist of routes while numpy prices the rest.

Costs are rounded for the solver, so its answer is only a suggestion. Each floor is worked out again from the duals,
with every rounding error taken against it, and therefore holds exactly.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.solver.linear.network import cost_bits
from engine.solver.linear.oracle import Proof, Vertex, Weights
from engine.solver.linear.transport import Duals, Infeasible, Transport
from engine.solver.region import Floats, Region
from engine.solver.watch import Watch

ROUNDING = 2.0**-50
SHORTLIST_FROM = 4_000
PER_LINE = 6
_BLOCK_CELLS = 32_768


class FastOracle:
    exact = False

    def __init__(self, region: Region, watch: Watch) -> None:
        self.region, self._watch = region, watch
        problem = region.problem
        self._signs = problem.sign, problem.sign, 1
        self._tables = [table.floats if table else None for table in (problem.r, problem.s, problem.t)]
        self._sizes = [table if table is None or table.min() >= 0 else abs(table) for table in self._tables]
        self._limited = np.array([i * len(region.columns) + j for i, j in region.cell_limits], dtype=np.int64)
        free = region.routes.copy()
        free.flat[self._limited] = False
        self._closed = None if free.all() else np.where(free, 0, np.inf)
        self._limits = np.array(region.all_limits, dtype=np.float64).T
        self._complete = int(region.routes.sum()) <= SHORTLIST_FROM
        self._transport: Transport | None = None
        self._cells = self._support = np.zeros(0, dtype=np.int64)
        self._weights: Weights = (0.0, 0.0, 0.0)
        self._unit = 1.0
        self._duals = Duals(0, 0, 0)
        self._shortfall = np.zeros(0)

    def solve(self, weights: Weights) -> Vertex:
        self._weights = weights
        per_line = PER_LINE
        while True:
            if self._transport is None:
                self._use(self._first_list(per_line))
            try:
                amounts = self._cheapest()
                break
            except Infeasible:
                if self._complete:
                    raise
                self._transport, per_line = None, per_line * 4
        loaded = np.flatnonzero(amounts)
        self._support, amounts = self._cells[loaded], amounts[loaded]
        real = amounts / float(self.region.scale)
        return Vertex(self._support, amounts, *(float(rates[loaded] @ real) for rates in self._rates))

    def prove(self) -> Proof:
        """Σ u·shipped + Σ v·received + price·flow, each term at its least, with u the least reduced cost of its row."""
        assert self._transport is not None
        u, v, price = self._duals = Duals(*(dual * self._unit for dual in self._transport.duals()))
        least = np.concatenate([block.min(axis=1) for _, block in self._reduced(v + price)])
        self._shortfall = u - least
        u = np.minimum(u, least - ROUNDING * np.minimum(abs(least), abs(u)))
        prices = np.concatenate([u, v, [price], self._limited_prices(u, v + price)])
        terms = np.minimum(prices * self._limits[0], prices * self._limits[1])
        return Proof(math.fsum(terms.tolist()) - ROUNDING * float(abs(terms).sum()), v, float(price))

    def widen(self) -> bool:
        u, v, price = self._duals
        noise = 16 * self._unit + 64 * ROUNDING * float(abs(u).max() + abs(v + price).max())
        if self._complete or self._shortfall.max() <= noise:
            return False
        wanted = np.setdiff1d(self._promising(u, v + price, PER_LINE // 2, -noise), self._cells, assume_unique=True)
        if not len(wanted):
            return False
        self._use(np.concatenate([self._kept(u, v + price), wanted]))
        return True

    def _cheapest(self) -> NDArray[Any]:
        costs = self._costs()
        amounts = self._solve_rounded(costs)
        # A few huge costs on unused routes would leave no digits for the rest, so cut them down and solve again.
        ceiling = 4 * sum(self.region.problem.shape) * abs(costs[amounts > 0]).max(initial=0)
        if 0 < 4 * ceiling < costs.max():
            clipped = self._solve_rounded(np.minimum(costs, ceiling))
            return clipped if not clipped[costs > ceiling].any() else self._solve_rounded(costs)
        return amounts

    def _solve_rounded(self, costs: Floats) -> NDArray[Any]:
        assert self._transport is not None
        bits = cost_bits(sum(self.region.problem.shape) + 2)
        self._unit = math.ldexp(1, math.frexp(abs(costs).max(initial=0))[1] - bits)
        return self._transport.solve(np.floor(costs / self._unit).astype(np.int64))

    def _costs(self) -> Floats:
        (wr, ws, wt), (r, s, t) = self._weights, self._rates
        costs: Floats = wr * r + ws * s + wt * t
        return costs

    def _use(self, cells: NDArray[Any]) -> None:
        self._cells = cells if self._complete else np.union1d(cells, self._limited)
        self._rates = [
            np.zeros(len(self._cells)) if table is None else sign * table.ravel()[self._cells]
            for sign, table in zip(self._signs, self._tables, strict=True)
        ]
        self._transport = Transport(self.region, self._cells, False, self._watch)

    def _first_list(self, per_line: int) -> NDArray[Any]:
        m, n = self.region.problem.shape
        if self._complete or per_line >= max(m, n):
            self._complete = True
            return np.flatnonzero(self.region.routes)
        u = np.concatenate([block.min(axis=1) for _, block in self._reduced(np.zeros(n))])
        return np.concatenate(
            [self._promising(np.nan_to_num(u, posinf=0), np.zeros(n), per_line, np.inf), self._stairs()]
        )

    def _stairs(self) -> NDArray[Any]:
        """The corner rule's routes, which make a balanced problem's shortlist feasible."""
        m, n = self.region.problem.shape
        rows, columns = np.cumsum(self._limits[1, :m]), np.cumsum(self._limits[1, m : m + n])
        rows, columns = rows / (rows[-1] or 1), columns / (columns[-1] or 1)
        marks = np.concatenate([rows, columns])
        cells = np.searchsorted(rows[:-1], marks) * n + np.searchsorted(columns[:-1], marks)
        return np.extract(self.region.routes.ravel()[cells], cells)

    def _kept(self, u: Floats, v: Floats) -> NDArray[Any]:
        """The shortlist, less its worst routes once it has grown long."""
        room = 4 * PER_LINE * (len(u) + len(v))
        if len(self._cells) <= room:
            return self._cells
        reduced = self._costs() - u[self._cells // len(v)] - v[self._cells % len(v)]
        return np.concatenate([self._support, self._cells[np.argpartition(reduced, room // 2)[: room // 2]]])

    def _promising(self, u: Floats, v: Floats, per_line: int, below: float) -> NDArray[Any]:
        """Each line's few routes of least reduced cost, if its least is under `below`."""
        reduced = np.empty((len(u), len(v)))
        for rows, block in self._reduced(v):
            np.subtract(block, u[rows, None], out=reduced[rows])
        cells = []
        for table, steps in ((reduced, (len(v), 1)), (reduced.T, (1, len(v)))):
            lines = np.flatnonzero(table.min(axis=1) < below)
            count = min(per_line * max(1, table.shape[1] // table.shape[0]), table.shape[1])
            best = np.argpartition(table[lines], count - 1, axis=1)[:, :count]
            cells.append((lines[:, None] * steps[0] + best * steps[1]).ravel())
        found = np.unique(np.concatenate(cells))
        return np.extract(np.isfinite(reduced.ravel()[found]), found)

    def _terms(self) -> list[tuple[float, Floats]]:
        """Weights and tables whose sum is at most the exact cost, however it is rounded."""
        terms = []
        for weight, sign, table, size in zip(self._weights, self._signs, self._tables, self._sizes, strict=True):
            if weight and table is not None and size is not None:
                margin = ROUNDING * abs(weight)
                terms += (
                    [(sign * weight - margin, table)] if size is table else [(sign * weight, table), (-margin, size)]
                )
        return terms

    def _reduced(self, v: Floats) -> Iterator[tuple[slice, Floats]]:
        """Lower estimates of cost − v, in blocks of rows that fit the processor's cache."""
        m, n = self.region.problem.shape
        height, terms, above = min(m, max(1, _BLOCK_CELLS // n)), self._terms(), v + ROUNDING * abs(v)
        total, part = np.empty((height, n)), np.empty((height, n))
        for top in range(0, m, height):
            rows, count = slice(top, top + height), min(height, m - top)
            block = total[:count]
            block[:] = -above
            for weight, table in terms:
                block += np.multiply(table[rows], weight, out=part[:count])
            if self._closed is not None:
                block += self._closed[rows]
            yield rows, block

    def _limited_prices(self, u: Floats, v: Floats) -> Floats:
        cells = self._limited
        rim = u[cells // len(v)], v[cells % len(v)]
        cost = sum(weight * table.ravel()[cells] for weight, table in self._terms())
        prices: Floats = cost - rim[0] - rim[1] - ROUNDING * (abs(rim[0]) + abs(rim[1]))
        return prices
