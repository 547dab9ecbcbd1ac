"""A tableau known by its shape: costs, with amounts down one edge and along another that lack their labels.

What shows two edges to be amounts is the corner where they meet, which is empty or holds their total.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from engine.model.numbers import Rational
from engine.model.problem import read_amount
from tui.files.cells import UNCALCULATED, Kind, counts_up, kind, shown, token
from tui.files.layouts.block import Block
from tui.files.layouts.panel import Panel
from tui.files.layouts.parts import Amounts, Grid, Parts
from tui.files.layouts.trimming import numbered
from tui.files.refusal import InputError
from tui.files.sheet import NUMBER, Row, Sheet
from tui.files.words import is_total, rim_word

# By whether the demands are the last row, and whether the supplies are the last column.
_NAMES = {
    (True, True): "tableau",
    (False, False): "rims-first",
    (False, True): "demand-top",
    (True, False): "supply-left",
}
# Totals that differ by more than this factor are not taken on the word of a table's shape.
_FAR_APART = 2
# What programs write for an empty cell.
_MISSING = ("na", "nan", "n/a", "null", "none")


def describe_edges(costs: Grid, supply: Grid, demand: Grid) -> tuple[str, str]:
    """The layout's name and its description, for amounts that stand along two edges of the costs."""
    edges, last = [], {}
    for rim in (supply, demand):
        is_column = rim.columns[0] not in costs.columns
        last[is_column] = rim.columns[0] > costs.columns[0] if is_column else rim.rows[0] > costs.rows[0]
        edges.append(f"the {'last' if last[is_column] else 'first'} {'column' if is_column else 'row'}")
    return _NAMES[last[False], last[True]], f"supplies in {edges[0]}, demands in {edges[1]}"


def tableau_offers(panel: Panel, decimal: str) -> Iterator[Parts]:
    block = _without_totals(panel)
    if len(block.rows) < 2 or len(block.columns) < 2:
        return
    offers = list(_offers(block, decimal))
    yield from offers
    # If the last row looks like demands, a short first row has simply lost a number.
    usual = any(parts.name == "tableau" and parts.strength > 1 for parts in offers)
    if not usual and (shifted := _with_first_row_shifted(block)):
        line = block.sheet.place(block.rows[0])
        notice = f"The short {line} was read as the demands, and the first column as the supplies."
        yield from (parts.noting(notice) for parts in _offers(shifted, decimal) if parts.name == "rims-first")
    if with_names := numbered(block):
        for parts in _offers(with_names, decimal):
            if parts.name == "tableau":
                # Totals that agree only in this reading speak for it.
                agree = _balances(parts, decimal) and not any(_balances(other, decimal) for other in offers)
                strength = parts.strength + 1 if agree else parts.strength
                description = f"{parts.description}, and numbers for names"
                yield replace(_doubted(parts, decimal), name="numbered", description=description, strength=strength)


def _doubted(parts: Parts, decimal: str) -> Parts:
    """Under numbers for names, a last demand that happens to be a total must not pass for the corner."""
    assert parts.supply and parts.demand
    fills_the_corner = parts.demand.grid.sheet.row(parts.demand.grid.rows[0]).at(parts.supply.grid.columns[0])
    if fills_the_corner and not _balances(parts, decimal) and not rim_word(parts.supply.label)[0]:
        return replace(
            parts, doubt="the last column has no label and the totals differ, so the supplies may be missing"
        )
    return parts


def _balances(parts: Parts, decimal: str) -> bool:
    totals = [total_of(line, decimal) for line in (parts.supply, parts.demand) if line]
    return totals[0] is not None and totals[0] == totals[1]


def _without_totals(panel: Panel) -> Block:
    """A line headed "Total" may be the amounts; not if it follows them, or holds a single number."""
    block, kept = panel.block, []
    for axis, other in ((panel.rows, panel.columns), (panel.columns, panel.rows)):
        lines = list(range(len(axis.labels)))
        while len(lines) > 2 and lines[-1] in axis.edges and lines[-1] not in axis.rims:
            filled = sum(bool(axis.cell(lines[-1], at)) for at in range(len(other.labels)))
            if not axis.rims and (filled > 1 or len(other.labels) == 2):
                break
            lines.pop()
        kept.append([k for k in lines if k or k not in axis.edges or axis.edges[k].role != "nothing"])
    return replace(block, rows=[block.rows[i] for i in kept[0]], columns=[block.columns[j] for j in kept[1]])


