"""A walk as Markdown. A table cannot hold a loop or a curve, so those are drawn in a code block."""

import re
from collections.abc import Iterator
from typing import Any

from tui.export.handout import Handout
from tui.export.plain_text import figure_lines
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.figures.plot import Plot
from tui.figures.tableau import TableauView
from tui.figures.window import Window
from tui.words.text import pieces

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}


def _escaped(text: str) -> str:
    return re.sub(
        r"[<>&\\`*_\[\]|#$~^@]|(?<=\w):(?=[/\w])|(?<=www)\.", lambda m: _ENTITIES.get(m[0], "\\" + m[0]), text
    )


def _text(text: str) -> str:
    return "".join(_escaped(p) if isinstance(p, str) else f"<sup>{p[0]}</sup>⁄<sub>{p[1]}</sub>" for p in pieces(text))


def _paragraph(text: str) -> str:
    """A line that begins like a list item or a rule must not become one."""
    return re.sub(r"^(\d*)([-+=.)])", r"\1\\\2", _text(text).strip())


def _entry(entry: Entry) -> str:
    text = _text(entry.text).strip()
    return f"**{text}**" if text and entry.role in ("basic", "accent", "good", "bad") else text


def _table(rows: list[list[str]]) -> str:
    lines = [rows[0], [":--"] + [":-:"] * (len(rows[0]) - 1), *rows[1:]]
    return "\n".join(f"| {' | '.join(row)} |" for row in lines)


def _drawing(figure: TableauView | Plot) -> str:
    drawing = "\n".join(figure_lines(figure))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", drawing))])
    return f"{fence}text\n{drawing}\n{fence}"


def _tableau(view: TableauView) -> str:
    window = Window(view)
    rows = [
        [
            "",
            *(_entry(window.header(line)) for line in window.column_lines),
            *(_text(m.right_title) for m in view.margins),
        ]
    ]
    for line in window.row_lines:
        cells = [
            "<br>".join(
                filter(None, [" · ".join(map(_text, filter(None, view.rates(cell)))), _entry(view.entry(cell))])
            )
            for cell in ((line.number, j) for j in window.columns)
        ]
        rows.append([_entry(window.header(line)), *cells, *(_entry(margin.entry(line)) for margin in view.margins)])
    for margin in view.margins:
        corners = [_text(margin.corner)] + [""] * (len(view.margins) - 1)
        rows.append([margin.bottom_title, *(_entry(margin.entry(line)) for line in window.column_lines), *corners])
    return "\n\n".join(filter(None, [_table(rows), window.note]))


def _figure(figure: Any) -> str:
    if isinstance(figure, Listing):
        table = _table([list(map(_entry, row)) for row in (figure.header, *figure.rows)])
        return f"{table}\n\n{_drawing(figure.plot)}" if figure.plot else table
    return _drawing(figure) if isinstance(figure, Plot) or figure.path else _tableau(figure)


def to_markdown(handout: Handout) -> Iterator[str]:
    yield f"# {_text(handout.title)}\n\n{_text(handout.subtitle)}\n"
    for number, stage, opens_stage, scene in handout.slides():
        parts = [f"## {stage}" * opens_stage, f"### {number}. {_text(scene.title)}", _figure(scene.figure)]
        parts += [_entry(Entry(scene.z_line, "accent")), *map(_paragraph, scene.text.split("\n"))]
        yield "\n" + "\n\n".join(filter(None, parts)) + "\n"
