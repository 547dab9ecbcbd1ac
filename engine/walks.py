"""Which stages a walk goes through. Later stages are imported when reached, so the first step never waits for numpy."""

from collections.abc import Generator, Mapping
from typing import Any

from engine.errors import ProblemError
from engine.model.problem import Problem
from engine.stages.choices import Chooser
from engine.stages.improve.run import RULES, improve
from engine.stages.improve.steps import Verdict
from engine.stages.settings import Settings, read_lambda
from engine.stages.start.run import STARTS, start_stage
from engine.stages.step import Step

MAX_STEPPING_CELLS = 10_000
# Every stage that some walk has, for reading a stage's name before there is a walk.
ALL_STAGES = ("start", "improve", "certify", "paradox")


class Walk(Generator[Step, None, None]):
    """The steps, computed as they are asked for. `stages` names their stages in order; a walk may end early."""

    def __init__(self, stages: tuple[str, ...], steps: Generator[Step, None, None]) -> None:
        self.stages, self._steps = stages, steps

    def send(self, value: None) -> Step:
        return self._steps.send(value)

    def throw(self, *error: Any) -> Step:
        return self._steps.throw(*error)


def walk(
    problem: Problem,
    start: str = "fcpm",
    rule: str = "safe",
    *,
    zero_row: int | None = None,
    lam: Any = 1,
    choices: Mapping[int, Any] | None = None,
) -> Walk:
    """Every step of every stage, computed as it is asked for.

    `zero_row` is the row whose u is 0, and `lam` the λ of matrix M. `choices` maps the number of a step's
    `decision` to another of its options.
    """
    for name, given, known in (("start", start, STARTS), ("rule", rule, RULES)):
        if given not in known:
            raise ValueError(f"{name} must be one of {', '.join(known)}, not {given!r}")
    if zero_row is not None and zero_row < 0:
        raise ValueError("zero_row cannot be negative")
    if problem.cells > MAX_STEPPING_CELLS:
        raise ProblemError(f"{problem.cells:,} cells are too many to step through; the limit is {MAX_STEPPING_CELLS:,}")
    settings = Settings(start, rule, zero_row, read_lambda(lam))
    return Walk(ALL_STAGES, _all_stages(problem, settings, Chooser(choices)))


def _all_stages(problem: Problem, settings: Settings, chooser: Chooser) -> Generator[Step, None, None]:
    if verdict := (yield from pivot_stages(problem, settings, chooser)):
        from engine.stages.certify.run import certify
        from engine.stages.paradox.run import paradox_stage

        if base := (yield from certify(verdict)):
            yield from paradox_stage(problem, base, settings, chooser)


def pivot_stages(problem: Problem, settings: Settings, chooser: Chooser) -> Generator[Step, None, Verdict | None]:
    """Start and Improve. Returns None if there is no plan."""
    basis = yield from start_stage(problem, settings, chooser)
    if basis is None:
        return None
    return (yield from improve(basis, settings, chooser))
