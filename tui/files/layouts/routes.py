"""A row for each route. The amounts are in columns of the same list, or in lists of their own.

The work is done a column at a time, and on a column's distinct cells, so that a million routes take about a second.
"""

from array import array
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice, repeat
from operator import add

from engine.model.numbers import quoted
from engine.model.problem import check_size
from tui.files.cells import rough_value, shown, token
from tui.files.layouts.matching import BY_NAME, best_fits, fit_line
from tui.files.layouts.panel import Line
from tui.files.layouts.parts import Amounts, Grid, Parts
from tui.files.layouts.records import Records
from tui.files.names import lookalike_notices, lookalikes, loose_key, name_key, places_among, tidy_name
from tui.files.refusal import InputError
from tui.files.words import is_closed, title_word

STRENGTH = 20
_MOST_STATUSES = 50
_LAYERS = {"lower": "lower bounds", "upper": "upper bounds", "fixed": "fixed charges"}
_TABLES = ("r", "s", "t", *_LAYERS)


class Ends:
    """The names in one column, in order of first mention."""

    def __init__(self, records: Records, end: str, key: Callable[[str], str]) -> None:
        self.records, self.end = records, end
        self.cells = records.column(records.header.columns[end])
        self.names: list[str] = []
        self.index_of: dict[str, int] = {}
        by_key: dict[str, int] = {}
        for cell in filter(None, dict.fromkeys(self.cells)):
            self.index_of[cell] = by_key.setdefault(key(cell), len(by_key))
            if len(by_key) > len(self.names):
                self.names.append(tidy_name(cell))

    def amounts_in(self, column: int, what: str) -> Amounts:
        """An amount needs to be given only once; where it is repeated it must agree."""
        records, cells = self.records, self.records.column(column)

        def record_of(index: int, amount: str) -> int:
            pairs = enumerate(zip(self.cells, cells, strict=True))
            return next(k for k, (name, cell) in pairs if cell == amount and self.index_of.get(name) == index)

        amounts = [""] * len(self.names)
        for name, cell in dict.fromkeys(zip(self.cells, cells, strict=True)):
            if not name or not cell:
                continue
            index = self.index_of[name]
            known = amounts[index] = amounts[index] or cell
            if cell != known and (token(cell).number or cell) != token(known).number:
                said = f"{shown(known)} on {records.place(record_of(index, known))}"
                place = records.place(record_of(index, cell), column)
                raise InputError(place, f"the {what} of {tidy_name(name)} is {shown(cell)} here, but {said}")

        def place_of(_: int, index: int) -> str:
            return records.place(record_of(index, amounts[index]), column)

        label = records.header.row.at(column)
        return Amounts(Grid([amounts], place_of, records.sheet, records.numbers, [column]), label=label)


def route_parts(records: Records, lines: list[Line], is_assignment: bool = False) -> Parts:
    """Names that nearly agree are taken as one, unless the list shows them to be two."""
    exact = [Ends(records, end, name_key) for end in ("source", "destination")]
    pairs = [pair for ends in exact for pair in lookalikes(ends.names)]
    if pairs:
        loose = [Ends(records, end, loose_key) for end in ("source", "destination")]
        try:
            return _parts(records, loose, lines, is_assignment).noting(*lookalike_notices(pairs, "taken as one"))
        except InputError:
            pass
    return _parts(records, exact, lines, is_assignment)


def unused_columns(records: Records, columns: Sequence[int]) -> list[str]:
    return [f"The column {quoted(tidy_name(records.header.row.at(column)))} was not used." for column in columns[:3]]


def _parts(records: Records, ends: list[Ends], lines: list[Line], is_assignment: bool) -> Parts:
    check_size(len(ends[0].names), len(ends[1].names))
    columns, unused = dict(records.header.columns), list(records.header.unused)
    if "capacity" in columns:
        is_of_routes = "supply" in columns or is_assignment or any(line.role == "supply" for line in lines)
        if columns.setdefault("upper" if is_of_routes else "supply", columns["capacity"]) != columns["capacity"]:
            unused.append(columns["capacity"])
    supply = demand = None
    if not is_assignment or "supply" in columns or "demand" in columns:
        supply, demand = (_amounts(*side, columns, lines) for side in (("supply", ends[0]), ("demand", ends[1])))
        _check_not_a_network(supply, ends[0], ends[1])
    spots = _Spots(records, ends[0], ends[1], [columns[key] for key in "rst" if key in columns])
    closed, closures = _closed_routes(records, unused)
    rates = {key: spots.grid(columns[key], closed) for key in _TABLES if key in columns}
    description = "a row for each route"
    if supply and supply.grid.rows is not records.numbers:
        description += ", and lists of the amounts"
    for key in filter(columns.__contains__, _LAYERS):
        description += f", {_LAYERS[key]} from {quoted(tidy_name(records.header.row.at(columns[key])))}"
    plan = spots.grid(columns["plan"]) if "plan" in columns else None
    parts = Parts("routes", description, STRENGTH, supply, demand, rates, ends[0].names, ends[1].names, plan=plan)
    if "r" in columns and title_word(records.header.row.at(columns["r"])) == "profit":
        parts = replace(parts, are_profits=True)
    unused = [column for column in unused if column not in closures]
    return parts.noting(*closures.values(), *unused_columns(records, unused), *records.notices)


