"""A Sheet from a table whose cells may span several rows or columns, as in HTML and LaTeX."""

from typing import NamedTuple

from tui.files.areas import Area
from tui.files.sheet import Sheet, check_cell_count, kept_rows

_WIDEST_SPAN = 1000


class Span(NamedTuple):
    text: str
    rows: int = 1
    columns: int = 1


def spanned_sheet(name: str, table: list[list[Span]], *, covered_cells_are_written: bool) -> Sheet:
    """LaTeX writes an empty cell under one that spans rows; HTML leaves it out."""
    lines, merged = [], []
    covered_until: dict[int, int] = {}
    count = 0
    for number, spans in enumerate(table, 1):
        cells: list[str] = []
        for span in spans:
            while not covered_cells_are_written and covered_until.get(len(cells), 0) >= number:
                cells.append("")
            left, width = len(cells), min(span.columns, _WIDEST_SPAN)
            cells.append(" ".join(span.text.split()))
            if span.rows > 1 or width > 1:
                bottom = min(number + span.rows - 1, len(table))
                merged.append(Area(number, left, bottom, left + width - 1))
                covered_until.update(dict.fromkeys(range(left, left + width), bottom))
                cells += [""] * (width - 1)
        count += len(cells)
        check_cell_count(count)
        lines.append((number, cells))
    return Sheet(kept_rows(lines), name=name, merged=tuple(merged))
