"""What is wrong with a draft, cell by cell. An empty cell is unfinished rather than wrong."""

from typing import NamedTuple

from engine.model.numbers import spell
from engine.model.problem import Cell
from tui.model.editor.cell_text import read_flow, read_limit, read_rates, read_rim
from tui.model.editor.draft import RATES, Draft

_MISSING = {"rates": "needs a cost, or - to forbid the route", "amount": "needs an amount"}


class Fault(NamedTuple):
    """`cell` is None for a fault of the problem as a whole."""

    cause: str
    cell: Cell | None = None
    layer: str = RATES


def fault_in(draft: Draft, cell: Cell, text: str | None = None) -> str:
    """Why the cell's text, or the given text in its place, is wrong; "" if it is not."""
    text, part = draft.at(cell) if text is None else text, draft.part(cell)
    if not text.strip():
        return ""
    if part == "amount":
        return read_rim(text).fault
    if part == "flow":
        return read_flow(text).fault
    if part == "limit":
        return _limit_fault(draft, draft.shown, cell, text)
    return _rates_fault(draft, text) if part == "rates" else ""


def _rates_fault(draft: Draft, text: str) -> str:
    values, fault = read_rates(text)
    if draft.fractional and len(values) == 1 and values[0] is not None:
        return "needs three rates, r s t, as the other cells have"
    return fault


def _limit_fault(draft: Draft, layer: str, cell: Cell, text: str) -> str:
    value, fault = read_limit(text)
    if fault or value is None or layer == "fixed":
        return fault
    if value and None in read_rates(draft.grid[cell[0]][cell[1]]).values:
        return "the route is forbidden, so it can have no limit"
    other = read_limit(draft.in_layer("upper" if layer == "lower" else "lower", cell)).value
    if other is not None and layer == "lower" and value > other:
        return f"is more than the most that the route may carry, {spell(other)}"
    if other is not None and layer == "upper" and value < other:
        return f"is less than the least that the route must carry, {spell(other)}"
    return ""


def first_wrong(draft: Draft) -> Fault | None:
    """Each distinct text among the rates is checked once, which keeps typing quick in a large grid."""
    plain = draft.showing(RATES)
    wrong = {text for text in draft.rate_texts if text.strip() and _rates_fault(draft, text)}
    for i, row in enumerate(draft.grid[1:], 1):
        suspects = range(1, len(row)) if i == draft.last[0] or not wrong.isdisjoint(row) else [len(row) - 1]
        for j in suspects:
            if cause := fault_in(plain, (i, j)):
                return Fault(cause, (i, j))
    # Two limits that disagree are both wrong, and the one in view is the one to point at.
    for layer in sorted(draft.layers, key=lambda layer: layer != draft.shown):
        for i, row in enumerate(draft.layers[layer]):
            for j, text in enumerate(row):
                if text and (cause := _limit_fault(draft, layer, (i, j), text)):
                    return Fault(cause, (i, j), layer)
    return None


def first_empty(draft: Draft) -> Fault | None:
    plain = draft.showing(RATES)
    for i, row in enumerate(draft.grid):
        for j, text in enumerate(row):
            if not text.strip() and (cause := _MISSING.get(plain.part((i, j)))):
                return Fault(cause, (i, j))
    return None


def lacks_only_amounts(draft: Draft) -> bool:
    supply, demand = draft.rims
    return not any(supply + demand) and not first_wrong(draft) and not first_empty(draft.as_assignment())