def _closed_routes(records: Records, columns: list[int]) -> tuple[list[int], dict[int, str]]:
    """The records whose status closes them, and a notice for each column that says so."""
    closed, notices = [], {}
    for column in columns:
        cells = records.column(column)
        if words := set(filter(is_closed, islice(dict.fromkeys(cells), _MOST_STATUSES))):
            own = [k for k, cell in enumerate(cells) if cell in words]
            closed += own
            notices[column] = f"Routes marked {quoted(cells[own[0]])} are forbidden: {len(own):,} in all."
    return closed, notices


def _amounts(role: str, ends: Ends, columns: dict[str, int], lines: list[Line]) -> Amounts:
    least = ends.amounts_in(columns[f"least {role}"], f"least {role}") if f"least {role}" in columns else None
    if role in columns:
        return replace(ends.amounts_in(columns[role], role), least=least.grid if least else None)
    if least:
        return replace(least, signs=[">="] * len(least))
    own = [line for line in lines if line.role == role and line.names]
    fits = [fit for line in own if (fit := fit_line(line, ends.names, len(ends.names))) and fit.reason == BY_NAME]
    best = best_fits(fits, ends.records.sheet)
    if len(best) > 1:
        raise InputError(best[1].amounts.grid.place(0, 0), f"a second list gives each {ends.end} another {role}")
    if not best:
        raise _no_amounts(role, ends, own)
    return best[0].amounts


def _check_not_a_network(supply: Amounts, sources: Ends, destinations: Ends) -> None:
    for k, name in enumerate(sources.names):
        if not supply.cells[k] and name in destinations.names:
            hint = f"if goods pass through {quoted(name)}, give --layout network"
            raise InputError(supply.grid.place(0, k), f"the supply is missing; {hint}")


def _no_amounts(role: str, ends: Ends, lines: list[Line]) -> InputError:
    records = ends.records
    if not lines:
        return InputError(
            records.sheet.place(records.header.row) if records.header.row.number else "",
            f"a list of routes needs a column headed {role}, or a list of each {ends.end}'s {role}."
            " Without them it may be an assignment (--layout assignment) or a list of arcs (--layout network)",
        )
    line = max(lines, key=lambda line: len(set(map(name_key, line.names or ())) & set(map(name_key, ends.names))))
    names, place = line.names or [], line.amounts.grid.place(0, 0)
    listed = places_among(ends.names, names)
    if listed is None:
        return InputError(place, f"a name stands twice in the list of {role}")
    if None in listed:
        name = quoted(ends.names[listed.index(None)])
        hint = "if goods may pass through it, give --layout network"
        return InputError(place, f"the list of {role} leaves out the {ends.end} {name}; {hint}")
    extra = next(k for k, cell in enumerate(line.amounts.cells) if k not in listed and rough_value(cell))
    return InputError(
        line.amounts.grid.place(0, extra),
        f"{quoted(names[extra])} has a {role}, but no route as a {ends.end}; for a list of arcs, give --layout network",
    )


class _Spots:
    """The cell of the tableau that each record fills, counted row by row."""

    def __init__(self, records: Records, sources: Ends, destinations: Ends, rate_columns: list[int]) -> None:
        self._records, self._shape = records, (len(sources.names), len(destinations.names))
        self._size = self._shape[0] * self._shape[1]
        # A record that lacks an end, and only gives an amount, lands past the tableau.
        starts = {cell: index * self._shape[1] for cell, index in sources.index_of.items()} | {"": self._size}
        offsets = destinations.index_of | {"": self._size}
        spots = map(add, map(starts.__getitem__, sources.cells), map(offsets.__getitem__, destinations.cells))
        self._spots = array("q", spots)
        endless = (
            [k for k, spot in enumerate(self._spots) if spot >= self._size] if max(self._spots) >= self._size else []
        )
        for cells in map(records.column, rate_columns if endless else ()):
            for k in endless:
                if cells[k]:
                    raise InputError(
                        records.place(k), f"the route has no {'destination' if sources.cells[k] else 'source'}"
                    )
        for k in endless:
            self._spots[k] = self._size
        self._check_distinct(len(self._spots) - len(endless))

    def _check_distinct(self, count: int) -> None:
        is_used = bytearray(self._size + 1)
        deque(map(is_used.__setitem__, self._spots, repeat(1)), maxlen=0)
        if not count:
            raise InputError(self._records.sheet.place(self._records.header.row), "no routes follow the header")
        if is_used.count(1, 0, self._size) == count:
            return
        first_at: dict[int, int] = {}
        for k, spot in enumerate(self._spots):
            if spot < self._size and first_at.setdefault(spot, k) != k:
                raise InputError(
                    self._records.place(k), f"this route is already on {self._records.place(first_at[spot])}"
                )

    def grid(self, column: int, closed: Sequence[int] = ()) -> Grid:
        records, width = self._records, self._shape[1]
        flat = ["-"] * (self._size + 1)
        deque(map(flat.__setitem__, self._spots, records.column(column)), maxlen=0)
        for k in closed:
            flat[self._spots[k]] = "-"

        def place(i: int, j: int) -> str:
            spot = i * width + j
            return records.place(self._spots.index(spot), column) if spot in self._spots else records.place(0)

        cells = [flat[start : start + width] for start in range(0, self._size, width)]
        return Grid(cells, place, records.sheet, records.numbers, [column])
