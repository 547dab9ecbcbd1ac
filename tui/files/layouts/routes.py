"""A row for each route, under the header source, destination, r, s, t, supply, demand in any order."""

from collections.abc import Iterator

from engine.model.numbers import quoted
from engine.model.problem import check_size
from tui.files.cells import shown, token
from tui.files.layouts import Grid, Parts
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import column_word, is_routes_header, is_total

_STRENGTH = 20


class _Side:
    """The sources or the destinations, in order of first mention, each with the row that gives its amount."""

    def __init__(self, sheet: Sheet, what: str, name_column: int, amount_column: int) -> None:
        self._sheet, self._what, self._name, self._amount = sheet, what, name_column, amount_column
        self._indices: dict[str, int] = {}
        self.names: list[str] = []
        self._rows: list[Row] = []

    def index(self, row: Row) -> int | None:
        name, amount = shown(row.at(self._name)), row.at(self._amount)
        if not name:
            return None
        index = self._indices.setdefault(name.casefold(), len(self.names))
        if index == len(self.names):
            self.names.append(name)
            self._rows.append(row)
        known = self._rows[index].at(self._amount)
        if not known:
            self._rows[index] = row
        elif amount and amount != known and (token(amount).number or amount) != token(known).number:
            said = f"{shown(known)} on {self._sheet.place(self._rows[index])}"
            raise InputError(
                self._sheet.place(row, self._amount), f"the {self._what} of {name} is {shown(amount)} here, but {said}"
            )
        return index

    @property
    def amounts(self) -> Grid:
        return Grid.line(self._sheet, [(row, self._amount) for row in self._rows])


def route_offers(sheet: Sheet, _: str) -> Iterator[Parts]:
    header = next((row for row in sheet.rows[:30] if is_routes_header(row.cells)), None)
    if header is None:
        return
    columns, notices = _columns(sheet, header)
    sources = _Side(sheet, "supply", columns["source"], columns["supply"])
    destinations = _Side(sheet, "demand", columns["destination"], columns["demand"])
    keys = [key for key in "rst" if key in columns]
    routes: dict[tuple[int, int], Row] = {}
    short: list[Row] = []
    full: list[Row] = []
    for row in sheet.rows[sheet.rows.index(header) + 1 :]:
        ends = row.at(columns["source"]), row.at(columns["destination"])
        if row.cells == header.cells or (not all(ends) and (not row.has_values or is_total(row.filled[0]))):
            continue
        if row.width and header.width and (len(row.cells) > header.width or row.width <= columns[keys[-1]]):
            raise InputError(sheet.place(row), f"has {row.width} cells, but the header has {header.width}")
        if row.width and header.width:
            (short if row.width < header.width else full).append(row)
        i, j = sources.index(row), destinations.index(row)
        check_size(len(sources.names), len(destinations.names))
        if i is None or j is None:
            if any(row.at(columns[key]) for key in keys):
                raise InputError(sheet.place(row), f"the route has no {'source' if i is None else 'destination'}")
        elif routes.setdefault((i, j), row) is not row:
            raise InputError(sheet.place(row), f"this route is already on {sheet.place(routes[i, j])}")
    if not routes:
        raise InputError(sheet.place(header), "no routes follow the header")
    if 0 < len(short) < len(full):
        notices.append(
            f"There are fewer cells on {sheet.place(short[0])} than in the header; check that none is missing."
        )
    shape = len(sources.names), len(destinations.names)
    rates = {key: _grid(sheet, routes, shape, columns[key]) for key in keys}
    rims = sources.amounts, destinations.amounts
    yield Parts("routes", "a row for each route", _STRENGTH, *rims, rates, sources.names, destinations.names, notices)


def _columns(sheet: Sheet, header: Row) -> tuple[dict[str, int], list[str]]:
    columns: dict[str, int] = {}
    notices = []
    for column in header.columns:
        key = column_word(header.cells[column])
        if key is None:
            notices.append(f"The column {quoted(header.cells[column])} was not used.")
        elif columns.setdefault(key, column) != column:
            raise InputError(sheet.place(header, column), f"a second column holds {key}")
    for key in ("supply", "demand"):
        if key not in columns:
            raise InputError(sheet.place(header), f"a list of routes needs a column headed {key}")
    return columns, notices[:3]


def _grid(sheet: Sheet, routes: dict[tuple[int, int], Row], shape: tuple[int, int], column: int) -> Grid:
    cells = [["-"] * shape[1] for _ in range(shape[0])]
    for (i, j), row in routes.items():
        cells[i][j] = row.at(column)
    return Grid(cells, lambda i, j: sheet.place(routes[i, j], column))