def _with_first_row_shifted(block: Block) -> Block | None:
    """Demands on top are often typed with no empty corner before them."""
    top, columns = block.rows[0], block.columns
    if block.labels or top.at(columns[-1]) or not top.at(columns[0]) or len(top.cells) < (top.width or 0):
        return None
    moved = Row(top.number, [""] * (columns[0] + 1) + top.cells[columns[0] :])
    return replace(block, rows=[moved, *block.rows[1:]])


def _offers(block: Block, decimal: str) -> Iterator[Parts]:
    if len(block.rows) > 1 and len(block.columns) > 1:
        for row_end, column_end in product((-1, 0), repeat=2):
            if parts := _offer(block, row_end, column_end, decimal):
                yield parts


def _offer(block: Block, row_end: int, column_end: int, decimal: str) -> Parts | None:
    """The reading with amounts in the first (0) or last (−1) row and column."""
    sheet, rim_row, rim_column = block.sheet, block.rows[row_end], block.columns[column_end]
    rows = [row for row in block.rows if row is not rim_row]
    columns = [column for column in block.columns if column != rim_column]
    labels = block.row_labels[row_end], block.column_labels[column_end]
    down = Amounts.at(sheet, [(row, rim_column) for row in rows], label=labels[1])
    across = Amounts.at(sheet, [(rim_row, column) for column in columns], label=labels[0])
    (row_rim, row_score), (column_rim, column_score) = map(rim_word, labels)
    if any(rim.cells.count("") * 2 > len(rim) and not rim.label for rim in (down, across)):
        return None
    corner, totals = rim_row.at(rim_column), [total_of(rim, decimal) for rim in (down, across)]
    fit = _corner_fit(corner, totals, labels, decimal)
    if all(map(_is_a_name, labels)) and corner and len(down) * len(across) < 4 and not row_end == column_end == -1:
        # So few numbers can add up by chance, in a table of costs alone.
        fit = 0
    elif kind(corner) is Kind.TEXT and fit == 1 and (row_end or column_end):
        # Only the top left corner is a place for a caption.
        fit = 0
    elif row_end != column_end and not (row_rim or column_rim):
        # Unlabelled, these are rarer than a tableau that lacks a number.
        fit = min(fit, 1)
    # The far edge cannot be a source or a destination if it is labelled as amounts.
    far_labels = block.row_labels[-1 - row_end], block.column_labels[-1 - column_end]
    if not fit or any(
        rim_word(label)[1] == 2 for label, end in zip(far_labels, (row_end, column_end), strict=True) if end == 0
    ):
        return None
    costs, names, rims = (
        Grid.of(sheet, rows, columns),
        (block.row_names(rows), block.column_names(columns)),
        (down, across),
    )
    if (row_rim == "supply" or column_rim == "demand") and row_rim != "demand" and column_rim != "supply":
        costs, names, rims = costs.transposed(), names[::-1], rims[::-1]
    name, description = describe_edges(costs, rims[0].grid, rims[1].grid)
    parts = Parts(name, description, fit + row_score + column_score, *rims, {"r": costs}, *names)
    if _amount(corner, decimal) not in set(totals) - {None} and not (row_rim and column_rim):
        # One label vouches for the other edge only where that is in its usual place.
        is_labelled = bool(row_rim or column_rim) and row_end == column_end
        parts = replace(parts, doubt=doubt_of_shape(*rims, decimal, is_labelled))
    return parts


def doubt_of_shape(supply: Amounts, demand: Amounts, decimal: str, is_labelled: bool = False) -> str:
    """Why amounts that were known by their place alone are not to be trusted, or ""."""
    totals = [total for rim in (supply, demand) if (total := total_of(rim, decimal)) is not None]
    if len(totals) < 2 or totals[0] == totals[1] or any(cell[0] in "<>≤≥" for cell in supply.cells + demand.cells):
        return ""
    leading = [supply] if supply.grid.columns[0] < demand.grid.columns[0] else []
    leading += [demand] if demand.grid.rows[0] < supply.grid.rows[0] else []
    if any(counts_up(rim.cells) and not rim_word(rim.label)[0] for rim in leading):
        return "the amounts have no label, and count 1, 2, 3 as names would; the supplies or demands may be missing"
    if not is_labelled and max(totals) > _FAR_APART * min(totals):
        return "only the table's shape shows where the supplies and demands are, and their totals are far apart"
    return ""


