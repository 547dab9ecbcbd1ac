"""Routes that can carry any amount: from a ">=" source to a ">=" destination, when the flow is free."""

import math
from fractions import Fraction

import numpy as np

from engine.model.numbers import Rational, quotient
from engine.model.plan import rates_of
from engine.model.problem import Cell, Problem
from engine.solver.region import Mask, Region, ample_flow, open_routes


class EndlessRoutes:
    """Everything here is signed for minimising."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        rows, columns = (np.array(side) == ">=" for side in problem.relations)
        self.exist = problem.flow is None and bool(rows.any() and columns.any())
        if self.exist:
            self._routes: Mask = open_routes(problem) & rows[:, None] & columns
            self._r = problem.sign * problem.r.floats if problem.r else np.zeros(problem.shape)
            self.exist = bool(self._routes.any())

    def gaining(self) -> Cell | None:
        """A route on which every unit lowers R, so that Z has no bound."""
        cells = np.argwhere(self._routes & (self._r < 0))
        return (int(cells[0][0]), int(cells[0][1])) if len(cells) else None

    def best_free(self) -> tuple[Rational, Cell] | None:
        """The least s/t on a route with r = 0. Flooding that route takes S/T as near to it as one likes."""
        if self._problem.linear:
            return None
        rates = [
            (rates_of(self._problem, (i, j)), (i, j)) for i, j in np.argwhere(self._routes & (self._r == 0)).tolist()
        ]
        return min(((self._problem.sign * quotient(s, t), cell) for (_, s, t), cell in rates), default=None)

    def extra_flow(self, region: Region, z: Rational) -> int:
        """How much more than the ample flow a plan can ship and still beat `z`, flooding aside."""
        dear = self._r[self._routes & (self._r > 0)]
        if self._problem.linear or not len(dear):
            return 0
        gain = ample_flow(self._problem) * min(0.0, float(region.rates("r").min()))
        return flow_beyond(region, z - Fraction(gain * (1 + 1e-12)), float(dear.min()))


def flow_beyond(region: Region, z: Rational, rate: float) -> int:
    """A flow past which rate·flow + S/T exceeds `z` for certain."""
    ratio = 0.0 if region.problem.linear else float((region.rates("s") / region.rates("t")).min())
    return max(0, math.ceil((float(z) - ratio + 1e-12 * (abs(float(z)) + abs(ratio))) / rate))
