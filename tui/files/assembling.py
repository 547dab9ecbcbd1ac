"""From a layout's parts to a Problem, with every fault traced back to its cell."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from engine import Problem, ProblemError
from engine.model.layers import LAYERS
from engine.model.numbers import Rational, exact, quoted
from engine.model.problem import check_size
from tui.files.cells import DATED, NOT_APPLICABLE, PLAIN, UNCALCULATED, Kind, shown, token
from tui.files.concealed import hidden_notice, merged_notice
from tui.files.layouts import Amounts, Grid, Parts
from tui.files.measures import check_amounts, check_cells, check_headings, currency_notice
from tui.files.names import lookalike_notices, lookalikes
from tui.files.reading import PROFITS_MINIMISED, Ambiguous, InputError, Reading
from tui.files.runs import plain_numbers

_MOST_NAMED = 5
# A spreadsheet's solver leaves amounts such as 19.9999999997.
_PLAN_ERROR = 1e-6
Table = list[list[Any]]


def assemble(parts: Parts, decimal: str, rates_per_cell: int | None, settings: dict[str, Any]) -> Reading:
    if parts.fault:
        raise parts.fault
    check_size(*parts.shape)
    for names in (parts.sources, parts.destinations):
        check_headings(parts.grids[0], names or ())
    grids = dict(parts.rates)
    # Rows of plain numbers are converted whole, and need none of the looking at single cells that follows.
    plain = {key: [plain_numbers(row, decimal) for row in grid.cells] for key, grid in grids.items()}
    others = {key: _other_cells(grid, plain[key]) for key, grid in grids.items()}
    three = "r" in grids and "s" not in grids and rates_per_cell == 3
    if "r" in grids and "s" not in grids and rates_per_cell is None:
        values = [found for found in map(token, others["r"]) if found.number or found.rates]
        three = any(found.kind is Kind.RATES for found in values)
        if not three and values and not any(plain["r"]) and all(found.rates for found in values):
            readings = {f"--rates {count}": assemble(parts, decimal, count, settings) for count in (1, 3)}
            raise Ambiguous("", "each cell could be three rates, or one number with spaces between thousands", readings)
    tables = {}
    if three:
        grids |= dict.fromkeys("st", grids["r"])
        tables = {key: _converted(grids[key], partial(_one_of_three, decimal, k)) for k, key in enumerate("rst")}
    for key, grid in grids.items():
        if key not in tables:
            check_cells([(grid, others[key])])
            tables[key] = _converted(
                grid, partial(_layer_entry if key in LAYERS else rate_of, decimal=decimal), plain[key]
            )
    problem = _problem(parts, grids, tables | _amounts(parts, decimal) | settings)
    description = parts.description + (", three rates in each cell" if three else "")
    if parts.are_profits and "sense" not in settings:
        parts = parts.noting(PROFITS_MINIMISED)
    notices = dict.fromkeys(filter(None, [*parts.notices, *_notices(parts, others)]))
    plan = _plan(parts.plan, decimal)
    return Reading(problem, description, tuple(notices), plan=plan, is_one_table=parts.is_one_table)


def check_usable(cell: str) -> None:
    """Raises ValueError for a workbook's cell that only looks like a number."""
    if cell == UNCALCULATED:
        raise ValueError("holds a formula with no saved value; open the workbook in a spreadsheet and save it again")
    if cell.startswith(DATED):
        raise ValueError(f"{quoted(shown(cell))} is a date, not a number")


def rate_of(cell: str, decimal: str) -> Rational | float | None:
    """None for a forbidden route. Raises ValueError with the cause."""
    if PLAIN.fullmatch(cell):
        return float(shown(cell)) if "." in cell else int(shown(cell))
    check_usable(cell)
    found = token(cell)
    if found.kind in (Kind.BLANK, Kind.FORBIDDEN):
        return None
    return exact(found.number.under(decimal) if found.number else shown(cell))


def _layer_entry(cell: str, decimal: str) -> Rational | float | str | None:
    """The engine says which marks mean no bound or no charge."""
    if cell.casefold() in NOT_APPLICABLE:
        return None
    return cell if token(cell).kind is Kind.FORBIDDEN else rate_of(cell, decimal)


def _one_of_three(decimal: str, which: int, cell: str) -> Rational | None:
    found = token(cell)
    if found.kind in (Kind.BLANK, Kind.FORBIDDEN):
        return None
    if not found.rates:
        raise ValueError(f"{quoted(shown(cell))} is not three rates, as the other cells are (7 5 4, or 7+5/4)")
    return exact(found.rates[which].under(decimal))


