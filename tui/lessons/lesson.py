"""All that the app and the exports know about one kind of step."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from engine import Step
from engine.model.problem import Cell
from tui.figures.scene import Scene

StepKind = TypeVar("StepKind", bound=Step)
Record = dict[str, Any]


@dataclass(frozen=True)
class Lesson(Generic[StepKind]):
    """`record` gives the step's own JSON keys. They are spelled out, so that the engine cannot change the format.

    `inspect` says where one cell's numbers come from.
    """

    kind: type[StepKind]
    scene: Callable[[StepKind], Scene]
    record: Callable[[StepKind], Record]
    inspect: Callable[[StepKind, Cell], str]
