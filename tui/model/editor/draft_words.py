"""What the editor says about a draft."""

from collections.abc import Mapping

from engine.model.problem import Cell
from tui.figures.entry import Entry
from tui.model.editor.cell_text import read_limit, read_rates, read_rim
from tui.model.editor.draft import RATES, Draft
from tui.model.editor.editing import Editing
from tui.model.editor.faults import Fault, fault_in, first_empty, first_wrong
from tui.words.numbers import num
from tui.words.text import clean, shortened

# Each layer's title, and what one of its cells holds.
LAYER_WORDS = {
    RATES: ("Costs", "what one unit costs on each route"),
    "upper": ("Upper limits", "the most that a route may carry"),
    "lower": ("Lower limits", "the least that a route must carry"),
    "fixed": ("Fixed charges", "what is paid once if a route carries anything"),
}
_HOW = {
    "title": "The problem's name.",
    "name": "Type to rename. Enter moves to the next name.",
    "rates": "Type the costs and the supply, with spaces between. - forbids a route.",
    "amount": "Type an amount. <=7 means at most 7, >=7 at least, and 5..9 between.",
    "flow": "A number here would fix the total shipped.",
    "heading": "",
}
_HOW_RATIO = "Type the three rates r s t, as in 7 5 4. - forbids the route."
_HOW_ASSIGNMENT = "Type each row's costs, with spaces between. - forbids a pair."
_HOW_FIRST_AMOUNT = "Type an amount, or for an assignment leave them all empty."
_HOW_DONE = "That is all: Enter walks through it. A number here fixes the total shipped."
_IN_A_NUMBER = set("0123456789 .,+-/<>=e")


def objective_words(draft: Draft) -> str:
    goal = "maximise" if draft.sense == "max" else "minimise"
    return f"{goal} R + S/T" if draft.fractional else f"{goal} {'profit' if draft.sense == 'max' else 'cost'}"


def cell_name(draft: Draft, cell: Cell) -> str:
    row, column = (shortened(clean(draft.at(head)), 30) or "?" for head in ((cell[0], 0), (0, cell[1])))
    on_row = 0 < cell[0] < draft.last[0]
    return {
        "title": "Name",
        "name": f"Source {cell[0]}" if on_row else f"Destination {cell[1]}",
        "rates": f"{row}→{column}",
        "limit": f"{row}→{column}, {LAYER_WORDS[draft.shown][0].lower().removesuffix('s')}",
        "amount": f"Supply of {row}" if on_row else f"Demand of {column}",
        "flow": "Total shipped",
        "heading": "Demands" if cell[0] else "Supplies",
    }[draft.part(cell)]


def cell_entry(draft: Draft, cell: Cell, typing: Mapping[Cell, str]) -> Entry:
    part, text = draft.part(cell), clean(typing.get(cell, draft.at(cell))[:80])
    if cell in typing:
        return Entry(text, "strong")
    if fault_in(draft, cell):
        return Entry(f"✗ {text}", "bad")
    if part == "heading":
        return Entry("demand" if cell[0] else "supply", "muted")
    if not text:
        is_forbidden = part == "limit" and None in read_rates(draft.grid[cell[0]][cell[1]]).values
        return Entry("×" if is_forbidden else {"title": "name", "flow": "total"}.get(part, "·"), "faint")
    if part == "rates":
        return Entry(text + _limits_beside(draft, cell))
    return Entry(text, {"limit": "accent", "amount": "basic", "flow": "basic"}.get(part, "strong"))


def _limits_beside(draft: Draft, cell: Cell) -> str:
    """So that a limit is never out of sight and forgotten."""
    low, high = (read_limit(draft.in_layer(layer, cell)).value for layer in ("lower", "upper"))
    if high is None:
        return f" (≥{num(low)})" if low else ""
    return f" ({num(low)}..{num(high)})" if low else f" (≤{num(high)})"


def totals(draft: Draft) -> str:
    sides = [[read_rim(text) for text in side] for side in draft.rims]
    supply, demand = (sum(line.amount for line in side) for side in sides)
    both = f"Supply {num(supply)}, demand {num(demand)}"
    if any(line.relation != "=" for side in sides for line in side) or not (supply and demand):
        return both
    if supply == demand:
        return f"{both}: balanced"
    return f"{both}: {num(supply - demand)} to spare" if supply > demand else f"{both}: {num(demand - supply)} short"


def fault_words(draft: Draft, fault: Fault) -> str:
    place = f"{cell_name(draft.showing(fault.layer), fault.cell)}: " if fault.cell else ""
    return f"✗ {place}{clean(fault.cause)}."


def guidance(editing: Editing) -> Entry:
    """The cursor's cell's fault; else any other wrong cell's; else how to type here."""
    draft, cursor, entry = editing.draft, editing.cursor, editing.entry
    part = draft.part(cursor)
    may_yet_be_right = entry is not None and set(entry) <= _IN_A_NUMBER and len(entry.split()) < 3
    if (cause := fault_in(draft, cursor, entry)) and not may_yet_be_right:
        return Entry(f"✗ {clean(cause)}.", "bad")
    wrong = first_wrong(draft)
    if wrong and (wrong.cell, wrong.layer) != (cursor, draft.shown):
        return Entry(fault_words(draft, wrong), "bad")
    if part == "limit":
        return Entry(f"Type {LAYER_WORDS[draft.shown][1]}. An empty cell has none.", "muted")
    if part == "flow" and entry is None and not wrong and not first_empty(draft):
        return Entry(_HOW_DONE, "good")
    if part == "amount" and not any(map(any, draft.rims)):
        return Entry(_HOW_FIRST_AMOUNT, "muted")
    if part == "rates" and draft.assigns and not draft.fractional:
        return Entry(_HOW_ASSIGNMENT, "muted")
    return Entry(_HOW_RATIO if part == "rates" and draft.fractional else _HOW[part], "muted")
