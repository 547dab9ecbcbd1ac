"""Bare numbers as programs write them: a line of supplies, a line of demands and the costs, or a size and a tableau."""

from collections.abc import Iterator
from dataclasses import replace

from tui.files.cells import shown
from tui.files.layouts.panel import panels_of
from tui.files.layouts.parts import Amounts, Grid, Parts
from tui.files.layouts.tableau import doubt_of_shape, tableau_offers
from tui.files.layouts.trimming import find_blocks
from tui.files.sheet import BLANK, FORBIDDEN, TEXT, Row, Sheet


def list_offers(sheet: Sheet, decimal: str) -> Iterator[Parts]:
    rows = [row for row in sheet.rows if row.has_values or not row.marks.strip(FORBIDDEN + BLANK)]
    yield from _rims_and_costs(sheet, rows, None, decimal)
    for count in (1, 2):
        size = [shown(cell) for row in rows[:count] for cell in row.filled]
        if len(size) == 2 and len(rows) > count + 1 and all(n.isascii() and n.isdigit() and len(n) < 9 for n in size):
            m, n = map(int, size)
            yield from _rims_and_costs(sheet, rows[count:], (m, n), decimal)
            if len(rows) - count == m + 1 or len(rows[count].filled) == n + 1:
                rest = replace(sheet, rows=sheet.rows[sheet.rows.index(rows[count - 1]) + 1 :])
                yield from _sized_tableaux(rest, (m, n), decimal)


def _sized_tableaux(sheet: Sheet, size: tuple[int, int], decimal: str) -> Iterator[Parts]:
    for panel in panels_of(find_blocks(sheet)):
        for parts in tableau_offers(panel, decimal):
            if parts.shape == size:
                yield replace(
                    parts, description=f"the size, then {parts.description}", strength=parts.strength + 2, doubt=""
                )


def _rims_and_costs(sheet: Sheet, rows: list[Row], size: tuple[int, int] | None, decimal: str) -> Iterator[Parts]:
    if len(rows) < 3:
        return
    orders = (
        ("lists", "supplies, demands, then costs", rows[0], rows[1], rows[2:], rows[1:3]),
        ("costs-first", "costs, supplies, then demands", rows[-2], rows[-1], rows[:-2], rows[-3:-1]),
    )
    for name, description, supply, demand, costs, seam in orders:
        m, n = len(supply.filled), len(demand.filled)
        if len(costs) != m or size not in (None, (m, n)) or any(len(row.filled) != n for row in costs):
            continue
        # An empty line between the rims and the costs, and none among the costs, shows where the parts meet.
        parted = seam[1].number - seam[0].number > 1 and costs[-1].number - costs[0].number == m - 1
        if _keep_their_places(sheet, rows) and (size or parted or not any(TEXT in row.marks for row in rows)):
            rims = [Amounts.at(sheet, [(row, column) for column in row.columns]) for row in (supply, demand)]
            strength = (4 if size else 2) + (1 if parted else 0)
            parts = Parts(name, description, strength, rims[0], rims[1], {"r": _closed_up(sheet, costs)})
            if size:
                yield replace(parts, description=f"the size, {description}")
            else:
                yield replace(parts, doubt=doubt_of_shape(rims[0], rims[1], decimal))


def _keep_their_places(sheet: Sheet, rows: list[Row]) -> bool:
    """In a delimited file an empty cell holds its place, so a list must not close up over one."""
    used = sorted(set().union(*(row.columns for row in rows)))
    return sheet.delimiter == " " or all(row.columns == used[: len(row.columns)] for row in rows)


def _closed_up(sheet: Sheet, rows: list[Row]) -> Grid:
    cells, numbers = [row.filled for row in rows], [row.number for row in rows]
    return Grid(cells, lambda i, j: sheet.place(rows[i], rows[i].columns[j]), sheet, numbers, rows[0].columns)
