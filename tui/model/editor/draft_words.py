"""What the editor says about a draft."""

from collections.abc import Mapping

from engine.model.problem import Cell
from tui.figures.entry import Entry
from tui.model.editor.cell_text import read_rim
from tui.model.editor.draft import Draft
from tui.model.editor.editing import Editing
from tui.words.numbers import num
from tui.words.text import clean, shortened

_HOW = {
    "title": "The problem's name.",
    "name": "Type to rename. Enter moves to the next name.",
    "rates": "Type a cost, or three rates as in 7 5 4, and Enter. - forbids the route.",
    "amount": "Type an amount; >=7 means at least 7, and <=7 at most. Enter moves on.",
    "flow": "F5 walks through the problem. A number here would fix the total flow.",
    "fixed": "",
}


def cell_name(draft: Draft, cell: Cell) -> str:
    row, column = (shortened(clean(draft.at(head)), 20) or "?" for head in ((cell[0], 0), (0, cell[1])))
    on_row = 0 < cell[0] < draft.last[0]
    return {
        "title": "Name",
        "name": f"Source {cell[0]}" if on_row else f"Destination {cell[1]}",
        "rates": f"{row}→{column}",
        "amount": f"Supply of {row}" if on_row else f"Demand of {column}",
        "flow": "Total flow",
        "fixed": "Demands" if cell[0] else "Supplies",
    }[draft.part(cell)]


def cell_entry(draft: Draft, cell: Cell, typing: Mapping[Cell, str]) -> Entry:
    part, text = draft.part(cell), clean(typing.get(cell, draft.at(cell))[:80])
    if cell in typing:
        return Entry(text, "strong")
    if not text:
        blank = {"title": "name", "flow": "flow", "fixed": "demand" if cell[0] else "supply"}.get(part, "·")
        return Entry(blank, "muted" if part == "fixed" else "faint")
    if draft.fault(cell):
        return Entry(f"✗ {text}", "bad")
    return Entry(text, {"rates": "plain", "amount": "basic", "flow": "basic"}.get(part, "strong"))


def totals(draft: Draft) -> str:
    sides = [[read_rim(text) for text in side] for side in draft.rims]
    supply, demand = (sum(line.amount for line in side) for side in sides)
    if any(line.relation != "=" for side in sides for line in side) or not (supply or demand):
        return f"Supply {num(supply)}, demand {num(demand)}"
    gap = f"{num(supply - demand)} too much supply" if supply > demand else f"{num(demand - supply)} too much demand"
    return f"Supply {num(supply)}, demand {num(demand)}: {'balanced' if supply == demand else gap}"


def guidance(editing: Editing) -> Entry:
    """The cursor's cell's fault; else any other wrong cell's; else how to type here."""
    draft, cursor, entry = editing.draft, editing.cursor, editing.entry
    unfinished = entry is not None and (len(entry.split()) < 3 if draft.part(cursor) == "rates" else True)
    fault = draft.fault(cursor, entry)
    if fault and not (unfinished and set(entry or "") <= set("0123456789 .,+-/<>=e")):
        return Entry(f"✗ {clean(fault)}.", "bad")
    if draft.wrong_cell and draft.wrong_cell != cursor:
        return Entry(f"✗ {cell_name(draft, draft.wrong_cell)}: {clean(draft.fault(draft.wrong_cell))}.", "bad")
    return Entry(_HOW[draft.part(cursor)], "muted")