def checked_edges(parts: Parts, decimal: str) -> Parts:
    """A tableau with what its lines' lengths and its corner say of slips."""
    if parts.name not in (*_NAMES.values(), "numbered") or parts.supply is None or parts.demand is None:
        return _with_fault(parts, next(iter(parts.rates.values())), None)
    costs = next(iter(parts.rates.values()))
    down, across = parts.supply, parts.demand
    if down.grid.columns[0] in costs.columns:
        down, across = across, down
    sheet, rim_column = costs.sheet, down.grid.columns[0]
    rim_row = sheet.row(across.grid.rows[0])
    corner, totals = rim_row.at(rim_column), [total_of(rim, decimal) for rim in (down, across)]
    parts = _with_fault(parts, costs, rim_column)
    if rim_row.across(list(across.grid.columns)) != across.cells or across.signs:
        return parts
    if corner.casefold() in _MISSING or corner == UNCALCULATED:
        return parts
    if corner:
        is_a_total = _amount(corner, decimal) in (0, *totals) and kind(corner) is Kind.NUMBER
        is_idle = kind(corner) is Kind.TEXT and (
            parts.strength < 10 or _corner_fit(corner, totals, ("", ""), decimal) == 2
        )
        return (
            parts
            if is_a_total or is_idle
            else parts.noting(f"The corner, {shown(corner)}, is neither total, and was ignored.")
        )
    widths = {sheet.row(number).width or 0 for number in costs.rows}
    if len(costs.rows) > 1 and widths == {(rim_row.width or 0) + 1} and max(widths) > rim_column + 1:
        parts = parts.noting(f"There is one cell fewer on {sheet.place(rim_row)} than on the other lines.")
    if len(across) > 2 and totals[0] and totals[1] == 2 * totals[0] and _amount(across.cells[-1], decimal) == totals[0]:
        doubt = f"the last amount, {shown(across.cells[-1])}, is the total of both sides, so a number may be missing"
        return replace(parts, doubt=doubt)
    return parts.noting(_total_out_of_place(across, totals, decimal))


def _with_fault(parts: Parts, costs: Grid, rim_column: int | None) -> Parts:
    if parts.fault or parts.name in ("routes", "lists", "costs-first") or not costs.sheet.delimiter:
        return parts
    rows = list(map(costs.sheet.row, costs.rows))
    return replace(parts, fault=_raggedness(costs.sheet, rows, max(costs.columns[-1], rim_column or 0)))


def _amount(cell: str, decimal: str) -> Rational | None:
    number = token(cell).number
    try:
        return read_amount(number.under(decimal))[1] if number else None
    except ValueError:
        return None


def total_of(rim: Amounts, decimal: str) -> Rational | None:
    amount_of = {cell: _amount(cell, decimal) for cell in set(rim.cells)}
    return None if None in amount_of.values() else sum(filter(None, map(amount_of.get, rim.cells)))


def _corner_fit(corner: str, totals: list[Rational | None], labels: tuple[str, str], decimal: str) -> int:
    """How well the cell where two rims would meet says that they do: 2 well, 1 weakly, 0 not at all."""
    if (
        corner.casefold() in _MISSING
        or kind(corner) is Kind.BLANK
        or (
            kind(corner) is Kind.TEXT
            and (rim_word(corner)[0] or is_total(corner) or any(mark in corner for mark in "\\/"))
        )
    ):
        return 2
    named = list(map(_is_a_name, labels))
    amount = _amount(corner, decimal)
    if amount is None:
        return int(not any(named) and kind(corner) is not Kind.RATES and None not in totals)
    if any(named):
        return 2 if all(named) and totals == [amount, amount] else 0
    return 2 if amount in totals else int(amount == 0)


def _is_a_name(label: str) -> bool:
    return bool(label) and not rim_word(label)[0] and not is_total(label)


def _total_out_of_place(rim: Amounts, totals: list[Rational | None], decimal: str) -> str:
    """When a demand is left out, the corner's total (or its 0) slides into the last one's place."""
    last = rim.cells[-1]
    if not totals[1] or _amount(last, decimal) not in {0, totals[0]} - {totals[1], None}:
        return ""
    place = rim.grid.place(0, len(rim) - 1)
    return f"The {shown(last)} at {place} was read as an amount. If it is the corner, a number before it is missing."


def _raggedness(sheet: Sheet, rows: list[Row], last_column: int) -> InputError | None:
    """A line that ends early is a slip, not a run of empty cells."""
    longest, aligned = max(rows, key=lambda row: len(row.cells)), sheet.delimiter == " "
    while longest.mark(last_column + 1) == NUMBER:
        last_column += 1
    for row in rows:
        width = len(row.cells) if aligned else row.width
        if width is not None and width <= last_column and len(longest.cells) > width:
            own, full = (len(line.filled) if aligned else line.width for line in (row, longest))
            return InputError(sheet.place(row), f"has {own} cells, but line {longest.number} has {full}")
    return None
