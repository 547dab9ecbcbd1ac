"""A walk as plain text, drawn as on the screen."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from tui.draw.canvas import Canvas
from tui.draw.geometry import Box, RowStyle, Viewport, fit
from tui.draw.listing import draw_listing, listing_width
from tui.draw.plot import draw_plot
from tui.draw.tableau import draw_tableau
from tui.export.handout import MOST_LINES, Handout, Window
from tui.figures.listing import Listing
from tui.figures.tableau import TableauView
from tui.words.text import plain, wrap

WIDTH = 78
_PLOT_HEIGHT = 14


def figure_lines(figure: Any) -> list[str]:
    if isinstance(figure, TableauView):
        height = RowStyle().height(min(figure.shape[0], MOST_LINES))
        at = fit(figure, Box(0, 0, 100_000, height), Viewport(), RowStyle(), most_columns=MOST_LINES)
        canvas = Canvas(at.widths.total(len(at.columns)), height)
        draw_tableau(canvas, figure, replace(at, x=0))
        return [line for line in (*canvas.lines(), Window(figure).note) if line]
    if isinstance(figure, Listing):
        canvas = Canvas(max(WIDTH, listing_width(figure)), len(figure.rows) + 2 + _PLOT_HEIGHT * bool(figure.plot))
        draw_listing(canvas, figure, Box(0, 0, canvas.width, canvas.height))
    else:
        canvas = Canvas(WIDTH, _PLOT_HEIGHT)
        draw_plot(canvas, figure, Box(0, 0, WIDTH, _PLOT_HEIGHT))
    return canvas.lines()


def to_text(handout: Handout) -> Iterator[str]:
    yield f"{handout.title} · {handout.subtitle}\n"
    for number, stage, _, scene in handout.slides():
        lines = [f"{number}. {stage}: {plain(scene.title)}", "", *figure_lines(scene.figure), ""]
        yield "\n".join(["", "", *lines, *filter(None, [plain(scene.z_line)]), *wrap(scene.text, WIDTH), ""])
