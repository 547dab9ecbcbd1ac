"""The choice of routes as an integer program in floats, in a form that either solver can take.

Each route has an amount x. Each route that may or may not pay its charge has a switch y, 0 or 1, with x ≤ most·y.
A ratio adds three variables, held by q·T ≥ S. Solvers' tolerances are absolute, so amounts and money are counted in
units that bring them to an everyday size.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solver.charges.routes import Routes
from engine.solver.region import Floats, Mask

Indices = NDArray[np.intp]
# Solvers read larger costs as infinite. A lower cost only lowers the bound, which stays true.
_LARGEST_COST = 1e15


class Constraint(NamedTuple):
    low: float
    variables: Sequence[int] | Indices
    factors: Sequence[float] | Floats
    high: float


class Ratio(NamedTuple):
    """The variables of q·T ≥ S."""

    q: int
    top: int
    bottom: int


@dataclass(frozen=True, eq=False)
class Program:
    """Minimise costs·variables + constant, which is sign·Z in units of `money`.

    The amounts come first among the variables. `switched` lists the routes with a switch, whose variables come next.
    """

    costs: Floats
    constant: float
    lows: Floats
    highs: Floats
    integer: Mask
    constraints: tuple[Constraint, ...]
    ratio: Ratio | None
    routes: int
    switched: Indices
    money: float
    struck_off: tuple[Mask, ...] = ()

    @property
    def switches(self) -> Indices:
        return np.arange(self.routes, self.routes + len(self.switched))

    def switched_on(self, values: Floats) -> Mask:
        on = np.zeros(self.routes, dtype=np.bool_)
        on[self.switched] = values[self.switches] > 0.5
        return on

    def leaking(self, values: Floats) -> Mask:
        """The routes that carry something with their switches off, as the solver's tolerance allows."""
        leaks = np.zeros(self.routes, dtype=np.bool_)
        leaks[self.switched] = (values[self.switched] > 1e-9) & (values[self.switches] <= 0.5)
        return leaks

    def with_switch(self, route: int, on: bool) -> Program:
        switch = self.routes + int(np.searchsorted(self.switched, route))
        lows, highs = self.lows.copy(), self.highs.copy()
        lows[switch] = highs[switch] = float(on)
        if not on:
            highs[route] = 0
        return replace(self, lows=lows, highs=highs)

    def without_choice(self, on: Mask) -> Program:
        """At least one switch must differ from these."""
        was_on = on[self.switched]
        differs = Constraint(1 - int(was_on.sum()), self.switches, np.where(was_on, -1.0, 1.0), math.inf)
        return replace(self, constraints=(*self.constraints, differs), struck_off=(*self.struck_off, was_on))

    def allows(self, on: Mask) -> bool:
        """Whether the switches may be on for just these routes."""
        wanted = on[self.switched]
        within = (self.lows[self.switches] <= wanted) & (wanted <= self.highs[self.switches])
        return bool(within.all()) and not any(np.array_equal(wanted, choice) for choice in self.struck_off)

    def for_most_flow(self, value: float) -> Program:
        """Ship all that can be shipped with sign·Z at most `value`."""
        priced = np.flatnonzero(self.costs)
        affordable = Constraint(-math.inf, priced, self.costs[priced], value / self.money - self.constant)
        costs = np.zeros_like(self.costs)
        costs[: self.routes] = -1
        return replace(self, costs=costs, constant=0, constraints=(*self.constraints, affordable))


def program_of(routes: Routes, size: float) -> Program:
    """`size` is roughly how large Z's parts are."""
    problem = routes.region.problem
    # With whole limits the corners are whole, and only a ratio can have its optimum elsewhere.
    whole = routes.region.whole and problem.objective.has_ratio
    unit = 1 if whole else _unit(float(routes.most.max(initial=0)), 1, 1e4)
    money = _unit(size, 1e2, 1e6)
    count, switched = len(routes.most), np.flatnonzero(routes.optional)
    most = routes.most / unit
    links = [
        Constraint(-math.inf, (route, count + k), (1, -most[route]), 0) for k, route in enumerate(switched.tolist())
    ]
    costs = np.concatenate([routes.region.rates("r") * unit, routes.charges[switched]]) / money
    program = Program(
        costs=np.minimum(costs, _LARGEST_COST),
        constant=float(routes.charges[~routes.optional].sum()) / money,
        lows=np.concatenate([routes.least / unit, np.zeros(len(switched))]),
        highs=np.concatenate([most, np.ones(len(switched))]),
        integer=np.concatenate([np.full(count, whole), np.full(len(switched), True)]),
        constraints=(*_lines(routes, unit), *links),
        ratio=None,
        routes=count,
        switched=switched,
        money=money,
    )
    return _with_ratio(program, routes, unit) if problem.objective.has_ratio else program


def _unit(size: float, least: float, most: float) -> float:
    """1 if the size is within the limits, else a power of two, which loses no digits, that brings it between them."""
    if size == 0 or least <= size <= most:
        return 1
    return 2.0 ** round(math.log2(size / math.sqrt(least * most)))


def _lines(routes: Routes, unit: float) -> list[Constraint]:
    region = routes.region
    groups: list[tuple[Any, Indices]] = []
    for limits, line_of_route in ((region.rows, routes.rows), (region.columns, routes.columns)):
        ends = np.cumsum(np.bincount(line_of_route, minlength=len(limits)))
        groups += zip(limits, np.split(np.argsort(line_of_route, kind="stable"), ends[:-1]), strict=True)
    implied = (
        max(sum(low for low, _ in side) for side in (region.rows, region.columns)),
        min(sum(high for _, high in side) for side in (region.rows, region.columns)),
    )
    if region.flow != implied:
        groups.append((region.flow, np.arange(len(routes.most))))
    return [
        Constraint(float(low) / unit, members, np.ones(len(members)), float(high) / unit)
        for (low, high), members in groups
    ]


def _with_ratio(program: Program, routes: Routes, unit: float) -> Program:
    """SCIP needs limits on all three variables. T is counted in its least value, so that q is as exact as q·T."""
    region, problem = routes.region, routes.region.problem
    tops, bottoms = routes.ratio_ranges
    bottom_unit = bottoms[0]
    top_unit = bottom_unit * program.money
    ratio = Ratio(*range(len(program.costs), len(program.costs) + 3))
    limits = np.array([routes.ratio_limits, tops, bottoms]) / [[program.money], [top_unit], [bottom_unit]]

    def total(variable: int, key: str, constant: float, scale: float) -> Constraint:
        factors = np.append(-region.rates(key) * unit / scale, 1)
        return Constraint(constant / scale, [*range(program.routes), variable], factors, constant / scale)

    top = total(ratio.top, "s", problem.sign * float(problem.s0), top_unit)
    bottom = total(ratio.bottom, "t", float(problem.t0), bottom_unit)
    return replace(
        program,
        costs=np.append(program.costs, [1, 0, 0]),
        lows=np.append(program.lows, limits[:, 0]),
        highs=np.append(program.highs, limits[:, 1]),
        integer=np.append(program.integer, [False] * 3),
        constraints=(*program.constraints, top, bottom),
        ratio=ratio,
    )
