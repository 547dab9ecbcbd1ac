"""Two figures to compare."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from tui.figures.figure import Figure


class Panel(NamedTuple):
    caption: str
    figure: Figure


@dataclass(frozen=True)
class SideBySide(Figure):
    """Where there is room for only one, it is the second."""

    first: Panel
    second: Panel

    @property
    def panels(self) -> tuple[Panel, Panel]:
        return self.first, self.second

    def compacted(self) -> Self:
        first, second = (Panel(caption, figure.compacted()) for caption, figure in self.panels)
        return replace(self, first=first, second=second)
