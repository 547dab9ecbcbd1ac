"""A table as rows of text, whichever kind of file it came from."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from engine.model.problem import MAX_CELLS
from tui.files.areas import Area
from tui.files.areas import column_letters as column_letters
from tui.files.cells import Kind, kind
from tui.files.refusal import InputError

# A list of routes spends seven cells on each.
MAX_FILLED = 8 * MAX_CELLS


@dataclass(frozen=True, eq=False)
class Row:
    """`width` is how many cells a delimited line really had; elsewhere missing cells are simply empty."""

    number: int
    cells: list[str]
    width: int | None = None

    def at(self, column: int) -> str:
        return self.cells[column] if 0 <= column < len(self.cells) else ""

    @cached_property
    def kinds(self) -> frozenset[Kind]:
        return frozenset(map(kind, set(self.cells)))

    @property
    def has_values(self) -> bool:
        return Kind.NUMBER in self.kinds or Kind.RATES in self.kinds

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))

    @property
    def columns(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]


@dataclass(frozen=True, eq=False)
class Sheet:
    """Only rows that hold something are kept. `delimiter` is " " for aligned text and "" for a workbook.

    The fields after `name` are what a workbook says of its cells. The table reader acts on them, and words the notices.
    """

    rows: list[Row]
    delimiter: str = ""
    name: str = ""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    merged: tuple[Area, ...] = ()

    @cached_property
    def _by_number(self) -> dict[int, Row]:
        return {row.number: row for row in self.rows}

    def row(self, number: int) -> Row:
        """The row with this number, which may be an empty one."""
        return self._by_number.get(number) or Row(number, [])

    def place(self, row: Row, column: int | None = None) -> str:
        if self.delimiter == " " and column is not None:
            column = sum(map(bool, row.cells[:column]))
        if self.delimiter:
            where = f"line {row.number}" if column is None else f"line {row.number}, column {column + 1}"
            return f"{self.name}, {where}" if self.name else where
        where = f"row {row.number}" if column is None else f"cell {column_letters(column)}{row.number}"
        return f'sheet "{self.name}", {where}'


def kept_rows(lines: Iterable[tuple[int, list[str]]], delimited: bool = False) -> list[Row]:
    rows, count = [], 0
    for number, written in lines:
        cells = list(map(str.strip, written))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, cells, len(written) if delimited else None))
            check_cell_count(count := count + len(cells))
    return rows


def check_cell_count(count: int) -> None:
    if count > MAX_FILLED:
        raise InputError("", f"has too many cells; a problem may have {MAX_CELLS:,} routes")
