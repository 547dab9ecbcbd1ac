"""A shipping plan with its exact totals, and Z along a straight line between plans."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

from engine.model.numbers import Rational, quotient
from engine.model.problem import Cell, Problem
from engine.model.surd import Exact, divide, simplest, square_root


class Rates(NamedTuple):
    """One number for each of r, s and t: a route's rates, a line's duals, or a loop's effect per unit."""

    r: Rational
    s: Rational
    t: Rational


def rates_of(problem: Problem, cell: Cell) -> Rates:
    return Rates(*(table.at(*cell) if table else 0 for table in (problem.r, problem.s, problem.t)))


@dataclass(frozen=True)
class Plan:
    """`amounts` maps (source, destination) to what it carries, for the loaded routes only.

    R, S and T are the totals. A linear problem has S = 0 and T = 1, so every formula holds for it too.
    """

    shape: tuple[int, int] = field(repr=False)
    amounts: Mapping[Cell, Exact] = field(hash=False)
    R: Exact
    S: Exact
    T: Exact

    def __post_init__(self) -> None:
        object.__setattr__(self, "amounts", MappingProxyType(self.amounts))

    def __reduce__(self) -> tuple[type[Plan], tuple[object, ...]]:
        """A read-only mapping cannot be pickled, and worker processes need to return plans."""
        return Plan, (self.shape, dict(self.amounts), self.R, self.S, self.T)

    @classmethod
    def of(cls, problem: Problem, amounts: Mapping[Cell, Exact]) -> Plan:
        """The plan made of these amounts, less any on dummy lines."""
        rows, columns = problem.shape
        loaded = {
            cell: simplest(x) for cell, x in sorted(amounts.items()) if x and cell[0] < rows and cell[1] < columns
        }
        r, s, t = (
            simplest(sum([x * table.at(i, j) for (i, j), x in loaded.items()])) if table else 0
            for table in (problem.r, problem.s, problem.t)
        )
        return cls(problem.shape, loaded, r, s, 1 if problem.linear else t)

    @cached_property
    def z(self) -> Exact:
        return simplest(self.R + divide(self.S, self.T))

    @cached_property
    def flow(self) -> Exact:
        return simplest(sum(self.amounts.values()))

    @property
    def matrix(self) -> list[list[Exact]]:
        table: list[list[Exact]] = [[0] * self.shape[1] for _ in range(self.shape[0])]
        for (i, j), amount in self.amounts.items():
            table[i][j] = amount
        return table

    @cached_property
    def line_totals(self) -> tuple[tuple[Exact, ...], tuple[Exact, ...]]:
        """What each source ships, and what each destination receives."""
        shipped: list[Exact] = [0] * self.shape[0]
        received: list[Exact] = [0] * self.shape[1]
        for (i, j), amount in self.amounts.items():
            shipped[i] += amount
            received[j] += amount
        return tuple(map(simplest, shipped)), tuple(map(simplest, received))

    @property
    def whole(self) -> bool:
        return all(isinstance(amount, int) for amount in self.amounts.values())

    @property
    def perfect(self) -> bool:
        """Whether the plan loads just max(m, n) routes."""
        return len(self.amounts) == max(self.shape)

    @property
    def rational_totals(self) -> Rates:
        return Rates(*map(rational, (self.R, self.S, self.T)))


def rational(value: Exact) -> Rational:
    """For the places where only a corner plan can occur."""
    if not isinstance(value, Rational):
        raise TypeError(f"{value} is not rational")
    return value


@dataclass(frozen=True)
class Edge:
    """The plans met by moving h units round a loop from `origin`, for h from 0 to `length` (None: no end)."""

    problem: Problem = field(repr=False)
    origin: Plan
    moves: Mapping[Cell, int]
    length: Rational | None

    @cached_property
    def change(self) -> Rates:
        """What one unit round the loop does to R, S and T."""
        unit = Plan.of(self.problem, self.moves).rational_totals
        return unit._replace(t=0) if self.problem.linear else unit

    def z_at(self, h: Exact) -> Exact:
        r, s, t = self.change
        return simplest(self.origin.R + h * r + divide(self.origin.S + h * s, self.origin.T + h * t))

    def plan_at(self, h: Exact) -> Plan:
        moved = {cell: self.origin.amounts.get(cell, 0) + h * sign for cell, sign in self.moves.items()}
        return Plan.of(self.problem, {**self.origin.amounts, **moved})

    @cached_property
    def turning_point(self) -> Exact | None:
        """The h strictly inside the edge where the slope of Z is zero: (T + h·t′)² = (t′·S − s′·T)/r′."""
        r, s, t = self.change
        totals = self.origin.rational_totals
        if r == 0 or t == 0 or (square := quotient(t * totals.s - s * totals.t, r)) <= 0:
            return None
        h = divide(square_root(square) - totals.t, t)
        return h if h > 0 and (self.length is None or h < self.length) else None
