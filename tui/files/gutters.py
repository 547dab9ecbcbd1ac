"""Splitting a printed table at its gutters: the runs of spaces that go down through all of its lines.

Counting words cannot place a second column of names, or a table beside another, since names hold spaces too.
"""

import bisect

from tui.files.cells import Kind, is_value, kind, sign_of
from tui.files.pieces import Pieces

_FEWEST_COLUMNS = 3


def split_at_gutters(phrases: dict[int, Pieces]) -> dict[int, list[str]] | None:
    """The cells of each line, from its phrases. None if they do not line up, or if counting words will do."""
    rows = [row for row in phrases.values() if len(row) > 1]
    if not any(map(_has_a_later_name, rows)) or any(_is_run_together(row) for row in phrases.values()):
        return None
    starts = _column_starts(rows)
    lines = {}
    for number, row in phrases.items():
        cells = {max(bisect.bisect_right(starts, piece.start) - 1, 0): piece.text for piece in row}
        if len(cells) < len(row):
            return None
        lines[number] = [cells.get(column, "") for column in range(max(cells) + 1)]
    # A column that one line has to itself is a cell out of line; but the first may hold a group's label.
    counts = (sum(any(cells[column : column + 1]) for cells in lines.values()) for column in range(1, len(starts)))
    return lines if len(starts) >= _FEWEST_COLUMNS and min(counts) > 1 else None


def _has_a_later_name(row: Pieces) -> bool:
    has_a_word = any(kind(piece.text) is Kind.TEXT and not sign_of(piece.text) for piece in row[1:])
    return has_a_word and any(is_value(piece.text) for piece in row)


def _is_run_together(row: Pieces) -> bool:
    return any(sum(map(is_value, piece.text.split())) > 1 for piece in row)


def _column_starts(rows: list[Pieces]) -> list[int]:
    starts, end = [], -1
    for piece in sorted((piece for row in rows for piece in row), key=lambda piece: piece.start):
        if piece.start > end:
            starts.append(piece.start)
        end = max(end, piece.end)
    return starts
