"""A plan as a table of amounts. The problem's shape and names are known, and they say what the rest must be.

Names place the rows and columns, in any order. Without names they go by position, and a last row or column too many
is passed over only if it is seen to hold totals, the stated amounts, or a dummy line.
"""

from collections.abc import Sequence

from engine import Problem
from engine.model.numbers import Rational, quoted
from engine.model.problem import Cell
from tui.files.cells import shown
from tui.files.plans.entries import Names, amount_at, is_amount
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import rim_word, words_of

_BESIDE_THE_PLAN = {
    *("total", "totals", "sum", "shipped", "received", "sent", "delivered"),
    *("dummy", "slack", "unshipped", "unmet", "left", "stays", "short"),
}
_RELATIONS = ("=", "<=", ">=", "≤", "≥")
Matrix = list[list[Rational]]


def read_table(sheet: Sheet, problem: Problem, decimal: str) -> dict[Cell, Rational]:
    sources, destinations = Names(problem.sources, "source"), Names(problem.destinations, "destination")
    header, body = _header_and_body(sheet, sources, destinations)
    label = _label_column(header, body, sources)
    if label is not None:
        body = [row for row in body if sources.matching(row.at(label)) or not _is_beside(row.at(label))]
    if not body:
        raise InputError("", "holds no amounts")
    columns = _amount_columns(sheet, header, body, label, destinations)
    row_places = None if label is None else _places(sheet, [(row, label) for row in body], sources)
    column_places = None if header is None else _places(sheet, [(header, column) for column in columns], destinations)
    if label is None:
        body = _with_blank_rows(sheet, body, sources.count)
    matrix = [[amount_at(sheet, row, column, decimal) for column in columns] for row in body]
    if row_places is None and len(matrix) == sources.count + 1:
        matrix = _without_margin(matrix, problem.demand)
    if column_places is None and len(columns) == destinations.count + 1:
        matrix = _turned(_without_margin(_turned(matrix), problem.supply))
    found = len(matrix), len(matrix[0]) if matrix else 0
    row_places, column_places = row_places or range(sources.count), column_places or range(destinations.count)
    if found != (len(row_places), len(column_places)):
        wanted = f"{sources.count}×{destinations.count}"
        raise InputError("", f"holds a table of {found[0]}×{found[1]} amounts, but the problem is {wanted}")
    return {
        (i, j): amount
        for i, row in zip(row_places, matrix, strict=True)
        for j, amount in zip(column_places, row, strict=True)
    }


def _is_beside(label: str) -> bool:
    words = words_of(label)
    return bool(rim_word(label)[0]) or (0 < len(words) <= 3 and bool(_BESIDE_THE_PLAN & set(words)))


def _header_and_body(sheet: Sheet, sources: Names, destinations: Names) -> tuple[Row | None, list[Row]]:
    """Titles above the table are passed over, and so are lines of words under it."""
    header = None
    body: list[Row] = []
    for row in sheet.rows:
        cells = row.filled
        if not body and not header and _is_header(row, destinations):
            header = row
        elif any(map(is_amount, cells)) or sources.matching(cells[0]):
            body.append(row)
    return header, body


def _is_header(row: Row, destinations: Names) -> bool:
    cells = row.filled
    if not any(map(is_amount, cells[1:])):
        named = sum(bool(destinations.matching(cell)) for cell in cells)
        return named == destinations.count or (len(cells) > 1 and (named > 0 or len(cells) >= destinations.count))
    # Numbers head the columns only after an empty corner, and only if they are names, or count the columns.
    over = [shown(cell) for cell in row.cells[1 : destinations.count + 1]]
    counting = [[str(number + first) for number in range(destinations.count)] for first in (0, 1)]
    named_all = sorted({k for cell in over for k in destinations.matching(cell)}) == list(range(destinations.count))
    cornered = not row.cells[0] or not is_amount(row.cells[0])
    return len(over) == destinations.count and cornered and (named_all or (not row.cells[0] and over in counting))


def _label_column(header: Row | None, body: list[Row], sources: Names) -> int | None:
    first = min((row.columns[0] for row in body), default=0)
    labels = [row.at(first) for row in body]
    if not all(map(is_amount, labels)):
        return first
    under_empty_corner = header is not None and not header.at(first)
    names_every_source = {k for label in labels for k in sources.matching(label)} == set(range(sources.count))
    return first if under_empty_corner or (header is not None and names_every_source) else None


def _amount_columns(sheet: Sheet, header: Row | None, body: list[Row], label: int | None, names: Names) -> list[int]:
    if label is not None:
        first = label + 1
    else:
        first = 0 if sheet.delimiter else min(row.columns[0] for row in [*body, *filter(None, [header])])
    if header and sheet.delimiter and label is not None and names.matching(header.at(label)):
        raise InputError(sheet.place(header), "the names of the destinations must begin after an empty corner")
    end = max(len(row.cells) for row in [*body, *filter(None, [header])])
    if sheet.delimiter == " ":
        _refuse_short_rows(sheet, body, first, names.count)
    elif not header:
        # Empty cells at the ends of the rows are amounts too.
        end = max(end, min(first + names.count, max(row.width or first + names.count for row in body)))
    columns = [column for column in range(first, end) if not any(row.at(column) in _RELATIONS for row in body)]
    if header is None:
        return columns
    return [
        column
        for column in columns
        if names.matching(header.at(column)) or (header.at(column) and not _is_beside(header.at(column)))
    ]


def _refuse_short_rows(sheet: Sheet, body: list[Row], first: int, count: int) -> None:
    """With only spaces between them, missing amounts can be placed only if the table is seen to be lined up."""
    if any("" in row.cells[first:] for row in body):
        return
    lengths = [len(row.cells) - first for row in body]
    if min(lengths) < count <= max(lengths):
        short = body[lengths.index(min(lengths))]
        cause = f"has {min(lengths)} of its {count} amounts; write 0 or - for an empty cell"
        raise InputError(sheet.place(short), cause)


def _places(sheet: Sheet, labels: list[tuple[Row, int]], names: Names) -> Sequence[int] | None:
    """The line that each label names; None if these are not the problem's names at all, and so only order counts."""
    matches = [names.matching(row.at(column)) for row, column in labels]
    numbering = all(is_amount(row.at(column)) for row, column in labels)
    if not any(matches) or (numbering and not all(matches)):
        return None
    places: dict[int, None] = {}
    for (row, column), found in zip(labels, matches, strict=True):
        if not found:
            raise InputError(sheet.place(row, column), names.unknown(row.at(column)))
        place = next((number for number in found if number not in places), None)
        if place is None:
            raise InputError(sheet.place(row, column), f"{quoted(shown(row.at(column)))} is given twice")
        places[place] = None
    return list(places)


def _with_blank_rows(sheet: Sheet, body: list[Row], count: int) -> list[Row]:
    """A workbook does not keep a row of empty cells, but the rows' numbers show where it was."""
    first = body[0].number
    if sheet.delimiter or len(body) >= count or body[-1].number - first + 1 != count:
        return body
    return [sheet.row(number) for number in range(first, first + count)]


def _turned(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix, strict=True)]


def _without_margin(matrix: Matrix, stated: Sequence[Rational]) -> Matrix:
    *rows, last = matrix
    count = min(len(stated), len(last))
    sums = [sum(row[k] for row in rows) for k in range(count)]
    dummy = [amount - total for amount, total in zip(stated, sums, strict=False)]
    return rows if last[:count] in (sums, list(stated[:count]), dummy) else matrix
