"""What a step looks like, apart from any medium. The screen and every export draw from these."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from engine.problem import Cell
from engine.tableau import Line, Tableau


class Entry(NamedTuple):
    """Text and its role: plain, muted, faint, basic, good, bad, accent, loop, strong."""

    text: str = ""
    role: str = "plain"


EMPTY = Entry()
Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Margin:
    """A column beside the tableau and a row under it, such as the supplies and demands."""

    right_title: str
    bottom_title: str
    entry: Callable[[Line], Entry]
    corner: str = ""


@dataclass(frozen=True)
class TableauView:
    """Cells are worked out only when asked for, so a large tableau costs what its visible part does."""

    tableau: Tableau
    shape: tuple[int, int]
    rates: Callable[[Cell], tuple[str, str]]
    value: Callable[[Cell], Entry]
    margins: tuple[Margin, ...]
    lit: tuple[Cell, ...] = ()
    lit_lines: tuple[Line, ...] = ()
    crossed: frozenset[Line] = frozenset()
    crossed_mark: str = "✓"
    path: tuple[Cell, ...] = ()
    closed: bool = True
    look_at: Cell | None = None

    @property
    def focus(self) -> Cell | None:
        """The cell that must be in view."""
        return self.look_at or next(iter(self.lit + self.path), None)

    def is_dim(self, cell: Cell) -> bool:
        return bool(self.crossed) and (("row", cell[0]) in self.crossed or ("column", cell[1]) in self.crossed)

    def entry(self, cell: Cell) -> Entry:
        """A cell's value, faded if its line is crossed out; what it was given stays readable."""
        value = self.value(cell)
        faded = self.is_dim(cell) and cell not in self.lit and value.role != "basic"
        return value._replace(role="faint") if faded else value

    def header(self, line: Line, name: str) -> Entry:
        if line in self.crossed:
            return Entry(f"{name} {self.crossed_mark}", "faint")
        return Entry(name, "accent" if line in self.lit_lines else "strong")

    @property
    def legs(self) -> list[tuple[Cell, Cell]]:
        """The straight pieces of the path, each with its upper or left end first."""
        ends = zip(self.path, self.path[1:] + self.path[:1] * self.closed, strict=False)
        return [(min(pair), max(pair)) for pair in ends]

    @cached_property
    def links(self) -> Mapping[Cell, str]:
        """For each cell that the path touches, the sides it passes through: some of "udlr"."""
        sides: dict[Cell, str] = {}
        for (top, left), (bottom, right) in self.legs:
            back, forth = "lr" if top == bottom else "ud"
            cells = [(i, j) for i in range(top, bottom + 1) for j in range(left, right + 1)]
            for cell in cells:
                sides[cell] = sides.get(cell, "") + back * (cell != cells[0]) + forth * (cell != cells[-1])
        return sides


class Series(NamedTuple):
    points: Points
    role: str
    label: str = ""
    dashed: bool = False


class Marker(NamedTuple):
    x: float
    y: float
    glyph: str
    role: str
    label: str = ""


@dataclass(frozen=True)
class Plot:
    """`y_limits` crops a curve that runs far off."""

    x_title: str
    y_title: str
    series: tuple[Series, ...]
    markers: tuple[Marker, ...] = ()
    y_limits: tuple[float, float] | None = None
    whole_x: bool = False

    @cached_property
    def ranges(self) -> tuple[tuple[float, float], tuple[float, float]]:
        points = [point for series in self.series for point in series.points] + [(m.x, m.y) for m in self.markers]
        xs, ys = zip(*points, strict=True)
        return _spread(min(xs), max(xs)), _spread(*(self.y_limits or (min(ys), max(ys))))

    def ticks(self, axis: int, most: int) -> list[tuple[float, str]]:
        """Round values along an axis (0 is x), with their labels."""
        low, high = self.ranges[axis]
        least = (high - low) / max(1, most)
        unit = 10.0 ** math.floor(math.log10(least))
        step = next(factor * unit for factor in (1, 2, 5, 10, 20) if factor * unit >= least)
        step = max(step, 1) if self.whole_x and axis == 0 else step
        values = [k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
        values = values if len(values) > 1 else [low, high]
        return [
            (value, f"{value:.{10 if len(values) > 2 or value % step == 0 else 6}g}".replace("-", "−"))
            for value in values
        ]

    def visible(self, series: Series) -> list[Points]:
        """The stretches of a curve that lie within the plot."""
        (_, (low, high)), runs = self.ranges, []
        run: list[tuple[float, float]] = []
        for point in (*series.points, (0.0, math.inf)):
            if low <= point[1] <= high:
                run.append(point)
            elif run:
                runs.append(tuple(run))
                run = []
        return runs


def _spread(low: float, high: float) -> tuple[float, float]:
    size = max(abs(low), abs(high))
    return (low, high) if high - low > 1e-9 * size else (low - (size or 10) / 10, high + (size or 10) / 10)


@dataclass(frozen=True)
class Listing:
    """A small table whose first column is labels, with a plot to go under it."""

    header: tuple[Entry, ...]
    rows: tuple[tuple[Entry, ...], ...]
    plot: Plot | None = None
    chosen: int | None = None


@dataclass(frozen=True)
class Scene:
    title: str
    text: str
    figure: TableauView | Plot | Listing = field(repr=False)
    z_line: str = ""
