"""What the paradox analysis found."""

from dataclasses import dataclass, field
from typing import Literal

from engine.model.numbers import Rational
from engine.model.plan import Plan
from engine.model.problem import Cell, Problem

ProcedureOutcome = Literal["no_negative", "cannot_start", "cannot_finish", "best", "saves", "no_saving", "dearer"]
ANSWERS = ("base", "procedure", "same_routes", "best", "most_for_nothing")


@dataclass(frozen=True)
class Paradox:
    """`exists` is true when some plan ships more than the base at no worse a Z.

    `largest_lambda` maps each cell whose M promises a better Z to the most extra units that the basis allows.
    If the base lies `inside_edge`, M belongs to a corner plan beside it.
    If `unlimited_route` is set, nothing bounds the flow: the answers go up to `flow_cap`, or when maximising are None.
    """

    problem: Problem = field(repr=False)
    exists: bool
    M: tuple[tuple[Rational | None, ...], ...]
    largest_lambda: dict[Cell, Rational | None]
    base: Plan
    inside_edge: bool
    procedure: Plan | None
    procedure_outcome: ProcedureOutcome
    same_routes: Plan | None
    best: Plan | None
    most_for_nothing: Plan | None
    curve: tuple[tuple[float, float], ...]
    unlimited_route: Cell | None
    flow_cap: Rational | None
    immune: bool | None

    @property
    def plans(self) -> dict[str, Plan | None]:
        return {name: getattr(self, name) for name in ANSWERS}
