"""What every export format starts from."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from engine import Problem, Step
from engine.model.tableau import Line
from tui.draw.geometry import scrolled
from tui.figures.entry import Entry
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.lessons.catalogue import scene_of
from tui.words.voice import objective, title_of

MOST_LINES = 31


class Slide(NamedTuple):
    number: int
    stage: str
    opens_stage: bool
    scene: Scene


@dataclass(frozen=True)
class Handout:
    problem: Problem
    walk: Iterable[Step]
    method: str
    stage: str | None

    @property
    def title(self) -> str:
        return title_of(self.problem)

    @property
    def subtitle(self) -> str:
        return f"{objective(self.problem)} · {self.method}"

    def steps(self) -> Iterator[tuple[int, Step]]:
        """Numbered as in the whole walk, even when only one stage is wanted."""
        reached = False
        for number, step in enumerate(self.walk, 1):
            if self.stage in (None, step.stage):
                reached = True
                yield number, step
            elif reached:
                return

    def slides(self) -> Iterator[Slide]:
        last = None
        for number, step in self.steps():
            yield Slide(number, step.stage.title(), step.stage != last, scene_of(step))
            last = step.stage


class Window:
    """The part of a tableau that a page can hold, round the step's active cell."""

    def __init__(self, view: TableauView, most: int = MOST_LINES) -> None:
        self.view = view
        counts = [min(size, most) for size in view.shape]
        firsts = [scrolled(0, count, view, axis) for axis, count in enumerate(counts)]
        self.rows, self.columns = (range(first, first + count) for first, count in zip(firsts, counts, strict=True))

    @property
    def note(self) -> str:
        if (len(self.rows), len(self.columns)) == self.view.shape:
            return ""
        rows, columns = (f"{part.start + 1}–{part.stop}" for part in (self.rows, self.columns))
        return f"Showing rows {rows} of {self.view.shape[0]}, and columns {columns} of {self.view.shape[1]}."

    def header(self, line: Line) -> Entry:
        return self.view.header(line, self.view.names(line))

    @property
    def row_lines(self) -> list[Line]:
        return [Line("row", i) for i in self.rows]

    @property
    def column_lines(self) -> list[Line]:
        return [Line("column", j) for j in self.columns]
