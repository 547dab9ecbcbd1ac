"""The Answer page."""

from engine import Problem, Step
from tui.screens.result import ResultScreen


class AnswerScreen(ResultScreen):
    """Without the walk's Answer `step`, the page solves the problem itself."""

    def __init__(self, problem: Problem, step: Step | None = None) -> None:
        super().__init__(problem)
