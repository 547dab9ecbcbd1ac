"""Cutting a sheet into blocks of numbers.

A block starts at the first number that no block holds yet, and grows as a rectangle. It takes in every row and column
of numbers that touches it. It crosses empty lines, and lines of signs, only to something that reads as more of the
same table: a new name after names, or a total or an amount. Headings, a title or a repeated name begin another table.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tui.files.cells import shown
from tui.files.refusal import InputError
from tui.files.sheet import BLANK, FORBIDDEN, NUMBER, SIGN, TEXT, Row, Sheet
from tui.files.units import is_unit
from tui.files.words import has_total, is_serial, is_worked_out, rim_word, title_word

_TAKEN = "#"
_MOST_BLOCKS = 2000
# How many rows without numbers are looked past, for a heading above or for more of the table below.
_LOOK = 60
_RUN = re.compile(f"[{NUMBER}{FORBIDDEN}]+")


class Extent(NamedTuple):
    """Places in `Sheet.rows`, and columns. `passed` are the rows of words that stand between the block's rows."""

    rows: list[int]
    columns: list[int]
    passed: list[int]


def find_extents(sheet: Sheet) -> Iterator[Extent]:
    marks = [row.marks for row in sheet.rows]
    lists, count = _bare_lists(sheet.rows), 0
    for at in range(len(marks)):
        while (column := marks[at].find(NUMBER)) >= 0:
            if (count := count + 1) > _MOST_BLOCKS:
                raise InputError(sheet.place(sheet.rows[at]), "the numbers are scattered, and form no table")
            yield _Growth(sheet.rows, marks, lists, at, column).grown()


def _bare_lists(rows: list[Row]) -> set[int]:
    """The rows of numbers that follow the word "supply" or "demand", on a sheet that has both so."""
    found = {}
    for at, row in enumerate(rows):
        marks = row.marks.lstrip(BLANK)
        if marks.startswith(TEXT) and TEXT not in marks[1:]:
            label = row.cells[-len(marks)]
            role, score = rim_word(label)
            if score == 2 and NUMBER in marks and not has_total(label):
                found[at] = role
            elif score == 2 and marks == TEXT and at + 1 < len(rows):
                below = rows[at + 1].marks
                if TEXT not in below and below.count(NUMBER) > 1:
                    found[at + 1] = role
    return set(found) if len(set(found.values())) == 2 else set()


def counts_up(cells: list[str]) -> bool:
    """Whether the cells are 1, 2, 3 or 0, 1, 2, as numbers that serve for names are."""
    first = shown(cells[0]) if len(cells) > 1 else ""
    return first in ("0", "1") and all(shown(cell) == str(number) for number, cell in enumerate(cells, int(first)))


def is_edge_label(label: str) -> bool:
    """Whether the label is of amounts or totals, and so no name."""
    return bool(rim_word(label)[0]) or is_worked_out(label)


