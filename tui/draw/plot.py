"""A plot, drawn in braille dots: two across and four down in each character."""

from itertools import pairwise

from tui.draw.canvas import Canvas
from tui.draw.geometry import Box
from tui.figures.plot import Plot
from tui.words.text import width_of

_DOTS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
MIN_HEIGHT = 5


def draw_plot(canvas: Canvas, plot: Plot, box: Box) -> None:
    legend = [("- -" if s.dashed else "───", s.role, s.label) for s in plot.series if s.label]
    legend += [(marker.glyph, marker.role, marker.label) for marker in plot.markers if marker.label]
    height = box.height - 2 - bool(legend)
    y_ticks = plot.ticks(1, max(2, height // 2))
    left = box.x + max(len(label) for _, label in y_ticks) + 3
    top, width = box.y + bool(legend), box.x + box.width - left - len(plot.x_title) - 1
    if box.height < MIN_HEIGHT or width < 8:
        return
    (x_low, x_high), (y_low, y_high) = plot.ranges

    def dot(x: float, y: float) -> tuple[int, int]:
        return round((x - x_low) / (x_high - x_low) * (2 * width - 1)), round(
            (y_high - y) / (y_high - y_low) * (4 * height - 1)
        )

    for row in range(height):
        canvas.put(left - 1, top + row, "│", "grid")
    canvas.put(left - 1, top + height, "└" + "─" * width, "grid")
    canvas.put(left + width + 1, top + height, plot.x_title, "strong")
    canvas.put(box.x, top + (height - 1) // 2, plot.y_title, "strong")
    for value, label in y_ticks:
        canvas.right(left - 1, top + dot(x_low, value)[1] // 4, label, "muted")
        canvas.put(left - 1, top + dot(x_low, value)[1] // 4, "┤", "grid")
    free = box.x
    for value, label in plot.ticks(0, max(2, width // 10)):
        x = left + dot(value, y_low)[0] // 2
        if (start := min(x - len(label) // 2, box.x + box.width - len(label))) >= free:
            canvas.put(x, top + height, "┬", "grid")
            free = canvas.put(start, top + height + 1, label, "muted") + 1
    for series in plot.series:
        dots = {point for run in plot.visible(series) for point in _joined([dot(*point) for point in run])}
        marks: dict[tuple[int, int], int] = {}
        for x, y in dots:
            if not series.dashed or x % 4 < 2:
                marks[x // 2, y // 4] = marks.get((x // 2, y // 4), 0) | _DOTS[y % 4][x % 2]
        for (x, y), bits in marks.items():
            canvas.put(left + x, top + y, chr(0x2800 + bits), series.role)
    taken: set[tuple[int, int]] = set()
    for marker in plot.markers:
        x, y = dot(marker.x, marker.y)
        x, y = x // 2, y // 4
        # Numbered points that coincide stand side by side.
        while marker.glyph.isdigit() and not taken.isdisjoint((x + k, y) for k in (-1, 0, 1)):
            x += 1
        if marker.glyph.isdigit() and (x - 2, y) in taken:
            canvas.put(left + x - 1, top + y, ",", marker.role)
        taken.add((x, y))
        canvas.put(left + x, top + y, marker.glyph, marker.role)
    _legend(canvas, legend, box)


def _joined(dots: list[tuple[int, int]]) -> list[tuple[int, int]]:
    line = dots[:1]
    for (x0, y0), (x1, y1) in pairwise(dots):
        steps = max(abs(x1 - x0), abs(y1 - y0))
        line += [(x0 + round((x1 - x0) * k / steps), y0 + round((y1 - y0) * k / steps)) for k in range(1, steps + 1)]
    return line


def _legend(canvas: Canvas, legend: list[tuple[str, str, str]], box: Box) -> None:
    x = box.x + max(0, box.width - sum(width_of(glyph + label) + 4 for glyph, _, label in legend) + 3) // 2
    for glyph, role, label in legend:
        if x + width_of(glyph + label) < box.x + box.width:
            x = canvas.put(canvas.put(x, box.y, glyph, role) + 1, box.y, label, "muted") + 3
