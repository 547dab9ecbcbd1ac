"""A bounded set of plans: limits on every row, column and the flow. Every global solve runs on one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.model.numbers import Rational, common_denominator
from engine.model.problem import Cell, Problem, Relation

Limits = tuple[Rational, Rational]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Region:
    """`routes` marks the routes that may be used, and `cell_limits` bounds a few of them further.

    `cap` is the upper limit on the flow as it was asked for, before the lines tightened it.
    """

    problem: Problem
    rows: tuple[Limits, ...]
    columns: tuple[Limits, ...]
    flow: Limits
    routes: Mask
    cap: Rational
    cell_limits: Mapping[Cell, Limits] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: Problem, cap: Rational | None = None, free_flow: bool = False) -> Region:
        """The problem's own plans, up to a flow of `cap`; by default the ample flow."""
        fixed = None if free_flow else problem.flow
        most = fixed or cap or ample_flow(problem)
        rows, columns = (
            [line_limits(relation, amount, most) for relation, amount in zip(relations, amounts, strict=True)]
            for relations, amounts in zip(problem.relations, (problem.supply, problem.demand), strict=True)
        )
        return cls.between(problem, rows, columns, (fixed or 0, most), open_routes(problem))

    @classmethod
    def between(
        cls, problem: Problem, rows: Iterable[Limits], columns: Iterable[Limits], flow: Limits, routes: Mask
    ) -> Region:
        """With the flow's limits tightened to what the lines allow."""
        sides = tuple(rows), tuple(columns)
        least = max(flow[0], *(sum(low for low, _ in side) for side in sides))
        most = min(flow[1], *(sum(high for _, high in side) for side in sides))
        return cls(problem, *sides, (least, most), routes, flow[1])

    @property
    def all_limits(self) -> tuple[Limits, ...]:
        return (*self.rows, *self.columns, self.flow, *self.cell_limits.values())

    @cached_property
    def scale(self) -> int:
        """What makes every limit, and so every corner plan, whole."""
        return common_denominator(x for limits in self.all_limits for x in limits)

    def in_whole_units(self) -> Region:
        rows, columns, (flow,) = (
            [(math.ceil(low), math.floor(high)) for low, high in side]
            for side in (self.rows, self.columns, [self.flow])
        )
        return Region.between(self.problem, rows, columns, flow, self.routes)

    def limited(self, cell: Cell, limits: Limits) -> Region:
        return replace(self, cell_limits={**self.cell_limits, cell: limits})

    def rates(self, key: str) -> Floats:
        """A table's values on the usable routes, signed so that lower is better."""
        table = self.problem.tables.get(key)
        if table is None:
            return np.zeros(int(self.routes.sum()))
        values: Floats = table.floats[self.routes]
        return values if key == "t" else self.problem.sign * values


def ample_flow(problem: Problem) -> int:
    """More flow than this must pass between two lines that both ship above their amounts."""
    return sum(map(math.ceil, problem.supply + problem.demand))


def line_limits(relation: Relation, amount: Rational, most: Rational) -> Limits:
    return 0 if relation == "<=" else amount, most if relation == ">=" else amount


def open_routes(problem: Problem) -> Mask:
    return np.frombuffer(b"".join(problem.open), dtype=np.bool_).reshape(problem.shape)


def only(problem: Problem, cells: Iterable[Cell]) -> Mask:
    mask = np.zeros(problem.shape, dtype=np.bool_)
    for cell in cells:
        mask[cell] = True
    return mask
