"""The steps that build a first plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from engine.model.basis import Basis, Loop
from engine.model.numbers import Rational
from engine.model.problem import Cell
from engine.model.tableau import Line
from engine.stages.choices import Decision
from engine.stages.start.board import Board
from engine.stages.step import Step

if TYPE_CHECKING:
    from engine.solver.obstacle import Obstacle

Reason = Literal["penalty", "cheapest", "in_line", "last_line", "russell", "corner", "flow", "surplus", "closed"]


class StartStep(Step):
    stage = "start"


@dataclass(frozen=True, eq=False)
class Setup(StartStep):
    kind = "problem"
    start: str


class Dummies(StartStep):
    kind = "dummy"


@dataclass(frozen=True, eq=False)
class NoPlan(StartStep):
    kind = "infeasible"
    obstacle: Obstacle


@dataclass(frozen=True, eq=False)
class Ratios(StartStep):
    """The table of c = r + s/t."""

    kind = "ratios"
    start: str


@dataclass(frozen=True)
class Penalty:
    """The gap between a line's two best open cells."""

    value: Rational
    best: Cell
    second: Cell


@dataclass(frozen=True, eq=False)
class Penalties(StartStep):
    kind = "penalties"
    board: Board
    penalties: Mapping[Line, Penalty]
    largest: tuple[Line, ...]


@dataclass(frozen=True, eq=False)
class RussellScores(StartStep):
    """`worst` is each line's worst open cost; a cell's score is its cost less those of its row and column."""

    kind = "scores"
    board: Board
    worst: Mapping[Line, Rational]
    best: tuple[Cell, ...]

    def score(self, cell: Cell) -> Rational:
        return self.board.value(cell) - self.worst[Line("row", cell[0])] - self.worst[Line("column", cell[1])]


@dataclass(frozen=True, eq=False)
class Allocation(StartStep):
    """`crossing` is None for the last cell, which ends its row and its column."""

    kind = "allocation"
    before: Board
    board: Board
    decision: Decision[Cell]
    amount: Rational
    reason: Reason
    crossing: Decision[Line] | None
    line: Line | None

    @property
    def cell(self) -> Cell:
        return self.decision.chosen


@dataclass(frozen=True, eq=False)
class Reroute(StartStep):
    """A move round a loop that takes goods off closed cells."""

    kind = "reroute"
    basis: Basis
    borrowed: frozenset[Cell]
    loop: Loop
    leaving: Cell


@dataclass(frozen=True, eq=False)
class StartPlan(StartStep):
    """`zeros_added` are open cells brought in at 0 to complete the basis."""

    kind = "start_plan"
    basis: Basis
    start: str
    zeros_added: tuple[Cell, ...]
