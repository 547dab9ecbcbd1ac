"""Which part of a large tableau to show."""

from engine.model.tableau import Line
from tui.figures.entry import Entry
from tui.figures.tableau import TableauView

# A page of a document holds this many rows and columns.
MOST_LINES = 31


def scrolled(first: int, count: int, view: TableauView, axis: int) -> int:
    """The first of `count` lines, moved just far enough to show the path if it fits, and the focus in any case."""
    spans = []
    on_path = [cell[axis] for cell in view.path]
    if on_path and max(on_path) - min(on_path) < count:
        spans.append((min(on_path), max(on_path)))
    if view.focus:
        spans.append((view.focus[axis], view.focus[axis]))
    for low, high in spans:
        first = min(max(first, high - count + 1), low)
    return max(0, min(first, view.shape[axis] - count))


def window_note(rows: range, columns: range, shape: tuple[int, int]) -> str:
    if (len(rows), len(columns)) == shape:
        return ""
    shown_rows, shown_columns = (f"{part.start + 1}–{part.stop}" for part in (rows, columns))
    return f"Showing rows {shown_rows} of {shape[0]}, and columns {shown_columns} of {shape[1]}."


class Window:
    """The part of a tableau that a page can hold, round the step's active cell."""

    def __init__(self, view: TableauView, most: int = MOST_LINES) -> None:
        self.view = view
        counts = [min(size, most) for size in view.shape]
        firsts = [scrolled(0, count, view, axis) for axis, count in enumerate(counts)]
        self.rows, self.columns = (range(first, first + count) for first, count in zip(firsts, counts, strict=True))

    @property
    def note(self) -> str:
        return window_note(self.rows, self.columns, self.view.shape)

    def header(self, line: Line) -> Entry:
        return self.view.header(line, self.view.names(line))

    @property
    def row_lines(self) -> list[Line]:
        return [Line("row", i) for i in self.rows]

    @property
    def column_lines(self) -> list[Line]:
        return [Line("column", j) for j in self.columns]
