"""The Certify stage: the bound that closes on the pivots' own plan is the proof, and needs no second telling."""

from collections.abc import Iterator
from dataclasses import replace

from engine import Step
from engine.stages.certify.steps import Certified, CutBounds
from tui.figures.scene import Scene
from tui.lessons.pacing.steps import Fold, Pace
from tui.lessons.pacing.telling import as_its_face
from tui.words.voice import voice_of


def pace_stage(steps: Iterator[Step], pace: Pace) -> Iterator[Step]:
    held: list[Step] = []
    for step in steps:
        if isinstance(step, Certified) and held:
            yield from _ending(held, step, pace)
            held = []
        elif pace.brief or (isinstance(step, CutBounds) and step.closed):
            held.append(step)
        else:
            yield step
    yield from held


def _ending(plots: list[Step], certified: Certified, pace: Pace) -> Iterator[Step]:
    closed = plots[-1]
    if not certified.better:
        yield Fold.of(closed, [*plots, certified], _proved)
        return
    yield Fold.of(closed, plots, _missed) if pace.brief else closed
    yield certified


def _proved(fold: Fold) -> Scene:
    below = voice_of(fold.tableau).below
    text = (
        f"With T held fixed Z is linear, so a few linear solves prove that no plan lies {below} the dashed bound."
        " Our plan touches it, so it is the global optimum."
    )
    return replace(as_its_face(fold), title="Proved optimal", text=text)


def _missed(fold: Fold) -> Scene:
    lowest = voice_of(fold.tableau).lowest
    text = f"The curve is the best Z at each T. Our plan is at ●, but the {lowest} point is ★."
    return replace(as_its_face(fold), title="Local, but not global", text=text)
