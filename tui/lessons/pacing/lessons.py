"""Each kind of fold. It tells its own scene, and leaves the rest to the steps that it stands for."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from engine import Step
from engine.model.problem import Cell
from tui.figures.plot import Plot
from tui.lessons.catalogue import explain_cell, lesson_of
from tui.lessons.lesson import Exhibit, Lesson, Record
from tui.lessons.pacing.steps import Fold, FoldedMatrix, FoldedMove


def _record(fold: Fold) -> Record:
    return {"stands_for": [step.kind for step in fold.detail]}


def _inspect(fold: Fold, cell: Cell) -> str:
    return explain_cell(fold.face, cell)


def _side_plot(fold: Fold, steps: Sequence[Step]) -> Plot | None:
    plot = lesson_of(fold.face).side_plot
    return plot(fold.face, [*steps, *fold.detail]) if plot else None


def _exhibits(fold: Fold) -> Sequence[Exhibit]:
    exhibits = lesson_of(fold.face).exhibits
    return exhibits(fold.face) if exhibits else ()


def _part(fold: Fold) -> Hashable:
    return fold.tell.__name__, fold.face.kind


_FOLD: Lesson[Any] = Lesson(
    Fold, lambda fold: fold.tell(fold), _record, _inspect, side_plot=_side_plot, exhibits=_exhibits, part=_part
)

LESSONS: tuple[Lesson[Any], ...] = (
    _FOLD,
    replace(_FOLD, kind=FoldedMove, moves_plan=True),
    replace(_FOLD, kind=FoldedMatrix, uses_lambda=True),
)