def _problem(parts: Parts, grids: dict[str, Grid], keys: dict[str, Any]) -> Problem:
    try:
        return Problem.from_dict(keys | {"sources": parts.sources, "destinations": parts.destinations})
    except ProblemError as error:
        line = {"supply": parts.supply, "demand": parts.demand}.get(error.key)
        if line and len(error.index) == 1:
            raise InputError(line.grid.place(0, *error.index), error.cause) from None
        if error.key in grids and len(error.index) == 2:
            raise InputError(grids[error.key].place(*error.index), error.cause) from None
        raise InputError(error.place, error.cause) from None


def _other_cells(grid: Grid, plain: list[Any]) -> set[str]:
    return set().union(*(row for row, numbers in zip(grid.cells, plain, strict=True) if numbers is None))


def _converted(grid: Grid, convert: Callable[[str], Any], plain: list[Any] | None = None) -> Table:
    values: dict[str, Any] = {}
    table = []
    for i, row in enumerate(grid.cells):
        if plain and plain[i] is not None:
            table.append(plain[i])
            continue
        for cell in dict.fromkeys(row):
            if cell not in values:
                try:
                    values[cell] = convert(cell)
                except ValueError as error:
                    raise InputError(grid.place(i, row.index(cell)), str(error)) from None
        table.append(list(map(values.__getitem__, row)))
    return table


def _amounts(parts: Parts, decimal: str) -> dict[str, list[Any]]:
    supply, demand = parts.supply, parts.demand
    if supply is None or demand is None:
        return {"supply": [1] * parts.shape[0], "demand": [1] * parts.shape[1]}
    check_amounts(supply, demand, decimal)
    return {"supply": _written(supply, "supply", decimal), "demand": _written(demand, "demand", decimal)}


def _written(line: Amounts, key: str, decimal: str) -> list[str]:
    """Each amount as a problem file has it, with its relation or as a range."""
    amounts = _converted(line.grid, partial(_amount, decimal))[0]
    leasts = _converted(line.least, partial(_amount, decimal))[0] if line.least else [""] * len(line)
    written = []
    for k, (amount, least, sign) in enumerate(zip(amounts, leasts, line.signs or [""] * len(line), strict=True)):
        if not amount and not least:
            raise InputError(line.grid.place(0, k), f"the {key} is missing")
        if line.least:
            written.append(f">={least}" if not amount else f"{least or 0}..{amount}")
        else:
            written.append(amount if amount[0] in "<>=≤≥" else sign + amount)
    return written


def _amount(decimal: str, cell: str) -> str:
    check_usable(cell)
    found = token(cell)
    return found.number.under(decimal) if found.number else "" if found.kind is Kind.BLANK else shown(cell)


def _plan(grid: Grid | None, decimal: str) -> tuple[tuple[Rational, ...], ...] | None:
    """None for a plan that was never filled in, or cannot be read: the problem does not depend on it."""

    def amount(cell: str) -> Rational:
        number = exact(rate_of(cell, decimal) or 0)
        whole: int = round(number)
        return whole if abs(float(number - whole)) < _PLAN_ERROR else number

    try:
        plan = tuple(map(tuple, _converted(grid, amount))) if grid else ()
    except InputError:
        return None
    return plan if any(map(any, plan)) and min(map(min, plan)) >= 0 else None


def _notices(parts: Parts, others: dict[str, set[str]]) -> Iterator[str]:
    yield _empty_cells([grid for key, grid in parts.rates.items() if key not in LAYERS and "" in others[key]])
    yield currency_notice(others.get("r", ()))
    for names in (parts.sources, parts.destinations):
        yield from lookalike_notices(lookalikes(names or ()), "kept apart")
    for sheet in {grid.sheet.name: grid.sheet for grid in reversed(parts.grids)}.values():
        grids = [grid for grid in parts.grids if grid.sheet.name == sheet.name]
        yield merged_notice(sheet, [area for area in sheet.merged if any(grid.meets(area) for grid in grids)])
        if sheet.hidden_rows or sheet.hidden_columns:
            yield hidden_notice(
                sheet, (n for grid in grids for n in grid.rows), (c for grid in grids for c in grid.columns)
            )


def _empty_cells(grids: list[Grid]) -> str:
    count = sum(row.count("") for grid in grids for row in grid.cells)
    empty = (
        grid.place(i, j) for grid in grids for i, row in enumerate(grid.cells) for j, cell in enumerate(row) if not cell
    )
    listed = "; ".join(islice(empty, _MOST_NAMED))
    if count > _MOST_NAMED:
        listed += f"; and {count - _MOST_NAMED:,} more"
    return (
        listed
        and f"{'An empty cell forbids its route' if count == 1 else 'Empty cells forbid their routes'}: {listed}."
    )
