"""What a reading leaves unused on its sheet. It is named, so that no number is dropped in silence."""

import re
import textwrap
from dataclasses import replace

from engine.model.numbers import quoted
from tui.files.cells import counts_up, is_value, shown
from tui.files.layouts.layers import holds
from tui.files.layouts.panel import Line, Panel, idle_line
from tui.files.layouts.parts import Parts
from tui.files.layouts.roles import STRENGTH
from tui.files.names import tidy_name
from tui.files.refusal import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import has_total, is_serial, is_worked_out, rim_word

_MOST_NAMED = 5
_MOST_TYPED_ROWS = 2000


def with_leftovers(parts: Parts, panels: list[Panel], elsewhere: list[Panel]) -> Parts:
    """A reading with little to show for it becomes a question if it leaves out a table as good.

    `panels` are on the sheet of the costs. Of those `elsewhere`, only the lists that gave amounts matter here.
    """
    grids = [*parts.grids, *filter(None, [parts.plan])]
    unused = [panel for panel in panels if not holds(panel, grids) and _says_something(panel, parts)]
    rated = [panel for panel in panels if holds(panel, parts.rates.values())]
    lines = [line for panel in panels if panel not in unused for line in panel.lines if _is_passed_over(line, parts)]
    found = [_described(panel) for panel in unused]
    if parts.strength >= STRENGTH:
        lists = [panel for panel in panels + elsewhere if holds(panel, grids) and panel not in rated]
        found += [entry for panel in lists for entry in _other_columns(panel, parts)]
        found += [f"the {line.role} in {line.amounts.grid.where}" for line in lines]
        found += [
            entry for panel in rated if panel.meaning not in ("lower", "upper", "fixed") for entry in panel.set_aside
        ]
    else:
        found += [_quoted_row(panel.sheet, row) for panel in rated for row in panel.block.passed]
    if any(_outweighs(panel, parts, rated) for panel in unused):
        parts = replace(parts, doubt=parts.doubt or "this leaves out another table of numbers on the sheet")
    for panel in rated:
        found += [_quoted_row(panel.sheet, row) for row in panel.block.remarks]
        if broken := next(filter(_is_run_together, panel.block.passed), None):
            cause = f"{quoted(broken.filled[0])} stands inside the table, but is not split into numbers"
            parts = replace(parts, fault=parts.fault or InputError(panel.sheet.place(broken), cause))
    return parts.noting(not_used(found))


def rows_left(parts: Parts, sheet: Sheet) -> str:
    """For a layout that goes by rows: those with numbers that it passed over, but for a size at the top."""
    used = {number for grid in parts.grids for number in grid.rows}
    left = [row for row in sheet.rows if row.has_values and row.number not in used]
    return not_used(
        [_quoted_row(sheet, row) for row in left if not all(map(is_value, row.filled)) or row.number > min(used)]
    )


def notes_on_places(parts: Parts, sheet: Sheet) -> list[str]:
    """A sentence that names a place may set a condition: "Leeds cannot ship to Hull"."""
    if len(sheet.rows) > _MOST_TYPED_ROWS or sum(parts.shape) > _MOST_TYPED_ROWS:
        return []
    names = {*(parts.sources or ()), *(parts.destinations or ())}
    keys = {_spaced_words(name) for name in names if len(name) > 1 and not name.isdigit()}
    cells = (tidy_name(cell) for row in sheet.rows for cell in row.cells[: row.plain_end[0]] if cell.count(" ") > 2)
    sentences = {
        cell: _spaced_words(cell) for cell in cells if cell not in names and not _is_run_together(Row(0, [cell]))
    }
    notes = [cell for cell, words in sentences.items() if any(key in words for key in keys)]
    return [f'A note was not acted on: "{textwrap.shorten(note, 100, placeholder="…")}".' for note in notes[:3]]


def run_together_notices(sheet: Sheet) -> list[str]:
    rows = [row for row in sheet.rows if _is_run_together(row)]
    return [f"Skipped {_quoted_row(sheet, row)}, as a title or a note." for row in rows[:3]]


