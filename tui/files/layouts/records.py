"""The rows of a list of routes, held by column, and what is left of the sheet without them."""

from dataclasses import dataclass, replace
from functools import cached_property

from tui.files.layouts.route_header import Header
from tui.files.refusal import InputError
from tui.files.sheet import NUMBER, TEXT, Row, Sheet, kept_rows
from tui.files.words import is_caption, is_total, is_worked_out, net_sign, rim_word


@dataclass(frozen=True, eq=False)
class Records:
    """The sheet's bulk, if it has one, and then `rows`."""

    sheet: Sheet
    header: Header
    rows: list[Row]
    notices: list[str]

    @cached_property
    def numbers(self) -> list[int] | range:
        own = [row.number for row in self.rows]
        bulk = self.sheet.bulk
        return own if bulk is None else range(bulk.numbers.start, max(own, default=bulk.numbers[-1]) + 1)

    def for_each_rate(self) -> list["Records"]:
        """The list itself, and again with each other column that could as well be its costs."""
        return [self, *map(self.with_rate, self.header.rivals)]

    def with_rate(self, column: int) -> "Records":
        header = self.header
        columns = {key: own for key, own in header.columns.items() if own != column} | {"r": column}
        unused = sorted({*header.unused, *header.columns.values()}.difference(columns.values()))
        return replace(self, header=replace(header, columns=columns, unused=unused, rivals=[]))

    def column(self, column: int) -> list[str]:
        own = [row.at(column) for row in self.rows]
        return self.sheet.bulk.columns[column] + own if self.sheet.bulk else own

    def place(self, record: int, column: int | None = None) -> str:
        numbers = self.sheet.bulk.numbers if self.sheet.bulk else range(0)
        row = Row(numbers[record], []) if record < len(numbers) else self.rows[record - len(numbers)]
        return self.sheet.place(row, column)


def split_records(sheet: Sheet, header: Header) -> tuple[Records, Sheet]:
    start = end = sheet.rows.index(header.row) + 1
    rows: list[Row] = []
    for row in sheet.rows[start:]:
        step = row.number - sheet.rows[end - 1].number
        if _begins_another_table(row, header, follows_a_gap=bool(rows) and step > sheet.spacing):
            break
        end += 1
        if _is_a_record(row, header):
            rows.append(row)
    if not rows and not sheet.bulk:
        raise InputError(sheet.place(header.row), "no routes follow the header")
    span = header.span
    beside = kept_rows(
        (row.number, [cell if column not in span else "" for column, cell in enumerate(row.cells)])
        for row in sheet.rows[start - 1 : end]
        if span.start or len(row.cells) > span.stop
    )
    rest = replace(sheet, rows=sheet.rows[: start - 1] + beside + sheet.rows[end:], bulk=None)
    notices = _check_widths(sheet, header, rows)
    if not sheet.bulk and (filled := _with_sources_filled_down(rows, header)):
        rows, notices = filled, [*notices, "A route with no source was given the one above it."]
    return Records(sheet, header, rows, notices), rest


def _with_sources_filled_down(rows: list[Row], header: Header) -> list[Row] | None:
    """As in a pivot table, where each source is named once, on the first of its routes. None for any other list."""
    source, destination = header.columns["source"], header.columns["destination"]
    rates = [header.columns[key] for key in "rst" if key in header.columns]
    names = [row.at(source) for row in rows if row.at(source)]
    is_grouped = 1 < len(names) == len(set(names)) and bool(rows[0].at(source)) and len(names) * 2 <= len(rows)
    if not is_grouped or not all(row.at(destination) and any(map(row.at, rates)) for row in rows):
        return None
    filled, name = [], ""
    for row in rows:
        name = row.at(source) or name
        filled.append(replace(row, cells=[*row.across(list(range(source))), name, *row.cells[source + 1 :]]))
    return filled


def _begins_another_table(row: Row, header: Header, follows_a_gap: bool) -> bool:
    span = slice(header.span.start, header.span.stop)
    cells, marks = row.cells[span], row.marks[span]
    ends = [row.at(header.columns[end]) for end in ("source", "destination")]
    if NUMBER in marks:
        return rim_word(ends[0])[1] == 2 and row.mark(header.columns["destination"]) != TEXT
    if cells == header.row.cells[span] or all(map(net_sign, ends)):
        return False
    if follows_a_gap and any(row.mark(header.columns[key]) == TEXT for key in "rst" if key in header.columns):
        return True
    headings = cells if is_caption(ends[0]) else [cell for cell in cells if cell not in ends]
    return any(map(net_sign, headings)) or any(rim_word(cell)[1] == 2 for cell in cells)


def _is_a_record(row: Row, header: Header) -> bool:
    """Not a repeated header, a note or a total."""
    ends = [header.columns[end] for end in ("source", "destination")]
    span = slice(header.span.start, header.span.stop)
    if row.mark(ends[0]) == row.mark(ends[1]) == TEXT:
        return row.cells[span] != header.row.cells[span]
    first = next(filter(None, row.cells[span]), "")
    if is_total(first) or is_worked_out(first):
        return False
    return NUMBER in row.marks[span] or all(map(row.at, ends))


def _check_widths(sheet: Sheet, header: Header, rows: list[Row]) -> list[str]:
    """A delimited line with a cell too many or too few has its numbers under the wrong headings."""
    full = header.row.width
    if not full:
        return []
    last_rate = max(header.columns[key] for key in "rst" if key in header.columns)
    for row in rows:
        if row.width and (len(row.cells) > full or row.width <= last_rate):
            raise InputError(sheet.place(row), f"has {row.width} cells, but the header has {full}")
    short = [row for row in rows if row.width and row.width < min(full, header.span.stop - 1)]
    if short and (sheet.bulk or len(short) * 2 < len(rows)):
        return [f"There are fewer cells on {sheet.place(short[0])} than in the header; check that none is missing."]
    return []
