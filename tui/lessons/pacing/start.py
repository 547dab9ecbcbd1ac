"""The Start stage, briefly: the problem, and then the first plan."""

from collections.abc import Iterator
from dataclasses import replace

from engine import Step
from engine.stages.start.steps import StartPlan
from tui.figures.scene import Scene
from tui.lessons.arithmetic import unbroken
from tui.lessons.pacing.steps import Fold, FoldedMove, Pace
from tui.lessons.pacing.telling import as_its_face


def pace_stage(steps: Iterator[Step], pace: Pace) -> Iterator[Step]:
    yield next(steps)
    if not pace.brief:
        yield from steps
        return
    rest = list(steps)
    if len(rest) > 1 and rest[-1].plan is not None:
        yield FoldedMove.of(rest[-1], rest, _first_plan)
    else:
        yield from rest


def _first_plan(fold: Fold) -> Scene:
    """The paper's own start is new to the room, so its rule is told; the others are in every textbook."""
    scene, face, problem = as_its_face(fold), fold.face, fold.tableau.problem
    if not (isinstance(face, StartPlan) and face.start == "fcpm" and problem.objective.has_ratio):
        return scene
    if problem.sense == "min":
        rule = "first serves the line that would lose most by missing its lowest c"
    else:
        rule = "first fills the cell with the highest c"
    text = f"FCPM, the fractional cost penalty method, takes {unbroken('c = r + s/t')} as a rough guide, and {rule}."
    return replace(scene, title="A first plan, by FCPM", text=text)
