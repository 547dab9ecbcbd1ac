"""Telling a table's numbers from the titles, headings, names and notes around them."""

from dataclasses import dataclass, replace

from engine.model.numbers import quoted
from tui.files.cells import Kind, is_value, kind, shown
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet, check_cell_count
from tui.files.words import is_total, rim_word

_MOST_HEADINGS = 6


@dataclass(frozen=True)
class Frame:
    """`rows` and `columns` hold the numbers; `headings` and `labels` are the rows and columns that name them."""

    sheet: Sheet
    rows: list[Row]
    columns: list[int]
    headings: list[Row]
    labels: list[int]
    notices: list[str]

    def row_label(self, row: Row) -> str:
        return max((row.at(column) for column in reversed(self.labels)), key=_telling, default="")

    def column_label(self, column: int) -> str:
        return max((row.at(column) for row in reversed(self.headings)), key=_telling, default="")

    def row_names(self, rows: list[Row]) -> list[str] | None:
        return _fullest([[row.at(column) for row in rows] for column in self.labels])

    def column_names(self, columns: list[int]) -> list[str] | None:
        return _fullest([[row.at(column) for column in columns] for row in self.headings])

    def numbered(self) -> "Frame | None":
        """The same table with a first row or column that counts 1, 2, 3 taken as names."""
        frame = self
        across = [self.rows[0].at(column) for column in self.columns]
        if not any(len(row.filled) > 1 for row in self.headings) and (_counts(across[1:]) or _counts(across)):
            frame = replace(frame, rows=frame.rows[1:], headings=[*frame.headings, frame.rows[0]])
        down = [row.at(self.columns[0]) for row in frame.rows]
        if not self.labels and _counts(down):
            frame = replace(frame, columns=frame.columns[1:], labels=frame.columns[:1])
        return frame if frame is not self and frame.rows and frame.columns else None


def _telling(label: str) -> tuple[int, bool]:
    return rim_word(label)[1], bool(label)


def _fullest(options: list[list[str]]) -> list[str] | None:
    best = max(reversed(options), key=lambda names: sum(map(bool, names)), default=[])
    return list(map(shown, best)) if sum(map(bool, best)) * 2 > len(best) else None


def _counts(cells: list[str]) -> bool:
    """Whether the cells count up from 0 or 1, the last one aside."""
    numbers = list(map(shown, cells[:-1]))
    return len(numbers) > 1 and any(numbers == list(map(str, range(k, k + len(numbers)))) for k in (0, 1))


def value_count(row: Row) -> int:
    return sum(map(is_value, row.cells))


def find_frame(sheet: Sheet, rows: list[Row]) -> Frame:
    notices: list[str] = []
    first = _first_data_row(rows)
    filled = [at for at in range(first, len(rows)) if rows[at].has_values]
    if not filled:
        raise InputError(sheet.place(rows[0]) if rows else "", "no table of numbers was found")
    typical = value_count(rows[first])
    while len(filled) > 2 and (
        _is_remark(rows[filled[-1]], typical) or _is_total_of_rim(*(rows[at] for at in filled[-2:]))
    ):
        filled.pop()
    last = filled[-1]
    headings = [
        row for row in rows[max(0, first - _MOST_HEADINGS) : first] if not row.has_values or row is rows[first - 1]
    ]
    data = []
    for at, row in enumerate(rows[first : last + 1]):
        if row.has_values or (
            Kind.FORBIDDEN in row.kinds and (at > 1 or Kind.TEXT not in set(map(kind, row.filled[1:])))
        ):
            data.append(row)
        elif len(data) == 1 and at <= _MOST_HEADINGS:
            headings.append(row)
        else:
            raise InputError(sheet.place(row), f"{quoted(row.filled[0])} stands inside the table, but holds no numbers")
    for row in rows[:first] + rows[last + 1 :]:
        numbers = row.has_values if len(row.filled) > 1 else sum(map(is_value, row.filled[0].split()[:99])) > 1
        if numbers and len(notices) < 3 and not (row in headings and _is_heading(row)):
            notices.append(
                f"Skipped {sheet.place(row)}, {quoted(' '.join(map(shown, row.filled)))}, as a title or a note."
            )
    used = sorted({column for row in data for column in row.columns})
    check_cell_count(len(data) * len(used))
    labels = _label_columns(data, used, headings)
    columns = [column for column in used if column not in labels]
    if any(len(columns) > 2 and is_total(r.at(columns[-1])) and rim_word(r.at(columns[-2]))[1] == 2 for r in headings):
        columns.pop()
    return Frame(sheet, data, columns, headings, labels, notices)


def _first_data_row(rows: list[Row]) -> int:
    for at, row in enumerate(rows):
        if not row.has_values:
            continue
        cells, following = row.filled, rows[at + 1 : at + 4]
        if rim_word(cells[-1])[0] and any(other.has_values for other in following):
            continue
        wordy = any(kind(cell) is Kind.TEXT and not rim_word(cell)[0] for cell in cells)
        if not (
            wordy and following and (_is_heading(following[0]) or _is_remark(row, max(map(value_count, following))))
        ):
            return at
    return len(rows)


def _is_heading(row: Row) -> bool:
    return len(row.filled) > 1 and (not row.has_values or bool(rim_word(row.filled[-1])[0]))


def _is_remark(row: Row, typical_count: int) -> bool:
    """A word and one number, such as "Total 28" or "Year 2024", beside rows of several."""
    cells = row.filled
    lone = len(cells) == 2 and kind(cells[0]) is Kind.TEXT and not rim_word(cells[0])[0]
    return lone and typical_count > 2


def _is_total_of_rim(above: Row, row: Row) -> bool:
    return is_total(row.filled[0]) and rim_word(above.filled[0])[1] == 2


def _label_columns(data: list[Row], used: list[int], headings: list[Row]) -> list[int]:
    """Leading and trailing columns of words. A first column of numbers is names if a rim's label stands in it."""

    def wordy(column: int) -> bool:
        cells = [row.at(column) for row in data]
        words, values = sum(kind(cell) is Kind.TEXT for cell in cells), sum(map(is_value, cells))
        if column == used[0]:
            return words > values
        # Anywhere else one number, or a rim's heading, shows that the words are misprints.
        return words > 0 and not values and not any(rim_word(row.at(column))[1] == 2 for row in headings)

    labels = [column for column in dict.fromkeys(used[:3] + used[-1:]) if wordy(column)]
    labels = [c for c in labels if c == used[-1] or sum(other not in labels for other in used if other < c) <= 1]
    rim_in_first = any(rim_word(row.at(used[0]))[0] for row in (data[0], data[-1]))
    if not labels and rim_in_first and any(rim_word(row.at(used[-1]))[0] for row in headings):
        return used[:1]
    return labels
