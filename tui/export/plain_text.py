"""A walk as plain text, drawn as on the screen."""

from collections.abc import Iterator

from tui.draw.printing import figure_canvas, scene_canvas
from tui.export.handout import Handout
from tui.figures.figure import Figure
from tui.words.text import plain

WIDTH = 78


def figure_lines(figure: Figure) -> list[str]:
    return figure_canvas(figure, WIDTH, may_overrun=True).lines()


def to_text(handout: Handout) -> Iterator[str]:
    yield f"{handout.title} · {handout.subtitle}\n"
    for number, stage, _, scene in handout.slides():
        canvas = scene_canvas(scene, f"{number}. {stage}: {plain(scene.title)}", WIDTH, may_overrun=True)
        yield "\n".join(["", "", *canvas.lines(), ""])
