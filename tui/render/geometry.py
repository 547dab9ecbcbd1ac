"""Sizing a tableau for the room there is, and choosing which part of a large one to show."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from engine.numbers import magnitude
from engine.problem import Cell
from engine.tableau import Line, Tableau
from tui.render.numbers import num
from tui.render.tableaux import amount_text, rates_text
from tui.render.text import width_of
from tui.render.view import Entry, TableauView
from tui.render.voice import voice_of

# The names on top; a rule, the demands and a second margin below.
FRAME_LINES = 4
_NAME_WIDTH = 16


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int


@dataclass
class Viewport:
    """The first row and column in view. It moves only as far as it must, so the tableau stays still."""

    top: int = 0
    left: int = 0


class Widths(NamedTuple):
    label: int
    cell: int
    rim: int
    margin: int

    def total(self, columns: int) -> int:
        return self.label + columns * (self.cell + 1) + self.rim + 1 + self.margin


@lru_cache(maxsize=4)
def usual_widths(tableau: Tableau) -> Widths:
    """Wide enough for nearly every step of this problem, so that nothing shifts from one step to the next."""
    problem, voice = tableau.problem, voice_of(tableau)
    sample = list(islice(tableau.open_cells(), 400))
    rate = max((width_of(text) for cell in sample for text in rates_text(tableau, cell)), default=1)
    amount = max(width_of(amount_text(tableau, line)) for line in tableau.lines())
    r, s, t = (max((magnitude(tableau.rates(cell)[k]) for cell in sample), default=0) for k in range(3))
    flow = sum(problem.supply)
    dual = rate + 1 if problem.linear else sum(len(num(x)) + 3 for x in (r, s, t) if x) - 2
    test = rate + 1 if problem.linear else len(str(round((r * t * t * flow * flow + s * t * flow) / 2))) + 1
    names = [min(_NAME_WIDTH, max(map(width_of, side))) for side in (voice.rows, voice.columns)]
    cell = max(2 * rate + 3, amount + 8, test + 4, 2 * amount + 3, dual + 1, names[1] + 2)
    return Widths(max(8, names[0] + 3), cell | 1, max(8, 2 * amount + 3), max(9, dual + 2, 0 if problem.linear else 13))


@dataclass(frozen=True)
class Geometry:
    """Where everything goes, with the text of the visible cells, which had to be known to size them."""

    x: int
    y: int
    widths: Widths
    cell_height: int
    rows: range
    columns: range
    cells: dict[Cell, tuple[tuple[str, str], Entry]]

    def column_x(self, column: int) -> int:
        return self.x + self.widths.label + 1 + (column - self.columns.start) * (self.widths.cell + 1)

    def row_y(self, row: int) -> int:
        return self.y + 2 + (row - self.rows.start) * (self.cell_height + 1)

    @property
    def value_line(self) -> int:
        return self.cell_height // 2

    def cell_at(self, x: int, y: int) -> Cell | None:
        row = self.rows.start + (y - self.row_y(self.rows.start)) // (self.cell_height + 1)
        column = self.columns.start + (x - self.column_x(self.columns.start)) // (self.widths.cell + 1)
        return (row, column) if row in self.rows and column in self.columns else None


def natural_height(tableau: Tableau, cell_height: int) -> int:
    return tableau.rows * (cell_height + 1) + FRAME_LINES


def fit(
    view: TableauView, box: Box, viewport: Viewport, cell_height: int = 2, widest: int = 0, most_columns: int = 1000
) -> Geometry:
    """Cells grow toward `widest` if there is room, and always until every number in view fits."""
    tableau, widths = view.tableau, usual_widths(view.tableau)
    spare = (box.width - widths.total(tableau.columns)) // tableau.columns
    widths = widths._replace(cell=max(widths.cell, (min(widest, widths.cell + spare) - 1) | 1))
    x = box.x + max(0, box.width - widths.total(tableau.columns) + widths.margin // 2) // 2
    row_count = min(view.shape[0], max(1, (box.height - FRAME_LINES) // (cell_height + 1)))
    viewport.top = scrolled(viewport.top, row_count, view, 0)
    rows = range(viewport.top, viewport.top + row_count)
    cells: dict[Cell, tuple[tuple[str, str], Entry]] = {}
    while True:
        count = min(view.shape[1], most_columns, max(1, (box.width - widths.total(0)) // (widths.cell + 1)))
        viewport.left = scrolled(viewport.left, count, view, 1)
        columns = range(viewport.left, viewport.left + count)
        cells = {(i, j): cells.get((i, j)) or (view.rates((i, j)), view.entry((i, j))) for i in rows for j in columns}
        needed = Widths(*map(max, widths, _needed(view, rows, columns, cells)))
        if needed == widths:
            used = widths.total(count) - widths.margin * (len(view.margins) == 1)
            x = max(box.x, min(x, box.x + box.width - used))
            return Geometry(x, box.y, widths, cell_height, rows, columns, cells)
        widths = needed


def _needed(view: TableauView, rows: range, columns: range, cells: dict[Cell, tuple[tuple[str, str], Entry]]) -> Widths:
    inside = [max(2 * max(map(width_of, rates)) + 3, width_of(value.text)) for rates, value in cells.values()]
    under = [width_of(margin.entry(Line("column", j)).text) for margin in view.margins for j in columns]
    beside = [
        2 + max(map(width_of, [margin.right_title, margin.corner, *(margin.entry(Line("row", i)).text for i in rows)]))
        for margin in view.margins
    ]
    return Widths(0, max(inside + under) | 1, beside[0], max(beside[1:], default=0))


def scrolled(first: int, count: int, view: TableauView, axis: int) -> int:
    """Scroll to show the path if it fits, and the focus in any case."""
    wanted = [cell[axis] for cell in view.path]
    spans = [(min(wanted), max(wanted))] if wanted and max(wanted) - min(wanted) < count else []
    for low, high in spans + ([(view.focus[axis],) * 2] if view.focus else []):
        first = min(max(first, high - count + 1), low)
    return max(0, min(first, view.shape[axis] - count))
