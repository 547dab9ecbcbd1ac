"""Two figures to compare."""

from dataclasses import dataclass
from typing import NamedTuple

from tui.figures.figure import Figure


class Panel(NamedTuple):
    caption: str
    figure: Figure


@dataclass(frozen=True)
class SideBySide(Figure):
    """Where there is room for only one, it is the second."""

    first: Panel
    second: Panel
