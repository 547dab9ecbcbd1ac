"""What a picture is made of. Lengths are in ems, from the top left."""

from typing import Literal, NamedTuple

from tui.figures.entry import Entry
from tui.words.text import width_of

Point = tuple[float, float]
# The width of a bold digit, which few letters pass.
_CHARACTER = 0.6


class Stroke(NamedTuple):
    """`weight` is in points at the text's own size."""

    points: tuple[Point, ...]
    role: str
    weight: float = 1.0
    dashed: bool = False
    arrow: bool = False


class Tile(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str
    outline: str = ""
    rounded: bool = False


class Label(NamedTuple):
    """`side` is the edge of the text that lies at x. `behind` is a colour that hides any line under it."""

    x: float
    y: float
    entry: Entry
    side: Literal["left", "centre", "right"] = "centre"
    behind: str = ""


Shape = Stroke | Tile | Label


class Picture(NamedTuple):
    """Later shapes lie over earlier ones. `about` is for those who cannot see it."""

    width: float
    height: float
    shapes: list[Shape]
    about: str


def text_width(*texts: str) -> float:
    """Enough for the widest."""
    return _CHARACTER * max(map(width_of, texts), default=0)
