"""A picture as SVG, sized in ems so that it grows with the text."""

import math
from html import escape

from tui.export.colours import COLOURS, known
from tui.export.pictures.shapes import Label, Picture, Point, Shape, Stroke, Tile
from tui.words.text import plain

# Browsers round very small fonts, so an em is drawn as this many units.
_EM = 20
_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_HEAD_LENGTH, _HEAD_ANGLE = 0.6, 0.35


def svg(picture: Picture) -> str:
    size = f'viewBox="0 0 {_n(picture.width)} {_n(picture.height)}" style="width:{picture.width:.1f}em"'
    shapes = "".join(map(_element, picture.shapes))
    return f'<svg {size} font-size="{_EM}" role="img" aria-label="{escape(plain(picture.about))}">{shapes}</svg>'


def _n(ems: float) -> str:
    return f"{ems * _EM:.1f}"


def _points(points: tuple[Point, ...]) -> str:
    return " ".join(f"{_n(x)},{_n(y)}" for x, y in points)


def _element(shape: Shape) -> str:
    match shape:
        case Stroke():
            return _stroke(shape)
        case Tile():
            return _tile(shape)
        case Label():
            return _label(shape)


def _stroke(stroke: Stroke) -> str:
    role = known(stroke.role)
    dashes = ' stroke-dasharray="8 7"' if stroke.dashed else ""
    line = f'<polyline class="{role}" stroke-width="{2 * stroke.weight}"{dashes} points="{_points(stroke.points)}"/>'
    if not stroke.arrow:
        return line
    (from_x, from_y), (x, y) = stroke.points[-2:]
    back = math.atan2(from_y - y, from_x - x)
    barbs = [
        (x + _HEAD_LENGTH * math.cos(angle), y + _HEAD_LENGTH * math.sin(angle))
        for angle in (back - _HEAD_ANGLE, back + _HEAD_ANGLE)
    ]
    return f'{line}<polygon class="{role}" points="{_points(((x, y), *barbs))}"/>'


def _tile(tile: Tile) -> str:
    place = f'x="{_n(tile.x)}" y="{_n(tile.y)}" width="{_n(tile.width)}" height="{_n(tile.height)}"'
    paint = f'fill="{COLOURS[tile.fill]}" stroke="{COLOURS.get(tile.outline, "none")}"'
    return f'<rect {place} {paint} rx="{8 if tile.rounded else 0}"/>'


def _label(label: Label) -> str:
    text, role = label.entry
    if not text:
        return ""
    place = f'x="{_n(label.x)}" y="{_n(label.y)}" text-anchor="{_ANCHORS[label.side]}"'
    halo = f' stroke="{COLOURS[label.behind]}"' if label.behind else ""
    return f'<text {place} class="{known(role)}"{halo}>{escape(plain(text))}</text>'
