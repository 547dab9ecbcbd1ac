"""The Improve stage, briefly: one step for each move, and the test that ends them."""

from collections.abc import Iterator

from engine import Step
from engine.stages.improve.steps import Verdict
from tui.lessons.catalogue import lesson_of
from tui.lessons.pacing.slopes import every_loop, example_cell, one_loop
from tui.lessons.pacing.steps import Fold, FoldedMove, Pace
from tui.lessons.pacing.telling import as_its_face


def pace_stage(steps: Iterator[Step], pace: Pace) -> Iterator[Step]:
    if not pace.brief:
        yield from steps
        return
    run: list[Step] = []
    for step in steps:
        run.append(step)
        if lesson_of(step).moves_plan:
            yield FoldedMove.of(step, run, as_its_face)
            run = []
        elif isinstance(step, Verdict) and len(run) > 1:
            yield from _last_test(step, run)
            run = []
    yield from run


def _last_test(verdict: Verdict, run: list[Step]) -> Iterator[Step]:
    if verdict.outcome != "local":
        yield Fold.of(verdict, run, as_its_face)
        return
    if example_cell(verdict.basis):
        yield Fold.of(verdict, run, one_loop)
    yield Fold.of(verdict, run, every_loop)
