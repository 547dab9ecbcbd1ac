"""Linear solves in exact arithmetic: slow, and right for any numbers."""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.model.numbers import common_denominator
from engine.solver.linear.oracle import Proof, Vertex, Weights
from engine.solver.linear.transport import Transport
from engine.solver.region import Region
from engine.solver.watch import Watch


class ExactOracle:
    exact = True

    def __init__(self, region: Region, watch: Watch) -> None:
        self.region = region
        self._cells = np.flatnonzero(region.routes)
        self._transport = Transport(region, self._cells, True, watch)
        self._tables = [self._whole(key) for key in "rst"]
        self._value: Any = 0
        self._unit = 1

    def _whole(self, key: str) -> tuple[NDArray[Any], int]:
        problem = self.region.problem
        table = problem.tables.get(key)
        if table is None:
            return np.zeros(len(self._cells), dtype=object), 1
        factor = table.denominator * (1 if key == "t" else problem.sign)
        whole = np.array([[int((x or 0) * factor) for x in row] for row in table], dtype=object)
        return whole.ravel()[self._cells], table.denominator

    def solve(self, weights: Weights) -> Vertex:
        scaled = [
            Fraction(weight) / denominator for weight, (_, denominator) in zip(weights, self._tables, strict=True)
        ]
        self._unit = common_denominator(scaled)
        r, s, t = (table * int(weight * self._unit) for weight, (table, _) in zip(scaled, self._tables, strict=True))
        amounts = self._transport.solve(r + s + t)
        loaded = np.flatnonzero(amounts)
        totals = [
            Fraction(table[loaded].dot(amounts[loaded]), denominator * self.region.scale)
            for table, denominator in self._tables
        ]
        self._value = sum(weight * total for weight, total in zip(weights, totals, strict=True))
        return Vertex(self._cells[loaded], amounts[loaded], *totals)

    def prove(self) -> Proof:
        duals = self._transport.duals()
        return Proof(self._value, [Fraction(v, self._unit) for v in duals.v], Fraction(duals.flow_price, self._unit))

    def widen(self) -> bool:
        return False
