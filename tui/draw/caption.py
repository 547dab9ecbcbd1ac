"""The words under a figure: the title and Z, any warning, the sentence, and the arithmetic."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tui.draw.canvas import Canvas
from tui.draw.glyphs import ascii_words
from tui.figures.scene import Scene
from tui.words.text import plain, shortened, width_of, wrap
from tui.words.working import aligned

_INDENT, _COLUMN_GAP = 2, 5
_LEAST_SUMS = 3


class Run(NamedTuple):
    x: int
    text: str
    role: str


Line = list[Run]


class Room(NamedTuple):
    """In lines. Past the `usual`, sums go across in columns if they can; past the `most`, some are left out."""

    usual: int = 1000
    most: int = 1000


def in_ascii(scene: Scene) -> Scene:
    words = {key: ascii_words(getattr(scene, key)) for key in ("title", "text", "z_line", "warning")}
    return replace(scene, **words, working=tuple(map(ascii_words, scene.working)))  # type: ignore[arg-type]


def caption_lines(scene: Scene, width: int, tone: str, centred: bool, room: Room) -> list[Line]:
    def paragraph(text: str, role: str) -> list[Line]:
        lines = wrap(text, width) if text else []
        return [[Run((width - width_of(line)) // 2 if centred else 0, line, role)] for line in lines]

    lines = _heading(scene, width, tone, centred)
    lines += paragraph(scene.warning and f"! {scene.warning}", "bad") + paragraph(scene.text, "plain")
    working = working_lines(scene.working, width - _INDENT, room.usual - len(lines))
    most = max(_LEAST_SUMS, room.most - len(lines))
    if len(working) > most:
        working = [*working[: most - 1], f"… {working[-1].strip()}"]
    x = (width - max(map(width_of, working), default=0)) // 2 if centred else _INDENT
    return lines + [[Run(x, line, "basic" if centred else "rate")] for line in working]


def _heading(scene: Scene, width: int, tone: str, centred: bool) -> list[Line]:
    title, z_line = shortened(scene.title, width), scene.z_line
    gap = 4 if z_line else 0
    both = width_of(title) + gap + width_of(z_line)
    if both > width:
        parts = [(title, tone), *((line, "strong") for line in wrap(z_line, width))]
        return [[Run((width - width_of(text)) // 2 if centred else 0, text, role)] for text, role in parts]
    start, end = ((width - both) // 2, (width + both) // 2) if centred else (0, width)
    return [[Run(start, title, tone), Run(end - width_of(z_line), z_line, "strong")]]


def working_lines(working: Sequence[str], width: int, room: int) -> list[str]:
    for height in range(max(1, room), len(working)):
        columns = [aligned(working[first : first + height], width) for first in range(0, len(working), height)]
        widths = [max(map(width_of, column)) + _COLUMN_GAP for column in columns]
        if sum(widths) - _COLUMN_GAP <= width:
            return [_across(columns, widths, row) for row in range(height)]
    lines = [plain(line) for line in aligned(working, width)]
    return [part for line in lines for part in ([line] if width_of(line) <= width else wrap(line, width))]


def _across(columns: list[list[str]], widths: list[int], row: int) -> str:
    cells = [plain(column[row]) if row < len(column) else "" for column in columns]
    return "".join(cell + " " * (width - width_of(cell)) for cell, width in zip(cells, widths, strict=True)).rstrip()


def draw_caption(canvas: Canvas, lines: list[Line], x: int, top: int) -> None:
    for y, line in enumerate(lines, top):
        for run in line:
            canvas.put(x + run.x, y, run.text, run.role)
