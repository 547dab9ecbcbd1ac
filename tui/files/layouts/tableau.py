"""The tableau: costs, with the supplies down one edge and the demands along another."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from engine.model.numbers import Rational
from engine.model.problem import check_size, read_amount
from tui.files.cells import Kind, kind, shown, token
from tui.files.layouts import Grid, Parts
from tui.files.layouts.frame import Frame, find_frame
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import is_total, rim_word

_NAMES = {(-1, -1): "tableau", (0, 0): "rims-first", (0, -1): "demand-top", (-1, 0): "supply-left"}


def tableau_offers(sheet: Sheet, decimal: str, rows: list[Row] | None = None) -> Iterator[Parts]:
    frame = find_frame(sheet, sheet.rows if rows is None else rows)
    check_size(len(frame.rows) - 1, len(frame.columns) - 1)
    for row in frame.rows[1:-1]:
        if rim_word(frame.row_label(row))[1] == 2:
            raise InputError(sheet.place(row), "the table goes on after this rim; title three blocks r, s and t")
    offers = list(_offers(frame, decimal))
    yield from offers
    # If the last row looks like demands, a short first row has simply lost a number.
    usual = any(parts.name == "tableau" and parts.strength > 1 for parts in offers)
    if not usual and (shifted := _with_first_row_shifted(frame)):
        yield from (parts for parts in _offers(shifted, decimal) if parts.name == "rims-first")
    if numbered := frame.numbered():
        for parts in _offers(numbered, decimal):
            if parts.name == "tableau":
                yield replace(parts, name="numbered", description=f"{parts.description}, and numbers for names")


def _with_first_row_shifted(frame: Frame) -> Frame | None:
    """Demands on top are often typed with no empty corner before them."""
    top, columns = frame.rows[0], frame.columns
    if frame.labels or top.at(columns[-1]) or not top.at(columns[0]) or len(top.cells) < (top.width or 0):
        return None
    moved = Row(top.number, [""] * (columns[0] + 1) + top.cells[columns[0] :])
    notice = f"The short {frame.sheet.place(top)} was read as the demands, and the first column as the supplies."
    return replace(frame, rows=[moved, *frame.rows[1:]], notices=[*frame.notices, notice])


def _offers(frame: Frame, decimal: str) -> Iterator[Parts]:
    if len(frame.rows) < 2 or len(frame.columns) < 2:
        return
    for row_end, column_end in product((-1, 0), repeat=2):
        rim_row, rim_column = frame.rows[row_end], frame.columns[column_end]
        rows = [row for row in frame.rows if row is not rim_row]
        columns = [column for column in frame.columns if column != rim_column]
        down = Grid.line(frame.sheet, [(row, rim_column) for row in rows])
        across = Grid.line(frame.sheet, [(rim_row, column) for column in columns])
        labels = frame.row_label(rim_row), frame.column_label(rim_column)
        (row_rim, row_score), (column_rim, column_score) = map(rim_word, labels)
        corner = rim_row.at(rim_column)
        totals = [_total(rim, decimal) for rim in (down, across)]
        fit = _corner_fit(corner, totals, labels, decimal)
        if kind(corner) is Kind.TEXT and fit == 1 and (row_end or column_end):
            # Only the top left corner is a place for a caption.
            fit = 0
        elif row_end != column_end and not (row_rim or column_rim):
            # Unlabelled, these are rarer than a tableau that lacks a number.
            fit = min(fit, 1)
        if not fit and not (row_rim and column_rim and row_rim != column_rim):
            continue
        fault = _raggedness(frame, rows, max(columns[-1], rim_column))
        notices = frame.notices + [f"The corner, {shown(corner)}, is neither total, and was ignored."] * (not fit)
        notices += _total_out_of_place(across, totals, decimal) if not corner else []
        padded = {row.width for row in rows if row.width and row.width > rim_column + 1}
        if not corner and len(rows) > 1 and padded == {row.width for row in rows} == {(rim_row.width or 0) + 1}:
            notices.append(f"There is one cell fewer on {frame.sheet.place(rim_row)} than on the other lines.")
        edges = f"the {'last' if column_end else 'first'} column", f"the {'last' if row_end else 'first'} row"
        costs, names = Grid.of(frame.sheet, rows, columns), (frame.row_names(rows), frame.column_names(columns))
        rims = down, across
        if (row_rim == "supply" or column_rim == "demand") and row_rim != "demand" and column_rim != "supply":
            costs, names, rims, edges = costs.transposed(), names[::-1], rims[::-1], edges[::-1]
        description = f"supplies in {edges[0]}, demands in {edges[1]}"
        strength = fit + row_score + column_score
        yield Parts(_NAMES[row_end, column_end], description, strength, *rims, {"r": costs}, *names, notices, fault)


def _amount(cell: str, decimal: str) -> Rational | None:
    number = token(cell).number
    try:
        return read_amount(number.under(decimal))[1] if number else None
    except ValueError:
        return None


def _total(rim: Grid, decimal: str) -> Rational | None:
    amounts = [_amount(cell, decimal) for cell in rim.cells[0]]
    return None if None in amounts else sum(filter(None, amounts))


def _corner_fit(corner: str, totals: list[Rational | None], labels: tuple[str, str], decimal: str) -> int:
    """How well the cell where two rims would meet says that they do: 2 well, 1 weakly, 0 not at all."""
    if kind(corner) is Kind.BLANK or (
        kind(corner) is Kind.TEXT and (rim_word(corner)[0] or is_total(corner) or any(mark in corner for mark in "\\/"))
    ):
        return 2
    named = [bool(label) and not rim_word(label)[0] and not is_total(label) for label in labels]
    amount = _amount(corner, decimal)
    if amount is None:
        return int(not any(named) and kind(corner) is not Kind.RATES and None not in totals)
    if any(named):
        return 2 * (all(named) and totals == [amount, amount])
    return 2 if amount in totals else int(amount == 0)


def _total_out_of_place(rim: Grid, totals: list[Rational | None], decimal: str) -> list[str]:
    """When a demand is left out, the corner's total (or its 0) slides into the last one's place."""
    last = rim.cells[0][-1]
    if totals[1] and _amount(last, decimal) in {0, totals[0]} - {totals[1]}:
        place = rim.place(0, rim.shape[1] - 1)
        return [
            f"The {shown(last)} at {place} was read as an amount. If it is the corner, a number before it is missing."
        ]
    return []


def _raggedness(frame: Frame, rows: list[Row], last_column: int) -> InputError | None:
    """A line that ends early is a slip, not a run of empty cells."""
    longest, aligned = max(rows, key=lambda row: len(row.cells)), frame.sheet.delimiter == " "
    for row in rows:
        width = len(row.cells) if aligned else row.width
        if width is not None and width <= last_column and len(longest.cells) > width:
            own, full = (len(line.filled) if aligned else line.width for line in (row, longest))
            return InputError(frame.sheet.place(row), f"has {own} cells, but line {longest.number} has {full}")
    return None
