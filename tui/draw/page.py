"""A whole screen: header, figure, explanation, and on a wide terminal the steps and a plot at the side."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from engine.model.problem import Cell
from tui.draw.bars import draw_header
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box, Geometry, RowStyle, Viewport, fit
from tui.draw.glyphs import ascii_words
from tui.draw.listing import draw_listing
from tui.draw.plot import draw_plot
from tui.draw.tableau import draw_tableau
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.figures.plot import Plot
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.words.text import shortened, width_of, wrap

SIDE_FROM, SIDE_WIDTH = 124, 38
_READING_WIDTH = 100


@dataclass(frozen=True)
class Side:
    """`steps` are the titles near the current step, which is at `current` among them."""

    steps: Sequence[Entry]
    current: int
    plot: Plot | None


@dataclass(frozen=True)
class Page:
    """`tone` is the role of the title; `note` is a line under the header, such as how a table was read."""

    scene: Scene
    heading: str = ""
    stage: str = ""
    stages: tuple[str, ...] = ()
    position: str = ""
    note: str = ""
    side: Side | None = None
    cursor: Cell | None = None
    tone: str = "accent"
    presenting: bool = False
    ascii_only: bool = False
    text_lines: int = 6
    viewport: Viewport = field(default_factory=Viewport)


def draw_page(canvas: Canvas, page: Page, box: Box) -> Geometry | None:
    """Returns where the tableau's cells are, if there is one."""
    scene = page.scene
    if page.ascii_only:
        scene = Scene(ascii_words(scene.title), ascii_words(scene.text), scene.figure, ascii_words(scene.z_line))
    if page.presenting:
        box = Box(box.x + 1, box.y + 1, box.width - 2, box.height - 1)
    else:
        draw_header(canvas, page.heading, page.position, page.note, page.stage, page.stages)
        box = Box(box.x + 1, box.y + 2, box.width - 2, box.height - 2)
        if page.side and box.width + 2 >= SIDE_FROM:
            box = box._replace(width=box.width - SIDE_WIDTH - 2)
            _side(canvas, page.side, Box(box.x + box.width + 2, box.y, SIDE_WIDTH, box.height - 1))
    text_width = min(box.width - 2, _READING_WIDTH)
    lines = wrap(scene.text, text_width)
    stacked = not page.presenting and width_of(scene.title) + width_of(scene.z_line) + 3 > text_width
    linear = isinstance(scene.figure, TableauView) and scene.figure.tableau.problem.linear
    usual = page.text_lines - linear + 2 * (box.height >= 30)
    room = box.height - min(max(usual, len(lines) + 1 + stacked), box.height - RowStyle().height(1))
    at = _figure(canvas, page, box._replace(height=room), box.height - usual)
    x, y = box.x + (box.width - text_width) // 2, box.y + room
    y += box.height >= 30 and box.height - room > len(lines) + 2
    y = min(y, at.demand_y + 4) if at else y
    if page.presenting:
        title = scene.title + "    " * bool(scene.z_line)
        title = title if width_of(title + scene.z_line) <= text_width else ""
        start = x + max(0, text_width - width_of(title + scene.z_line)) // 2
        canvas.put(canvas.put(start, y, title, page.tone), y, scene.z_line, "strong")
    else:
        canvas.put(x, y, shortened(scene.title, text_width), page.tone)
        canvas.right(x + text_width, y := y + stacked, scene.z_line, "strong")
    for line in lines[: box.y + box.height - y - 1]:
        canvas.put(x + (text_width - width_of(line)) // 2 * page.presenting, y := y + 1, line)
    return at


def _figure(canvas: Canvas, page: Page, box: Box, usual_height: int) -> Geometry | None:
    figure = page.scene.figure
    if isinstance(figure, TableauView):
        # Sizes come from the usual room, so that a long explanation does not make the tableau jump.
        rows = figure.tableau.rows
        styles = [RowStyle(lines) for lines in range(11 if page.presenting else 5, 1, -1)]
        room = usual_height if RowStyle().height(rows) <= box.height else box.height
        style = next((style for style in styles if style.height(rows) <= room), RowStyle(ruled=False))
        if not style.ruled and rows > style.rows_in(usual_height) > 8:
            # It scrolls in any case, and there is room to keep it legible.
            style = RowStyle()
        widest = max(25, 6 * style.lines) if page.presenting else max(13, 4 * style.lines + 3)
        spare = max(0, min(usual_height, box.height) - style.height(rows)) // 2
        view = figure if page.cursor is None else replace(figure, look_at=page.cursor)
        at = fit(view, Box(box.x, box.y + spare, box.width, box.height - spare), page.viewport, style, widest)
        draw_tableau(canvas, view, at, page.cursor, large=page.presenting and not page.ascii_only)
        return at
    width = min(box.width - 2, 130 if page.presenting else _READING_WIDTH)
    box = Box(box.x + (box.width - width) // 2, box.y, width, box.height - (box.height > 16))
    if isinstance(figure, Listing):
        draw_listing(canvas, figure, box)
    elif isinstance(figure, Plot):
        draw_plot(canvas, figure, box)
    return None


def side_rows(height: int) -> int:
    """How many steps the side panel lists, on a page this tall."""
    return height - 3 - _plot_height(height - 3)


def _plot_height(height: int) -> int:
    return min(14, height // 3 + 2) if height >= 18 else 0


def _side(canvas: Canvas, side: Side, box: Box) -> None:
    for y in range(box.y, box.y + box.height):
        canvas.put(box.x, y, "│", "grid")
    for number, (title, role) in enumerate(side.steps):
        current = number == side.current
        canvas.put(box.x + 1, box.y + number, "▸" * current, "accent")
        canvas.put(box.x + 2, box.y + number, shortened(title, box.width - 3), "accent" if current else role)
        if current:
            canvas.light(box.x + 1, box.y + number, box.width - 1)
    if side.plot and (height := _plot_height(box.height) - 1) > 0:
        draw_plot(canvas, side.plot, Box(box.x + 2, box.y + box.height - height, box.width - 2, height))
