"""A walk as one HTML file, with its style and script inside."""

from collections.abc import Iterator
from html import escape
from importlib import resources
from typing import Any

from engine.model.problem import Cell
from tui.export.handout import Handout
from tui.export.plot_shapes import PlotShapes
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.figures.plot import Plot
from tui.figures.tableau import TableauView
from tui.figures.window import Window
from tui.words.text import pieces

_WIDTH, _HEIGHT, _LEFT = 640, 260, 90


def _text(text: str) -> str:
    return "".join(
        escape(part)
        if isinstance(part, str)
        else f'<span class="frac"><span>{part[0]}</span><i>/</i><span>{part[1]}</span></span>'
        for part in pieces(text)
    )


def _tag(tag: str, entry: Entry, extra: str = "") -> str:
    return f'<{tag} class="{f"{entry.role} {extra}".strip()}">{_text(entry.text)}</{tag}>'


def _cell(view: TableauView, cell: Cell) -> str:
    classes = " ".join(filter(None, ["cell", "lit" * (cell in view.lit), "faint" * view.is_dim(cell)]))
    links = "".join(f'<i class="link {side}"></i>' for side in view.links.get(cell, ""))
    rates = "".join(f"<span>{_text(text)}</span>" for text in view.rates(cell))
    value = _tag("span", entry, "value") if (entry := view.entry(cell)).text else ""
    return f'<td class="{classes}">{links}<div class="rates">{rates}</div>{value}</td>'


def _tableau(view: TableauView) -> str:
    window = Window(view)
    titles = [Entry(margin.right_title, "muted") for margin in view.margins]
    rows = ["".join(_tag("th", entry) for entry in (Entry(), *map(window.header, window.column_lines), *titles))]
    for line in window.row_lines:
        cells = "".join(_cell(view, (line.number, j)) for j in window.columns)
        rows.append(_tag("th", window.header(line)) + cells + "".join(_tag("td", m.entry(line)) for m in view.margins))
    for margin in view.margins:
        entries = [*map(margin.entry, window.column_lines), Entry(margin.corner, "muted")]
        rows.append(_tag("th", Entry(margin.bottom_title, "muted")) + "".join(_tag("td", entry) for entry in entries))
    note = _tag("p", Entry(window.note, "muted")) if window.note else ""
    return f'<table class="tableau" style="--columns:{len(window.columns) + 3}">{_rows(rows)}</table>{note}'


def _rows(rows: list[str]) -> str:
    return "".join(f"<tr>{row}</tr>\n" for row in rows)


def _plot(plot: Plot) -> str:
    shapes = PlotShapes(plot)

    def at(x: float, y: float) -> tuple[float, float]:
        return round(_LEFT + x * _WIDTH, 1), round(20 + (1 - y) * _HEIGHT, 1)

    def label(x: float, y: float, text: str, role: str, anchor: str = "middle") -> str:
        return f'<text x="{x}" y="{y}" class="{role}" text-anchor="{anchor}">{escape(text)}</text>'

    def line(points: list[tuple[float, float]], role: str) -> str:
        return f'<polyline class="{role}" points="{" ".join(f"{x},{y}" for x, y in points)}"/>'

    parts = [
        line([at(0, y), at(1, y)], "grid") + label(_LEFT - 12, at(0, y)[1], text, "muted", "end")
        for y, text in shapes.y_ticks
    ]
    parts += [
        line([at(x, 0), at(x, 1)], "grid") + label(at(x, 0)[0], _HEIGHT + 42, text, "muted")
        for x, text in shapes.x_ticks
    ]
    parts += [
        label(_LEFT + _WIDTH + 16, _HEIGHT + 20, plot.x_title, "strong", "start"),
        label(10, 20, plot.y_title, "strong"),
    ]
    parts += [line([at(*point) for point in s.points], s.role + " dashed" * s.dashed) for s in shapes.strokes]
    parts += [label(*at(marker.x, marker.y), marker.glyph, f"marker {marker.role}") for marker in shapes.markers()]
    legend = " ".join(
        f"<span>{_tag('b', Entry(glyph, role))} {escape(text)}</span>" for glyph, role, text in shapes.legend
    )
    title = escape(f"{plot.y_title} against {plot.x_title}")
    return (
        f'<p class="legend">{legend}</p><svg viewBox="0 0 800 320" role="img"'
        f' aria-label="{title}">{"".join(parts)}</svg>'
    )


def _figure(figure: Any) -> str:
    if isinstance(figure, Listing):
        rows = ["".join(_tag("th", entry) for entry in figure.header)]
        rows += ["".join(_tag("td", entry) for entry in row) for row in figure.rows]
        return f'<table class="listing">{_rows(rows)}</table>{_plot(figure.plot) if figure.plot else ""}'
    return _plot(figure) if isinstance(figure, Plot) else _tableau(figure)


def to_html(handout: Handout) -> Iterator[str]:
    style, script = (
        resources.files(__package__).joinpath(name).read_text("utf-8") for name in ("notes.css", "notes.js")
    )
    yield f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(handout.title)}</title>
<style>{style}</style></head><body>
<header><h1>{escape(handout.title)}</h1><p class="muted">{escape(handout.subtitle)}</p>
<nav><button id="back">← back</button>
<span id="position" aria-live="polite"></span> <button id="next">next →</button></nav></header>
"""
    for number, stage, _, scene in handout.slides():
        paragraphs = "".join(f"<p>{_text(paragraph)}</p>" for paragraph in scene.text.split("\n"))
        yield f"""<section id="step-{number}" data-stage="{stage}">
<h2><span class="muted">{number}. {stage}:</span> {_text(scene.title)}</h2>
<figure>{_figure(scene.figure)}</figure>
<p class="z">{_text(scene.z_line)}</p>{paragraphs}</section>
"""
    yield f"<script>{script}</script></body></html>\n"