def not_used(entries: list[str]) -> str:
    more = len(entries) - _MOST_NAMED
    listed = "; ".join(entries[:_MOST_NAMED]) + (f"; and {more:,} more" if more > 0 else "")
    return listed and f"Not used: {listed}."


def _spaced_words(text: str) -> str:
    return " ".join(["", *re.findall(r"[^\W_]+", text.casefold()), ""])


def _other_columns(panel: Panel, parts: Parts) -> list[str]:
    """What else a list of places says of each, such as a plant's production cost."""
    is_a_plan = parts.plan is not None and holds(panel, [parts.plan])
    if is_a_plan or panel.rows.rims or panel.has_its_sums or panel.meaning == "plan":
        return []
    labels = [panel.columns.labels[k] for k in panel.columns.plain]
    return [idle_line("column", label) for label in labels if label and not is_serial(label)]


def _is_run_together(row: Row) -> bool:
    """One cell of text with several numbers in it: a title, or a line of the table that could not be split."""
    is_lone_text = row.marks.strip(".") == "t"
    return is_lone_text and sum(map(is_value, row.cells[-1].split()[:99])) > 1


def _quoted_row(sheet: Sheet, row: Row) -> str:
    return f"{sheet.place(row)}, {quoted(' '.join(map(shown, row.filled)))}"


def _says_something(panel: Panel, parts: Parts) -> bool:
    """Totals, serial numbers and repeated amounts are no news."""
    block = panel.block
    if panel.matrix is None:
        return any(_is_passed_over(line, parts) for line in panel.lines)
    cells = [cell for row in panel.matrix.grid.cells for cell in row]
    if len(cells) == 1:
        words = [*block.row_labels, *block.column_labels, *block.titles[:1]]
        return not any(map(is_worked_out, words))
    return any(cells) and not counts_up(cells) and not panel.only_counts


def _is_passed_over(line: Line, parts: Parts) -> bool:
    amounts = [own for own in (parts.supply, parts.demand) if own]
    if any(own.grid.sheet is line.panel.sheet and own.grid.area == line.amounts.grid.area for own in amounts):
        return False
    used = [set(grid.cells[0]) for own in amounts for grid in (own.grid, own.least) if grid]
    given = {cell for cell in line.amounts.cells if shown(cell) not in ("", "0", "-")}
    return bool(amounts) and not has_total(line.amounts.label) and not any(given <= cells for cells in used)


def _outweighs(panel: Panel, parts: Parts, rated: list[Panel]) -> bool:
    """Whether an unused panel may be what was meant. Costs that say what they are stand against anything."""
    size, (m, n) = len(panel.block.rows) * len(panel.block.columns), parts.shape
    if parts.strength < STRENGTH:
        is_a_piece = any(panel.block.columns == own.block.columns for own in rated)
        return (
            is_a_piece or size > (m + 1) * (n + 1) or any(rim_word(line.amounts.label)[1] == 2 for line in panel.lines)
        )
    if not rated or (any(own.meaning in ("r", "profit", "distance", "s") for own in rated) and min(m, n) > 1):
        return False
    if rated[0].meaning == "plan" or rated[0].has_its_sums:
        return panel.is_a_table
    # A table of the same size has been weighed against these costs already.
    is_other_size = panel.matrix is not None and sorted(panel.matrix.grid.shape) != sorted((m, n))
    return panel.is_a_table and is_other_size and not rated[0].lines and size >= m * n


def _described(panel: Panel) -> str:
    block = panel.block
    where = panel.sheet.span([row.number for row in block.rows], block.columns)
    label = block.row_labels[0] if len(block.rows) == 1 else block.column_labels[0] if len(block.columns) == 1 else ""
    title = tidy_name(label or panel.title or next(iter(block.titles), ""))
    noun = "number" if len(block.rows) == len(block.columns) == 1 else "numbers"
    return f"the {noun} in {where}" + (f" ({quoted(title)})" if title else "")
