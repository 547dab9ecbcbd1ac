"""Bare numbers as programs write them: a line of supplies, a line of demands and the costs, or a size and a tableau."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from engine.model.problem import check_size
from tui.files.cells import Kind, shown
from tui.files.layouts import Grid, Parts
from tui.files.layouts.tableau import tableau_offers
from tui.files.sheet import Row, Sheet


def list_offers(sheet: Sheet, decimal: str) -> Iterator[Parts]:
    rows = [row for row in sheet.rows if row.has_values or row.kinds <= {Kind.FORBIDDEN, Kind.BLANK}]
    yield from _rims_and_costs(sheet, rows, None)
    for count in (1, 2):
        size = [shown(cell) for row in rows[:count] for cell in row.filled]
        if len(size) == 2 and len(rows) > count + 1 and all(n.isascii() and n.isdigit() and len(n) < 9 for n in size):
            m, n = map(int, size)
            yield from _rims_and_costs(sheet, rows[count:], (m, n))
            if len(rows) - count == m + 1 or len(rows[count].filled) == n + 1:
                rest = sheet.rows[sheet.rows.index(rows[count - 1]) + 1 :]
                for parts in tableau_offers(sheet, decimal, rest):
                    if parts.rates["r"].shape == (m, n):
                        yield replace(
                            parts, description=f"the size, then {parts.description}", strength=parts.strength + 2
                        )


def _rims_and_costs(sheet: Sheet, rows: list[Row], size: tuple[int, int] | None) -> Iterator[Parts]:
    if len(rows) < 3:
        return
    # In a delimited file an empty cell holds its place, so a list must not close up over one.
    used = sorted({column for row in rows for column in row.columns})
    if sheet.delimiter != " " and any(row.columns != used[: len(row.columns)] for row in rows):
        return
    orders = (
        ("lists", "supplies, demands, then costs", rows[0], rows[1], rows[2:], rows[1:3]),
        ("costs-first", "costs, supplies, then demands", rows[-2], rows[-1], rows[:-2], rows[-3:-1]),
    )
    for name, description, supply, demand, costs, seam in orders:
        m, n = len(supply.filled), len(demand.filled)
        if len(costs) != m or size not in (None, (m, n)) or any(len(row.filled) != n for row in costs):
            continue
        check_size(m, n)
        # An empty line between the rims and the costs, and none among the costs, shows where the parts meet.
        parted = seam[1].number - seam[0].number > 1 and costs[-1].number - costs[0].number == m - 1
        if size or parted or not any(Kind.TEXT in row.kinds for row in rows):
            rims = [Grid([row.filled], _placer(sheet, [row])) for row in (supply, demand)]
            rates = {"r": Grid([row.filled for row in costs], _placer(sheet, costs))}
            strength = 2 + 2 * bool(size) + parted
            yield Parts(name, "the size, " * bool(size) + description, strength, rims[0], rims[1], rates)


def _placer(sheet: Sheet, rows: list[Row]) -> Callable[[int, int], str]:
    return lambda i, j: sheet.place(rows[i], rows[i].columns[j])
