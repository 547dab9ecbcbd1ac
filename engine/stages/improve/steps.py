"""The steps that improve a plan."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from engine.model.basis import Basis, Loop
from engine.model.numbers import Rational
from engine.model.plan import Edge, Plan
from engine.model.problem import Cell
from engine.model.surd import Exact
from engine.stages.choices import Decision
from engine.stages.step import Step

if TYPE_CHECKING:
    from engine.stages.improve.pricing import Prices

Outcome = Literal["optimal", "local", "edge", "cycles", "endless"]
EntryRule = Literal["best", "bland", "detour", "slide"]


@dataclass(frozen=True, eq=False)
class ImproveStep(Step):
    """`prices` are those of the basis that this round began with."""

    stage = "improve"
    plan: Plan
    prices: Prices


class Duals(ImproveStep):
    """u and v, as MODI works them out."""

    kind = "duals"


@dataclass(frozen=True, eq=False)
class Stone(ImproveStep):
    """One cell priced round its own loop, as the stepping-stone method does. It is cell `number` of `count`."""

    kind = "stone"
    loop: Loop
    number: int
    count: int

    @property
    def cell(self) -> Cell:
        return self.loop.cells[0]


@dataclass(frozen=True, eq=False)
class Pricing(ImproveStep):
    """The test values. `example` is the cell whose arithmetic is worth showing, if any cell is non-basic."""

    kind = "test_values"
    improving: int
    example: Cell | None


@dataclass(frozen=True, eq=False)
class Entering(ImproveStep):
    """`passed_over` is the best-looking cell, and the Z of its full pivot, when the safe rule refused that pivot."""

    kind = "entering"
    decision: Decision[Cell]
    rule: EntryRule
    passed_over: tuple[Cell, Exact | None] | None

    @property
    def cell(self) -> Cell:
        return self.decision.chosen


@dataclass(frozen=True, eq=False)
class LoopFound(ImproveStep):
    kind = "loop"
    loop: Loop


@dataclass(frozen=True, eq=False)
class Leaving(ImproveStep):
    """The corner that stops the move. It is the entering cell itself if that reaches its other bound first."""

    kind = "leaving"
    loop: Loop
    decision: Decision[Cell]
    amount: Rational

    @property
    def cell(self) -> Cell:
        return self.decision.chosen


@dataclass(frozen=True, eq=False)
class Pivot(ImproveStep):
    kind = "pivot"
    number: int
    loop: Loop
    leaving: Cell
    amount: Rational
    basis: Basis


@dataclass(frozen=True, eq=False)
class Slide(ImproveStep):
    """A move part of the way round a loop, to the best point of Z(h)."""

    kind = "slide"
    loop: Loop
    edge: Edge
    amount: Exact


@dataclass(frozen=True, eq=False)
class Verdict(ImproveStep):
    """How the stage ended. `basis` is the last corner visited; `cycle` lists Z round a cycle."""

    kind = "verdict"
    outcome: Outcome
    pivots: int
    basis: Basis
    loop: Loop | None = None
    cycle: tuple[Exact, ...] = ()


@dataclass(frozen=True, eq=False)
class OtherOptimum(ImproveStep):
    kind = "other_optimum"
    loop: Loop
    amount: Rational
