"""The editor's grid: names, rates and amounts as they were typed, under fixed headers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.model.problem import Cell
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box, Viewport
from tui.figures.entry import Entry
from tui.words.text import shortened, width_of

_WIDEST = 24


class GridView(NamedTuple):
    """`last` is the bottom right cell. The first and last row and column never scroll."""

    last: Cell
    entry: Callable[[Cell], Entry]
    cursor: Cell
    least_width: int


def draw_grid(canvas: Canvas, view: GridView, box: Box, viewport: Viewport) -> dict[Cell, Box]:
    """Returns where each visible cell is."""
    ruled = 2 * view.last[0] + 1 <= box.height
    viewport.top, rows = _visible(viewport.top, view.cursor[0], view.last[0], view.last[0] if ruled else box.height - 4)
    count = min(view.last[1] - 1, box.width // view.least_width)
    while True:
        viewport.left, columns = _visible(viewport.left, view.cursor[1], view.last[1], count)
        entries = {(i, j): view.entry((i, j)) for i in rows for j in columns}
        widths = [
            min(_WIDEST, max(view.least_width, *(width_of(entries[i, j].text) + 4 for i in rows))) for j in columns
        ]
        widths[0] = min(widths[0], box.width // 3)
        if count <= 1 or sum(widths) + len(widths) <= box.width:
            break
        count -= 1
    left, y, places = box.x + max(0, box.width - sum(widths) - len(widths)) // 2, box.y, {}
    for i in rows:
        if i and (ruled or i in (rows[1], rows[-1])):
            canvas.put(left, y, "┼".join("─" * width for width in widths), "grid")
            y += 1
        x = left
        for j, width in zip(columns, widths, strict=True):
            text, role = entries[i, j]
            canvas.put(x - 1, y, "│" * bool(j), "grid")
            canvas.centre(x, width, y, shortened(text, width - 2), role)
            if (i, j) == view.cursor:
                canvas.put(x, y, "[", "cursor")
                canvas.put(x + width - 1, y, "]", "cursor")
                canvas.light(x, y, width)
            places[i, j] = Box(x, y, width, 1)
            x += width + 1
        y += 1
    return places


def _visible(first: int, cursor: int, last: int, count: int) -> tuple[int, Sequence[int]]:
    count = max(1, min(count, last - 1))
    if 0 < cursor < last:
        first = min(max(first, cursor - count + 1), cursor)
    first = max(1, min(first, last - count))
    return first, [0, *range(first, first + count), last]
