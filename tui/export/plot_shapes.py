"""A plot as lines and labels in a unit square with y upward, for the formats that draw vectors."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from tui.figures.plot import Marker, Plot, Points


class Stroke(NamedTuple):
    points: Points
    role: str
    dashed: bool


class PlotShapes:
    def __init__(self, plot: Plot) -> None:
        self._plot = plot
        self.x_ticks, self.y_ticks = (
            [(self._along(axis, v), label) for v, label in plot.ticks(axis, 6)] for axis in (0, 1)
        )
        self.strokes = [
            Stroke(tuple((self._along(0, x), self._along(1, y)) for x, y in run), series.role, series.dashed)
            for series in plot.series
            for run in plot.visible(series)
        ]
        self.legend = [
            ("- - -" if series.dashed else "——", series.role, series.label) for series in plot.series if series.label
        ]
        self.legend += [(marker.glyph, marker.role, marker.label) for marker in plot.markers if marker.label]

    def _along(self, axis: int, value: float) -> float:
        low, high = self._plot.ranges[axis]
        return round((value - low) / (high - low), 4)

    def markers(self) -> Iterator[Marker]:
        """Numbered points that coincide stand side by side."""
        seen: Counter[tuple[float, float]] = Counter()
        for marker in self._plot.markers:
            x, y = self._along(0, marker.x), self._along(1, marker.y)
            spot = round(x, 2), round(y, 2)
            yield marker._replace(x=x + 0.03 * seen[spot] * marker.glyph.isdigit(), y=y)
            seen[spot] += 1
