"""The events of a walk: one frozen dataclass for each thing that a lecturer would write on the board."""

from collections.abc import Generator
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar

from engine.model.plan import Plan
from engine.model.surd import Exact
from engine.model.tableau import Tableau

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Step:
    """`plan` is the plan on the board, or None until there is a whole one."""

    stage: ClassVar[str]
    kind: ClassVar[str]
    tableau: Tableau = field(repr=False)
    plan: Plan | None

    @property
    def z(self) -> Exact | None:
        return self.plan.z if self.plan else None


def result_of(stage: Generator[Any, None, Result]) -> Result:
    """Run a stage for its result alone."""
    while True:
        try:
            next(stage)
        except StopIteration as end:
            result: Result = end.value
            return result
