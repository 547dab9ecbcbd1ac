"""A plan as a list of routes: a source, a destination and an amount on each line."""

import re

from engine import Problem
from engine.model.numbers import Rational, quoted
from engine.model.problem import Cell
from tui.files.cells import shown
from tui.files.plans.entries import Names, amount_at, is_amount
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import column_word, is_total, words_of

_AMOUNT_WORDS = {"amount", "amounts", "quantity", "qty", "flow", "ship", "shipped", "shipment", "units", "volume", "x"}
_HEADING_ROWS = 30


class RouteList:
    def __init__(self, problem: Problem) -> None:
        self._sources, self._destinations = Names(problem.sources, "source"), Names(problem.destinations, "destination")

    def fits(self, sheet: Sheet) -> bool:
        return any(is_route_header(row.cells) or self._is_route(row) for row in sheet.rows[:_HEADING_ROWS])

    def read(self, sheet: Sheet, decimal: str) -> dict[Cell, Rational]:
        """For a sheet that `fits`."""
        header = next((row for row in sheet.rows[:_HEADING_ROWS] if is_route_header(row.cells)), None)
        if header:
            rows = [row for row in sheet.rows if row.number > header.number]
            roles = list(map(column_word, header.cells))
            ends = roles.index("source"), roles.index("destination")
            column = _amount_column(sheet, header, ends)
        else:
            first = next(filter(self._is_route, sheet.rows))
            rows = [row for row in sheet.rows if row.number >= first.number]
            ends, column = (first.columns[0], first.columns[1]), first.columns[1] + 1
            if wide := next((row for row in rows if len(row.cells) > column + 1), None):
                advice = "head the columns source, destination and amount"
                raise InputError(sheet.place(wide), f"a route has more than one number here; {advice}")
        amounts: dict[Cell, Rational] = {}
        for row in rows:
            if is_total(row.filled[0]) and not self._sources.matching(row.filled[0]):
                continue
            cell = _line(sheet, row, ends[0], self._sources), _line(sheet, row, ends[1], self._destinations)
            if cell in amounts:
                raise InputError(sheet.place(row), "this route is listed twice")
            amounts[cell] = amount_at(sheet, row, column, decimal)
        return amounts

    def _is_route(self, row: Row) -> bool:
        """Where the names are numbers, only a header can tell a route list from a table."""
        cells = row.filled
        if len(cells) < 3 or is_amount(cells[1]) or not is_amount(cells[2]):
            return False
        return bool(self._sources.matching(cells[0]) and self._destinations.matching(cells[1]))


def is_route_header(cells: list[str]) -> bool:
    return {"source", "destination"} <= set(map(column_word, cells[:50]))


def _amount_column(sheet: Sheet, header: Row, ends: tuple[int, int]) -> int:
    others = [column for column in header.columns if column not in ends]
    named = [column for column in others if _AMOUNT_WORDS & set(words_of(header.cells[column])[:1])]
    unnamed = [column for column in others if not column_word(header.cells[column])]
    for columns in (named, unnamed):
        if len(columns) == 1:
            return columns[0]
    raise InputError(sheet.place(header), "head one column of this route list “amount”")


def _line(sheet: Sheet, row: Row, column: int, names: Names) -> int:
    """By its name, or else by its number counted from 1."""
    text = shown(row.at(column))
    found = names.matching(text)
    if len(found) > 1:
        cause = f"more than one {names.noun} is named {quoted(text)}; give the plan as a table"
        raise InputError(sheet.place(row, column), cause)
    if found:
        return found[0]
    if re.fullmatch("[0-9]{1,7}", text) and 1 <= int(text) <= names.count:
        return int(text) - 1
    raise InputError(sheet.place(row, column), names.unknown(text))
