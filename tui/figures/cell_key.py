"""One cell of a tableau, enlarged, with its parts named."""

from dataclasses import dataclass
from typing import NamedTuple

from tui.figures.figure import Figure


class Part(NamedTuple):
    text: str = ""
    meaning: str = ""


@dataclass(frozen=True)
class CellKey(Figure):
    """`left` and `right` are the rates in the top corners, and `value` is what stands in the middle."""

    title: str
    left: Part
    right: Part
    value: Part
