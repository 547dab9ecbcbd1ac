"""A block of numbers with the words round it: a label for each row and column, names, and titles."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from tui.files.cells import Kind, is_value, kind, shown, sign_of
from tui.files.layouts.finding import Extent, counts_up, find_extents, is_edge_label
from tui.files.layouts.parts import Names
from tui.files.names import tidy_name
from tui.files.sheet import FORBIDDEN, NUMBER, TEXT, Row, Sheet, check_cell_count
from tui.files.units import is_unit
from tui.files.words import is_caption, is_serial, rim_word, title_word

_MOST_LABEL_LINES = 6
_FARTHEST = 400


@dataclass(frozen=True, eq=False)
class Block:
    """`headings` and `labels` are the rows above and the columns beside that belong to it, nearest first.

    A block with no names of its own takes those of another, from `far_headings` or `far_labels`.
    `passed` are the rows of words inside it, and `remarks` the rows that touch it without being part of it.
    """

    sheet: Sheet
    rows: list[Row]
    columns: list[int]
    headings: list[Row]
    labels: list[int]
    far_headings: list[Row]
    far_labels: list[int]
    passed: list[Row]
    remarks: list[Row]

    @cached_property
    def row_labels(self) -> list[str]:
        beside = [[row.at(column) for row in self.rows] for column in self.labels]
        return _nearest_labels(beside, len(self.rows))

    @cached_property
    def column_labels(self) -> list[str]:
        above = [row.across(self.columns) for row in self.headings if not self._is_title(row)]
        return _nearest_labels(above, len(self.columns))

    def row_names(self, rows: list[Row]) -> Names:
        near, far = ([[row.at(column) for row in rows] for column in side] for side in (self.labels, self.far_labels))
        return _best_names(near) or _best_names(far)

    def column_names(self, columns: list[int]) -> Names:
        near, far = ([row.across(columns) for row in side] for side in (self.headings, self.far_headings))
        return _best_names(near) or _best_names(far)

    @cached_property
    def titles(self) -> list[str]:
        """The words that may say what the block holds, nearest first: its corner, those above it, those beside it."""
        first, last = self.columns[0], self.columns[-1]
        start = min([first, *self.labels]) if self.labels else first - 1
        found = []
        for row in self.headings:
            over = [cell for cell in row.across(self.columns) if cell]
            found += row.cells[max(start, 0) : first][::-1]
            if len(over) < 2 or len(over) * 2 <= len(self.columns):
                # Further right, a word is the heading of one column.
                early = [cell for cell in row.cells[first + 1 : (first + last) // 2 + 1] if not is_unit(cell)]
                found += [cell for cell in (row.at(first), *early) if not is_edge_label(cell) or len(over) == 1]
        for column in self.labels:
            beside = {row.at(column) for row in self.rows if not is_edge_label(row.at(column))} - {""}
            if len(beside) == 1 and len(self.rows) > 1:
                found += beside
        return [cell for cell in found if kind(cell) is Kind.TEXT]

    @property
    def is_named(self) -> bool:
        """Whether the rows have names. The word "Demand", and a word for the whole group, are none."""
        rows = [row for row, label in zip(self.rows, self.row_labels, strict=True) if not is_edge_label(label)]
        return _best_names([[row.at(column) for row in rows] for column in self.labels]) is not None

    def _is_title(self, row: Row) -> bool:
        """A lone word over the first column is a title, unless it heads a column of amounts."""
        first, *others = row.across(self.columns)
        return bool(others) and not any(others) and (len(self.rows) == 1 or rim_word(first)[1] != 2)

    def with_top_row_as_names(self) -> "Block":
        rows = self.rows[1:]
        used = [column for column in self.columns if any(row.at(column) for row in rows)]
        return replace(self, rows=rows, columns=used, headings=[self.rows[0], *self.headings])

    def with_first_column_as_names(self) -> "Block":
        return replace(self, columns=self.columns[1:], labels=[self.columns[0], *self.labels])

    def numbered(self) -> "Block | None":
        """The same block with a first row or column that counts 1, 2, 3 taken as names."""
        block, across = self, self.rows[0].across(self.columns)
        if len(self.rows) > 1 and not any(len(row.filled) > 1 for row in self.headings) and _counts(across):
            block = block.with_top_row_as_names()
        down = [row.at(block.columns[0]) for row in block.rows]
        if len(block.columns) > 1 and not self.is_named and (counts_up(down) or counts_up(down[:-1])):
            block = block.with_first_column_as_names()
        return None if block is self else block


def find_blocks(sheet: Sheet) -> list[Block]:
    return [
        _without_numbers_for_names(_without_remarks(labelled_block(sheet, extent))) for extent in find_extents(sheet)
    ]


def _counts(across: list[str]) -> bool:
    """Whether a row counts up, leaving aside its corner and the place over the supplies."""
    return any(map(counts_up, (across, across[1:], across[:-1], across[1:-1])))


def _nearest_labels(lines: list[list[str]], count: int) -> list[str]:
    """The nearest word, passing over units. For the last line, the word for an amount counts wherever it stands."""
    labels = [""] * count
    for line in reversed(lines):
        labels = [
            cell if cell and not (label and is_unit(cell)) else label for cell, label in zip(line, labels, strict=True)
        ]
    if not is_edge_label(labels[-1]):
        labels[-1] = next(
            (line[-1] for line in lines if rim_word(line[-1])[1] == 2 and line.count(line[-1]) == 1), labels[-1]
        )
    return labels


def _best_names(lines: list[list[str]]) -> Names:
    """The line with the most different words, so that units, remarks and group labels lose. The nearest wins a tie."""

    def worth(line: list[str]) -> int:
        different = set(line) - {""}
        return 0 if all((is_unit(cell) and len(cell) > 1) or sign_of(cell) for cell in different) else len(different)

    best = max(lines, key=worth, default=[])
    is_full = sum(map(bool, best)) * 2 > len(best)
    return list(map(tidy_name, best)) if is_full and worth(best) >= min(2, len(best)) else None


def labelled_block(sheet: Sheet, extent: Extent) -> Block:
    rows, columns, top = [sheet.rows[at] for at in extent.rows], extent.columns, extent.rows[0]
    check_cell_count(len(rows) * len(columns))
    above = sheet.rows[max(top - _FARTHEST, 0) : top][::-1]
    before = range(columns[0] - 1, max(columns[0] - _FARTHEST, -1), -1)
    labels, far_labels = _near_and_far((column, "".join([row.mark(column) for row in rows])) for column in before)
    # A title may stand over the names, or one cell out from a block that has none.
    start, end = max(min(labels, default=columns[0] - 1), 0), columns[-1] + 1
    near, far = _near_and_far((at, _marks_above(row, start, columns[0], end)) for at, row in enumerate(above))
    if not labels and not far_labels and all(row.mark(end) == TEXT for row in rows) and rows[0].mark(end + 1) != NUMBER:
        labels = [end]
    passed = [sheet.rows[at] for at in extent.passed]
    return Block(
        sheet, rows, columns, [above[at] for at in near], labels, [above[at] for at in far], far_labels, passed, []
    )


def _marks_above(row: Row, start: int, first: int, end: int) -> str:
    """Numbers that head a table, as "1 2 3 Supply" does, are words here."""
    marks = row.marks[start:end]
    return (
        marks.replace(NUMBER, TEXT)
        if NUMBER in marks and NUMBER not in row.marks[first:end] and TEXT in row.marks[first:end]
        else marks
    )


def _near_and_far(lines: Iterable[tuple[int, str]]) -> tuple[list[int], list[int]]:
    """Given lines and their marks going outwards, the lines of words before any numbers, and the next such lines."""
    rest = iter(lines)
    near = list(islice(_worded(rest, past_numbers=False), _MOST_LABEL_LINES))
    return near, list(islice(_worded(rest, past_numbers=True), _MOST_LABEL_LINES))


def _worded(lines: Iterator[tuple[int, str]], past_numbers: bool) -> Iterator[int]:
    for at, marks in lines:
        if marks.count(TEXT) + marks.count(FORBIDDEN) > marks.count(NUMBER) * 3:
            past_numbers = False
            yield at
        elif NUMBER in marks and not past_numbers:
            return


def _without_remarks(block: Block) -> Block:
    """A word and one number, such as "Year 2024", that touches rows of several."""

    def is_remark(row: Row, neighbour: Row) -> bool:
        cells = row.filled
        lone = len(cells) == 2 and kind(cells[0]) is Kind.TEXT and not rim_word(cells[0])[0]
        return lone and neighbour.marks.count(NUMBER) > 2 and not any(len(row.filled) > 2 for row in block.headings)

    rows, remarks = list(block.rows), []
    while len(rows) > 1 and is_remark(rows[0], rows[1]):
        remarks.append(rows.pop(0))
    while len(rows) > 2 and is_remark(rows[-1], rows[0]):
        remarks.append(rows.pop())
    return replace(block, rows=rows, remarks=remarks)


def _without_numbers_for_names(block: Block) -> Block:
    if len(block.rows) > 1 and _is_heading(block):
        block = block.with_top_row_as_names()
    if len(block.columns) > 1 and _is_column_of_names(block):
        block = block.with_first_column_as_names()
    return block


def _is_heading(block: Block) -> bool:
    """Whether the first row names the columns, though it holds numbers."""
    top, columns = block.rows[0], block.columns
    if any(kind(cell) is Kind.TEXT and is_edge_label(cell) for cell in top.cells[columns[0] + 1 : columns[-1] + 1]):
        return True
    if any(len(row.filled) > 1 for row in block.headings[:1]) and block.column_names(columns):
        return False
    marks = top.marks[columns[0] : columns[-1] + 1]
    if marks.count(TEXT) > marks.count(NUMBER):
        return True
    corner, *labels = block.row_labels
    down = [row.at(columns[0]) for row in block.rows[1:] if is_value(row.at(columns[0]))]
    is_grouped = bool(block.headings or block.labels) and not top.at(columns[0])
    if is_grouped and counts_up(down) and counts_up([cell for cell in top.across(columns) if is_value(cell)]):
        return True
    numbers = [cell for cell in top.across(columns) if is_value(cell)]
    captions = [corner, top.at(columns[0])]
    if any(is_caption(cell) or title_word(cell) not in (None, "supply", "demand") for cell in captions):
        return counts_up(numbers) or (_rises(numbers) and len(shown(numbers[0])) > 2)
    has_a_rim = any(rim_word(label)[1] == 2 for label in labels)
    return not corner and all(labels) and (counts_up(numbers) or (has_a_rim and len(numbers) == len(columns) > 1))


def _rises(cells: list[str]) -> bool:
    whole = len(cells) > 1 and all(shown(cell).isascii() and shown(cell).isdigit() and len(cell) < 12 for cell in cells)
    return whole and all(int(shown(a)) < int(shown(b)) for a, b in pairwise(cells))


def _is_column_of_names(block: Block) -> bool:
    cells = [row.at(block.columns[0]) for row in block.rows]
    others = block.column_labels[1:]
    heads_a_rim = any(rim_word(label)[1] == 2 for label in others)
    words = [cell for cell in cells[0 if heads_a_rim else 1 :] if kind(cell) is Kind.TEXT]
    numbers = [cell for cell in cells if is_value(cell)]
    if block.is_named:
        return False
    if any(map(is_edge_label, words)):
        return True
    if len(set(numbers)) < len(numbers) or not all(shown(cell).isdigit() for cell in numbers):
        return False
    over = next((row.at(block.columns[0]) for row in block.headings[:1]), "")
    are_others_headed = all(others[:-1]) and bool(others[0])
    if over:
        is_a_kind = is_caption(over) and not all(map(is_caption, others))
        is_a_title = counts_up(numbers) and title_word(over) not in (None, "supply", "demand")
        return is_serial(over) or (are_others_headed and (is_a_kind or is_a_title))
    return are_others_headed and ((heads_a_rim and bool(cells[-1])) or counts_up(numbers))