class _Growth:
    """One block as it grows. `marks` is shared by all the blocks, which strike out the cells that they take."""

    def __init__(self, rows: list[Row], marks: list[str], lists: set[int], top: int, left: int) -> None:
        self._sheet_rows, self._marks, self._lists = rows, marks, lists
        self._rows, self._passed = [top], list[int]()
        run = _RUN.match(marks[top], left)
        self._left, self._right = left, left + len(run[0].rstrip(FORBIDDEN)) - 1 if run else left
        self._reach = self._under_the_same_headings()
        self._labels: set[str] = set()
        self._labelled = 0

    def grown(self) -> Extent:
        size = (0, 0)
        while size != (size := (len(self._rows), self._right - self._left)):
            while self._take_row_below(across_gaps=False) or self._take_row_above():
                pass
            while self._take_column_left() or self._take_column_right():
                pass
            if size == (len(self._rows), self._right - self._left):
                while self._take_row_below(across_gaps=True):
                    pass
        return Extent(self._rows, self._strike_out(), self._passed)

    def _strike_out(self) -> list[int]:
        """The columns that hold values."""
        left, end = self._left, self._right + 1
        patterns = {self._marks[at][left:end] for at in self._rows}
        for at in self._rows:
            marks = self._marks[at]
            self._marks[at] = marks[:left].ljust(left, BLANK) + _TAKEN * (end - left) + marks[end:]
        empty = (BLANK, SIGN, "")
        return [left + k for k in range(end - left) if any(pattern[k : k + 1] not in empty for pattern in patterns)]

    def _mark(self, at: int, column: int) -> str:
        return self._marks[at][column : column + 1] or BLANK

    def _column(self, column: int) -> str:
        return "".join([self._marks[at][column : column + 1] for at in self._rows])

    def _heading_row(self, column: int) -> int | None:
        """The nearest row with a word in this column. A unit counts only if nothing stands over it."""
        top, with_a_unit = self._rows[0], None
        for at in range(top - 1, max(top - _LOOK, -1), -1):
            if (mark := self._mark(at, column)) in (NUMBER, _TAKEN):
                break
            if mark == TEXT and not is_unit(self._sheet_rows[at].cells[column]):
                return at
            if mark == TEXT:
                with_a_unit = at
        return with_a_unit

    def _heading(self, column: int) -> str:
        at = self._heading_row(column)
        return "" if at is None else self._sheet_rows[at].cells[column]

    def _label(self, at: int) -> str:
        before = self._marks[at][: self._left].rstrip(BLANK + SIGN)
        return self._sheet_rows[at].cells[len(before) - 1] if before.endswith((TEXT, FORBIDDEN)) else ""

    def _under_the_same_headings(self) -> range:
        """The columns in which the block may yet find numbers, though most of its cells be empty."""
        top, left, right = self._rows[0], self._left, self._right
        if (heading := self._heading_row(left)) is not None:
            while left > 0 and self._mark(heading, left - 1) == TEXT and self._mark(top, left - 1) == BLANK:
                left -= 1
            while self._mark(heading, right + 1) == TEXT and self._mark(top, right + 1) in (BLANK, NUMBER, FORBIDDEN):
                right += 1
        return range(left, right + 1)

    def _take_row_above(self) -> bool:
        """Only a row of forbidden routes can be left above, since a block starts at its first number."""
        at = self._rows[0] - 1
        if at < 0 or not self._is_all_forbidden(at) or self._empty_rows_between(at, at + 1):
            return False
        self._rows.insert(0, at)
        return True

    def _is_all_forbidden(self, at: int) -> bool:
        marks = self._marks[at][self._left : self._right + 1]
        return marks == FORBIDDEN * (self._right + 1 - self._left) and (len(marks) > 1 or bool(self._label(at)))

    def _empty_rows_between(self, above: int, below: int) -> bool:
        return self._sheet_rows[below].number - self._sheet_rows[above].number > below - above

    def _take_row_below(self, across_gaps: bool) -> bool:
        last = self._rows[-1]
        start, end = min(self._left, self._reach.start), max(self._right + 1, self._reach.stop)
        for at in range(last + 1, min(last + _LOOK if across_gaps else last + 2, len(self._marks))):
            marks = self._marks[at][start:end]
            if _TAKEN in marks:
                return False
            if NUMBER in marks or self._is_all_forbidden(at):
                if self._is_a_list_apart(at):
                    return False
                touches = at == last + 1 and not self._empty_rows_between(last, at)
                if not (self._continues(at) if touches else across_gaps and self._continues_after_gap(last, at)):
                    return False
                self._rows.append(at)
                if NUMBER in marks:
                    self._left = min(self._left, start + marks.find(NUMBER))
                    self._right = max(self._right, start + marks.rfind(NUMBER))
                return True
        return False

    def _continues(self, at: int) -> bool:
        """Whether a row that touches the block is part of it. With a misprint in it, it still is."""
        marks = self._marks[at][self._left : self._right + 2]
        if TEXT not in marks or len(self._rows) == 1:
            return True
        cells = self._sheet_rows[at].cells[self._left : self._right + 2]
        numbers = [cell for cell, mark in zip(cells, marks, strict=True) if mark == NUMBER]
        return not (counts_up(numbers) and any(map(is_edge_label, cells)))

    def _is_a_list_apart(self, at: int) -> bool:
        """Whether this row or the block is a bare list of amounts. Under headings, such rows are a table's rims."""
        if at not in self._lists and self._rows[0] not in self._lists:
            return False
        headings = {self._heading_row(column) for column in (self._left, self._left + 1)}
        return len(headings) > 1 or None in headings

    def _continues_after_gap(self, last: int, at: int) -> bool:
        worded, signed = [], False
        count = self._marks[at][self._left : self._right + 1].count(NUMBER)
        for between in range(last + 1, at):
            marks = self._marks[between][self._left : self._right + 1]
            if SIGN in marks:
                signed = True
            elif (TEXT in marks or self._label(between)) and not self._repeats_the_headings(between, at):
                if marks.count(TEXT) * 2 >= max(count, 1):
                    return False
                worded.append(between)
        titles = [cell for between in worded for cell in self._sheet_rows[between].cells[: self._right + 1]]
        fits = signed or (not any(map(title_word, titles)) and self._reads_on(at, bool(worded)))
        if fits:
            self._passed += worded
        return fits

    def _repeats_the_headings(self, at: int, following: int) -> bool:
        """As at the top of each printed page."""
        heading, rows = self._heading_row(self._left), self._sheet_rows
        return heading is not None and following == at + 1 and rows[heading].cells == rows[at].cells

    def _reads_on(self, at: int, after_words: bool) -> bool:
        rows, label = self._rows, self._label(at)
        self._labels.update(map(self._label, rows[self._labelled :]))
        self._labelled = len(rows)
        if label and label in self._labels:
            return False
        if is_edge_label(label):
            # A lone figure, such as the total cost, is a block of its own.
            return self._marks[at][self._left : self._right + 1].count(NUMBER) > 1
        last_label, marks = self._label(rows[-1]), self._marks[at][self._left : self._right + 1]
        if marks.startswith(TEXT) and not label:
            # Where the names are numbers, the word for the amounts stands among them.
            word = self._sheet_rows[at].cells[self._left]
            is_full = marks.count(NUMBER) >= max(self._right - self._left - 1, 2)
            return is_full or rim_word(word)[0] is not None
        if label and not last_label and self._label(rows[0]):
            return False
        if not after_words and not is_edge_label(last_label) and self._is_double_spaced(at):
            return True
        ends_in_a_rim = len(rows) > 1 and (is_edge_label(last_label) or self._lacks_the_corner(rows[-1], rows[-2]))
        row = self._sheet_rows[at]
        numbers = [cell for cell in row.cells[self._left : self._right + 1] if cell and not is_edge_label(cell)]
        if ends_in_a_rim or (len(rows) > 1 and counts_up(numbers) and (len(numbers) > 2 or after_words)):
            return False
        if not last_label:
            return not label and not after_words
        if not label:
            return not after_words and self._lacks_the_corner(at, rows[-1])
        if title_word(label) or (label.endswith(":") and not last_label.endswith(":")):
            return False
        return len(numbers) * 2 > self._right - self._left or not self._empty_rows_between(rows[-1], at)

    def _is_double_spaced(self, at: int) -> bool:
        """Whether an empty row follows every row so far, and this one ends where they do, or just before."""
        last = self._rows[-1]
        if len(self._rows) == 1:
            return self._right > self._left and self._marks[at].rfind(NUMBER, 0, self._right + 2) == self._right
        is_spaced = self._empty_rows_between(self._rows[-2], last) and not self._lacks_the_corner(last, self._rows[-2])
        return is_spaced and self._marks[at].rfind(NUMBER, 0, self._right + 2) in (self._right - 1, self._right)

    def _lacks_the_corner(self, at: int, above: int) -> bool:
        ends = (self._mark(at, self._right), self._mark(above, self._right))
        full = self._marks[at][self._left : self._right].count(NUMBER) * 2 >= self._right - self._left
        return full and self._right > self._left and ends == (BLANK, NUMBER)

    def _holds_values(self, column: int) -> bool:
        marks = self._column(column)
        if _TAKEN in marks:
            return False
        if NUMBER in marks:
            return True
        # M and X can be names, and a dash cannot.
        cells = (self._sheet_rows[at].at(column) for at in self._rows)
        return FORBIDDEN in marks and TEXT not in marks and (column > self._left or not any(map(str.isalpha, cells)))

    def _take_column_left(self) -> bool:
        marks = self._column(self._left - 1) if self._left else ""
        if not marks or marks.count(TEXT) > marks.count(NUMBER) or not self._holds_values(self._left - 1):
            return False
        self._left -= 1
        return True

    def _take_column_right(self) -> bool:
        column, signed = self._right + 1, False
        while (marks := self._column(column)) and not marks.strip(BLANK + SIGN):
            signed = signed or SIGN in marks
            column += 1
        if not self._holds_values(column):
            return False
        if column > self._right + 1 and not signed and (TEXT in marks or not self._reads_across(column)):
            return False
        self._right = column
        return True

    def _begins_a_table(self, column: int) -> bool:
        """Whether it is serial numbers with names after them."""
        cells = [cell for at in self._rows if (cell := self._sheet_rows[at].at(column))]
        return counts_up(cells) and TEXT in self._column(column + 1)

    def _reads_across(self, column: int) -> bool:
        top, heading = self._rows[0], self._heading(column)
        if top and self._mark(top - 1, column) == _TAKEN and not self._empty_rows_between(top - 1, top):
            return False
        headings = [self._heading(own) for own in range(self._left, self._right + 1)]
        if heading and (heading in headings or is_serial(heading) or self._begins_a_table(column)):
            return False
        if is_edge_label(heading):
            return True
        if len(headings) > 1 and is_edge_label(headings[-1]):
            return False
        if headings[-1]:
            return bool(heading) and self._heading_row(column) == self._heading_row(self._right)
        is_a_rim = len(self._rows) > 1 and self._lacks_the_corner(self._rows[-1], self._rows[-2])
        return not heading and not is_a_rim
