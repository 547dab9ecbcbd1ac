"""From a layout's parts to a Problem, with every fault traced back to its cell."""

from collections.abc import Callable
from functools import partial
from itertools import filterfalse
from typing import Any

from engine import Problem, ProblemError
from engine.model.numbers import Rational, exact, quoted
from tui.files.cells import DATED, PLAIN, UNCALCULATED, Kind, shown, token
from tui.files.layouts import Grid, Parts
from tui.files.reading import Ambiguous, InputError, Reading


def assemble(parts: Parts, decimal: str, rates_per_cell: int | None, settings: dict[str, Any]) -> Reading:
    if parts.fault:
        raise parts.fault
    grids, notices = parts.rates, parts.notices + _empty_cells(parts)
    three = rates_per_cell == 3 and list(grids) == ["r"]
    if list(grids) == ["r"] and rates_per_cell is None:
        cells = _distinct(grids["r"])
        others = list(filterfalse(PLAIN.fullmatch, cells))
        values = [found for found in map(token, others) if found.number or found.rates]
        three = any(found.kind is Kind.RATES for found in values)
        if not three and values and len(others) == len(cells) and all(found.rates for found in values):
            readings = {f"--rates {count}": assemble(parts, decimal, count, settings) for count in (1, 3)}
            raise Ambiguous("", "each cell could be three rates, or one number with spaces between thousands", readings)
    if three:
        grids = dict.fromkeys("rst", grids["r"])
    tables = {
        key: _converted(grid, partial(_rate, decimal, "rst".index(key) if three else None))
        for key, grid in grids.items()
    }
    rims = {"supply": parts.supply, "demand": parts.demand}
    amounts = {key: _converted(grid, partial(_amount, decimal, key))[0] for key, grid in rims.items()}
    try:
        problem = Problem.from_dict(
            amounts | tables | settings | {"sources": parts.sources, "destinations": parts.destinations}
        )
    except ProblemError as error:
        grid = (grids | rims).get(error.key)
        if grid and len(error.index) == 2 - (error.key in rims):
            raise InputError(grid.place(*(0, *error.index)[-2:]), error.cause) from None
        raise InputError(error.place, error.cause) from None
    return Reading(problem, parts.description + ", three rates in each cell" * three, tuple(notices))


def check_usable(cell: str) -> None:
    """Raises ValueError for a workbook's cell that only looks like a number."""
    if cell == UNCALCULATED:
        raise ValueError("holds a formula with no saved value; open the workbook in a spreadsheet and save it again")
    if cell.startswith(DATED):
        raise ValueError(f"{quoted(shown(cell))} is a date, not a number")


def _distinct(grid: Grid) -> set[str]:
    return set().union(*grid.cells)


def _converted(grid: Grid, convert: Callable[[str], Any]) -> list[list[Any]]:
    values: dict[str, Any] = {}
    for i, row in enumerate(grid.cells):
        for cell in dict.fromkeys(row):
            if cell not in values:
                try:
                    check_usable(cell)
                    values[cell] = convert(cell)
                except ValueError as error:
                    raise InputError(grid.place(i, row.index(cell)), str(error)) from None
    return [list(map(values.__getitem__, row)) for row in grid.cells]


def _rate(decimal: str, which: int | None, cell: str) -> Rational | float | None:
    if which is None and PLAIN.fullmatch(cell):
        return float(shown(cell)) if "." in cell else int(shown(cell))
    found = token(cell)
    if found.kind in (Kind.BLANK, Kind.FORBIDDEN):
        return None
    if which is None:
        return exact(found.number.under(decimal) if found.number else shown(cell))
    if not found.rates:
        raise ValueError(f"{quoted(shown(cell))} is not three rates, as the other cells are (7 5 4, or 7+5/4)")
    return exact(found.rates[which].under(decimal))


def _amount(decimal: str, key: str, cell: str) -> str:
    found = token(cell)
    if found.kind is Kind.BLANK:
        raise ValueError(f"the {key} is missing")
    return found.number.under(decimal) if found.number else shown(cell)


def _empty_cells(parts: Parts) -> list[str]:
    places: list[str] = []
    count = 0
    for grid in parts.rates.values():
        for i, row in enumerate(grid.cells):
            if empty := row.count(""):
                count += empty
                if len(places) < 5:
                    places += [grid.place(i, j) for j, cell in enumerate(row) if not cell][:5]
    if not count:
        return []
    listed = "; ".join(places[:5]) + f"; and {count - 5:,} more" * (count > 5)
    return [f"{'An empty cell forbids its route' if count == 1 else 'Empty cells forbid their routes'}: {listed}."]
