"""The Answer page."""

from typing import Protocol

from engine import Problem, Solution
from tui.model.walker import Walker
from tui.screens.result import ResultScreen


class WalkBehind(Protocol):
    """The walk that the page ends."""

    walker: Walker

    def leave_answer(self, action: str) -> None:
        """Close the page, and run one of the walk's own actions, such as "step(-1)"."""


class AnswerScreen(ResultScreen):
    """Without a `solution`, the page solves the problem itself."""

    def __init__(self, problem: Problem, solution: Solution | None = None, walk: WalkBehind | None = None) -> None:
        super().__init__(problem)
        self.walk = walk
