"""An enlarged cell with its parts named, as a picture."""

from collections.abc import Iterator
from typing import Literal

from tui.export.pictures.shapes import Label, Picture, Shape, Stroke, Tile, text_width
from tui.figures.cell_key import CellKey
from tui.figures.entry import Entry
from tui.words.text import plain, wrap

_TOP, _HEIGHT, _ARROW, _LINE = 2, 4.6, 2.2, 1.3
_SIDE_CHARACTERS = 20


def cell_key_picture(key: CellKey) -> Picture:
    inside = max(8, text_width(f"{key.left.text}    {key.right.text}", key.value.text) + 1)
    left_lines, right_lines = (wrap(part.meaning, _SIDE_CHARACTERS) for part in (key.left, key.right))
    side = 0.9 * text_width(*left_lines, *right_lines) + _ARROW + 0.6
    width = max(inside + 2 * side, text_width(key.title))
    left, middle = (width - inside) / 2, width / 2
    right, rates_y, bottom = left + inside, _TOP + 1, _TOP + _HEIGHT
    shapes: list[Shape] = [
        Label(middle, 0.8, Entry(key.title, "strong")),
        Tile(left, _TOP, inside, _HEIGHT, "paper", "muted"),
        Label(left + 0.6, rates_y, Entry(key.left.text, "strong"), "left"),
        Label(right - 0.6, rates_y, Entry(plain(key.right.text), "strong"), "right"),
        Label(middle, bottom - 1.4, Entry(key.value.text, "basic")),
    ]
    if key.left.meaning:
        shapes.append(Stroke(((left - _ARROW, rates_y), (left + 0.3, rates_y)), "accent", arrow=True))
        shapes += _lines(left_lines, left - _ARROW - 0.4, rates_y, "right")
    if key.right.meaning:
        shapes.append(Stroke(((right + _ARROW, rates_y), (right - 0.3, rates_y)), "accent", arrow=True))
        shapes += _lines(right_lines, right + _ARROW + 0.4, rates_y, "left")
    under = wrap(key.value.meaning, 3 * _SIDE_CHARACTERS)
    if key.value.meaning:
        shapes.append(Stroke(((middle, bottom + 1.2), (middle, bottom - 0.6)), "accent", arrow=True))
        shapes += _lines(under, middle, bottom + 2, "centre")
    return Picture(width, bottom + 1.6 + _LINE * len(under), shapes, key.title)


def _lines(lines: list[str], x: float, y: float, side: Literal["left", "centre", "right"]) -> Iterator[Label]:
    for number, line in enumerate(lines):
        yield Label(x, y + number * _LINE, Entry(line), side)
