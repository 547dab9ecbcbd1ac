"""The Start stage, briefly: the problem, and then the first plan."""

from collections.abc import Iterator
from dataclasses import replace

from engine import Step
from engine.stages.start.steps import StartPlan
from tui.figures.scene import Scene
from tui.lessons.arithmetic import ratio_cost, unbroken
from tui.lessons.pacing.steps import Fold, FoldedMove, Pace
from tui.lessons.pacing.telling import as_its_face
from tui.words.voice import voice_of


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
    if not (isinstance(face, StartPlan) and face.start == "fcpm" and problem.objective.has_ratio and face.plan):
        return scene
    if problem.sense == "min":
        rule = "always serves the line that would lose most by missing its lowest c"
    else:
        rule = "always fills the cell with the highest c"
    text = f"FCPM, the fractional cost penalty method, ranks the routes by {unbroken('c = r + s/t')}, and {rule}."
    voice = voice_of(fold.tableau)
    working = tuple(f"c({voice.cell(cell)}) = {ratio_cost(fold.tableau, cell)}" for cell in list(face.plan.amounts)[:1])
    return replace(scene, title="A first plan, by FCPM", text=text, working=working)
