"""Lines in braille dots: two across and four down in each character."""

from collections.abc import Iterable
from itertools import pairwise

from tui.draw.canvas import Canvas

Dot = tuple[int, int]
ACROSS, DOWN = 2, 4
_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_BLANK = 0x2800


def joined(dots: list[Dot]) -> list[Dot]:
    """The dots, and those on the straight lines between them."""
    line = dots[:1]
    for (x0, y0), (x1, y1) in pairwise(dots):
        steps = max(abs(x1 - x0), abs(y1 - y0))
        line += [(x0 + round((x1 - x0) * k / steps), y0 + round((y1 - y0) * k / steps)) for k in range(1, steps + 1)]
    return line


def draw_dots(canvas: Canvas, left: int, top: int, dots: Iterable[Dot], role: str) -> None:
    patterns: dict[tuple[int, int], int] = {}
    for x, y in dots:
        place = x // ACROSS, y // DOWN
        patterns[place] = patterns.get(place, 0) | _BITS[y % DOWN][x % ACROSS]
    for (x, y), bits in patterns.items():
        canvas.put(left + x, top + y, chr(_BLANK + bits), role)
