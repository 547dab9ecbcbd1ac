"""Figures as TikZ pictures. Lengths are in centimetres; the page scales a picture down if it must."""

from itertools import accumulate
from typing import Any

from tui.export.latex_text import latex
from tui.export.plot_shapes import PlotShapes
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.figures.plot import Plot
from tui.figures.tableau import TableauView
from tui.figures.window import Window
from tui.words.text import width_of

_BOLD, _BOLD_ROLES = r"\bfseries{}", ("strong", "basic", "good", "bad", "accent")
_MOST_LINES = 13
_CHARACTER, _ROW, _MARGIN_ROW = 0.21, 1.3, 0.65
_PLOT_WIDTH, _PLOT_HEIGHT = 11, 4.2


def figure(shown: Any) -> str:
    if isinstance(shown, Listing):
        return _listing(shown)
    return _picture(_plot(shown) if isinstance(shown, Plot) else _tableau(shown))


def _picture(commands: list[str]) -> str:
    return "\n".join([r"\begin{tikzpicture}", *filter(None, commands), r"\end{tikzpicture}"])


def _node(x: float, y: float, entry: Entry, side: str = "", behind: str = "") -> str:
    """`side` is the edge of the text that lies at x; `behind` is a colour that hides any line under it."""
    if not entry.text:
        return ""
    text = rf"\textcolor{{{entry.role}}}{{{_BOLD * (entry.role in _BOLD_ROLES)}{latex(entry.text)}}}"
    text = rf"\colorbox{{{behind}}}{{{text}}}" if behind else text
    return rf"\place{{{side}}}{{{x:.2f}}}{{{y:.2f}}}{{{text}}}"


def _room(entries: list[Entry], least: float) -> float:
    return round(max(least, 0.4 + _CHARACTER * max(width_of(entry.text) for entry in entries)), 2)


def _tableau(view: TableauView) -> list[str]:
    window = Window(view, _MOST_LINES)
    rows, columns = window.row_lines, window.column_lines
    cells = [(i, j) for i in window.rows for j in window.columns]
    across = [entry for line in columns for entry in (window.header(line), *(m.entry(line) for m in view.margins))]
    width = _room(across + list(map(view.entry, cells)) + [Entry("  ".join(view.rates(cell))) for cell in cells], 2.5)
    right, bottom = width * len(columns), -_ROW * len(rows)

    def x(j: int) -> float:
        return (j - window.columns.start + 0.5) * width

    def y(i: int) -> float:
        return -(i - window.rows.start + 0.62) * _ROW

    def corner(i: int, j: int) -> str:
        return f"({x(j) - width / 2:.2f},{-(i - window.rows.start) * _ROW:.2f})"

    commands = [rf"\fill[lit] {corner(i, j)} rectangle {corner(i + 1, j + 1)};" for i, j in cells if (i, j) in view.lit]
    commands.append(rf"\draw[rule,xstep={width:.2f},ystep={_ROW}] (0,0) grid ({right + 0.01:.2f},{bottom - 0.01:.2f});")
    for (i, j), (k, n) in view.legs:
        if (i in window.rows and i == k) or (j in window.columns and j == n):
            ends = [f"({min(max(x(b), 0), right):.2f},{max(min(y(a), 0), bottom):.2f})" for a, b in ((i, j), (k, n))]
            commands.append(rf"\draw[circuit] {ends[0]} -- {ends[1]};")
    for i, j in cells:
        role, top = "faint" if view.is_dim((i, j)) else "plain", -(i - window.rows.start) * _ROW
        for text, side, way in zip(view.rates((i, j)), ("left", "right"), (-1, 1), strict=True):
            commands.append(_node(x(j) + way * (width / 2 - 0.12), top - 0.3, Entry(text, role), side))
        commands.append(
            _node(
                x(j),
                y(i),
                view.entry((i, j)),
                behind=("lit" if (i, j) in view.lit else "white") * ((i, j) in view.links),
            )
        )
    commands += [_node(x(line.number), 0.3, window.header(line)) for line in columns]
    commands += [_node(-0.15, y(line.number), window.header(line), "right") for line in rows]
    widths = [_room([Entry(m.right_title), Entry(m.corner), *map(m.entry, rows)], 1.5) for m in view.margins]
    for number, (margin, end, room) in enumerate(zip(view.margins, accumulate(widths), widths, strict=True)):
        beside, under = right + end - room / 2, bottom - (number + 0.6) * _MARGIN_ROW
        commands += [
            _node(beside, 0.3, Entry(margin.right_title, "muted")),
            _node(beside, under, Entry(margin.corner, "muted")),
        ]
        commands.append(_node(-0.15, under, Entry(margin.bottom_title, "muted"), "right"))
        commands += [_node(beside, y(line.number), margin.entry(line)) for line in rows]
        commands += [_node(x(line.number), under, margin.entry(line)) for line in columns]
    # A fixed frame keeps the tableau still from one slide to the next.
    frame = rf"\path (-1.7,0.6) rectangle ({right + 3.9:.2f},{bottom - 2.1 * _MARGIN_ROW:.2f});"
    return [*commands, frame, _node(right / 2, bottom - 3 * _MARGIN_ROW, Entry(window.note, "muted"))]


def _plot(plot: Plot) -> list[str]:
    shapes, width, height = PlotShapes(plot), _PLOT_WIDTH, _PLOT_HEIGHT
    commands = []
    for y, text in shapes.y_ticks:
        commands.append(rf"\draw[black!10] (0,{y * height:.2f}) -- +({width},0);")
        commands.append(_node(-0.2, y * height, Entry(text, "muted"), "right"))
    for x, text in shapes.x_ticks:
        commands.append(rf"\draw[black!10] ({x * width:.2f},0) -- +(0,{height});")
        commands.append(_node(x * width, -0.4, Entry(text, "muted")))
    commands.append(_node(width + 0.3, 0, Entry(plot.x_title, "strong"), "left"))
    commands.append(_node(-0.5, height + 0.45, Entry(plot.y_title, "strong")))
    for points, role, dashed in shapes.strokes:
        path = " -- ".join(f"({x * width:.3f},{y * height:.3f})" for x, y in points)
        commands.append(rf"\draw[{role},thick{',dashed' * dashed}] {path};")
    commands += [_node(m.x * width, m.y * height, Entry(m.glyph, m.role), behind="white") for m in shapes.markers()]
    legend = r"\quad ".join(
        rf"\textcolor{{{role}}}{{{latex(glyph)}}} {latex(text)}" for glyph, role, text in shapes.legend
    )
    return [*commands, rf"\node[font=\small] at ({width / 2},{height + 0.45}) {{{legend}}};"]


def _listing(listing: Listing) -> str:
    header, *rows = (
        " & ".join(rf"\textcolor{{{entry.role}}}{{{latex(entry.text)}}}" for entry in row) + r" \\"
        for row in (listing.header, *listing.rows)
    )
    table = [rf"\begin{{tabular}}{{l{'r' * (len(listing.header) - 1)}}}", header, r"\hline", *rows, r"\end{tabular}"]
    plot = [r"\\[-0.5ex]\\", _picture(_plot(listing.plot))] if listing.plot else []
    return "\n".join([r"\begin{tabular}{c}", *table, *plot, r"\end{tabular}"])
