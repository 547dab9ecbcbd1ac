"""The Answer stage's one step: its scene, its JSON record and its inspection."""

from typing import Any

from engine.stages.answer.steps import Answer
from tui.figures.scene import Scene
from tui.figures.statement import Statement
from tui.lessons.inspection import inspect_plan
from tui.lessons.json_values import solution_object
from tui.lessons.lesson import Lesson
from tui.lessons.tableaux import plan_view


def _scene(step: Answer) -> Scene:
    if step.plan is None:
        return Scene("There is no best plan", step.solution.message, Statement())
    return Scene("The answer", "No plan does better.", plan_view(step.tableau, step.plan))


LESSONS: tuple[Lesson[Any], ...] = (
    Lesson(Answer, _scene, lambda step: solution_object(step.solution), inspect_plan, is_answer=True),
)
