"""How a problem is to be walked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from engine import Problem, walk
from engine.model.numbers import Rational
from engine.walks import ALL_STAGES, Walk
from tui.words.voice import START_NAMES


@dataclass(frozen=True)
class Method:
    start: str = "fcpm"
    rule: str = "safe"
    zero_row: int | None = None
    lam: Rational = 1
    choices: Mapping[int, Any] = field(default_factory=dict)

    def walk(self, problem: Problem) -> Walk:
        return walk(problem, self.start, self.rule, zero_row=self.zero_row, lam=self.lam, choices=self.choices)

    def __str__(self) -> str:
        return f"{START_NAMES[self.start][0]} start, {self.rule} rule"


def read_place(text: str) -> int | str:
    """A step's number, or a stage's name from its first letters. Raises ValueError."""
    text = text.strip().lower()
    if text.isascii() and text.isdigit() and len(text) < 10 and int(text) > 0:
        return int(text)
    if stage := next((stage for stage in ALL_STAGES if text and stage.startswith(text)), None):
        return stage
    raise ValueError(f"give a step's number, or one of {', '.join(ALL_STAGES)}")
