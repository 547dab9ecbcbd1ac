"""The Improve stage, briefly: one step for each move, and one for the test that ends them."""

from collections.abc import Iterator
from dataclasses import replace

from engine import Step
from engine.stages.improve.steps import Verdict
from tui.figures.scene import Scene
from tui.lessons.catalogue import lesson_of, scene_of
from tui.lessons.pacing.steps import Fold, FoldedMove, Pace
from tui.lessons.pacing.telling import as_its_face
from tui.words.voice import voice_of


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
            yield Fold.of(step, run, _last_test if step.outcome == "local" else as_its_face)
            run = []
    yield from run


def _last_test(fold: Fold) -> Scene:
    """The room has not seen the test values worked out, so say what they are."""
    promising = voice_of(fold.tableau).promising
    none = "None points the right way" if fold.tableau.bounded else f"None is {promising}"
    text = (
        f"An empty cell's test value tells which way Z moves if the route is brought in. {none},"
        " so no small change helps: by Theorem 1.1 this is a local optimum."
    )
    working = scene_of(fold.detail[-2]).working[-1:]
    return replace(as_its_face(fold), title="No small change helps", text=text, working=working)
