"""All that is on some sheets, and the ways in which each could hold the problem, most explicit first."""

from dataclasses import replace
from functools import cached_property

from tui.files.cells import token
from tui.files.layouts.apart import apart_offers
from tui.files.layouts.assignment import assignment_offers
from tui.files.layouts.block import find_blocks
from tui.files.layouts.layers import LAYERS, RATIO, holds, with_layers
from tui.files.layouts.leftovers import rows_left, run_together_notices, with_leftovers
from tui.files.layouts.lists import list_offers
from tui.files.layouts.panel import Line, Panel, panels_of
from tui.files.layouts.parts import Parts
from tui.files.layouts.plans import is_a_plan
from tui.files.layouts.records import Records, split_records
from tui.files.layouts.roles import Casting, castings, cost_panels, misfit
from tui.files.layouts.route_header import find_header
from tui.files.layouts.routes import route_parts
from tui.files.layouts.tableau import checked_edges, tableau_offers
from tui.files.refusal import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import words_of

_PUT = "Put the supplies in a last column headed Supply, and the demands in a last row labelled Demand"
_OR_ASSIGNMENT = "; or, to match each row with one column, give --layout assignment"


class Page:
    """One sheet taken apart: its settings, its list of routes if it has one, and the blocks on the rest."""

    def __init__(self, sheet: Sheet) -> None:
        self.settings: dict[str, str] = {}
        self.sheet = replace(sheet, rows=[row for row in sheet.rows if not self._take_setting(row)])
        self.records: Records | None = None
        self.panels: list[Panel] = []
        self.fault: InputError | None = None
        try:
            rest = self.sheet
            if header := find_header(self.sheet):
                self.records, rest = split_records(self.sheet, header)
            self.panels = panels_of(find_blocks(rest))
        except InputError as error:
            self.fault = error

    @property
    def weight(self) -> tuple[bool, int]:
        """How likely it is to be the sheet that was meant, when none can be read."""
        numbers = sum(row.has_values for row in self.sheet.rows)
        return self.records is not None or any(map(_is_a_table, self.panels)), numbers

    def _take_setting(self, row: Row) -> bool:
        """Rows such as "flow 31", "s0 100" and "sense max"."""
        if len(row.cells) >= 50 or len(row.cells) - row.cells.count("") > 2:
            return False
        cells = row.filled
        key = " ".join(words_of(cells[0])).removeprefix("total ")
        words = [word for cell in cells for word in words_of(cell)]
        is_constant = cells[0].rstrip(" :=") in ("s0", "t0", "s₀", "t₀")
        if len(cells) == 2 and (key == "flow" or is_constant) and token(cells[1]).number:
            self.settings[key] = cells[1]
        elif len(words) == 2 and words[0] in ("sense", "objective") and words[1][:3] in ("min", "max"):
            self.settings["sense"] = words[1][:3]
        else:
            return False
        return True


class Survey:
    def __init__(self, sheets: list[Sheet]) -> None:
        self.pages = list(map(Page, sheets))
        self.panels = [panel for page in self.pages for panel in page.panels]

    @cached_property
    def _lines(self) -> list[Line]:
        return [line for panel in self.panels for line in panel.lines]

    @cached_property
    def _castings(self) -> list[Casting]:
        return castings([panel for page in self.pages for panel in page.panels if panel.lines or not page.records])

    @cached_property
    def _companions(self) -> list[Page]:
        """The pages that hold only a part, such as s, or the upper bounds, or a plan, and no problem of their own."""
        parts = (*RATIO, *LAYERS, "plan")
        cast = [casting.panel for casting in self._castings]
        return [
            page
            for page in self.pages
            if not page.records
            and not any(
                panel in cast or (panel.meaning not in parts and _is_a_table(panel) and not cast)
                for panel in page.panels
            )
        ]

    def settings(self, page: Page, decimal: str) -> dict[str, str]:
        written = {key: cell for other in (*self._companions, page) for key, cell in other.settings.items()}
        return {key: number.under(decimal) if (number := token(cell).number) else cell for key, cell in written.items()}

    def offers(self, page: Page, decimal: str, layout: str | None) -> list[Parts]:
        """The best supported readings with their costs on this page. Raises InputError if there is none.

        A fault in an explicit layout is not papered over by trying a vaguer one.
        """
        if page.fault:
            raise page.fault
        if page.records and layout in (None, "routes", "assignment"):
            lines = self._lines
            return [self.completed(route_parts(page.records, lines, layout == "assignment"), page, decimal)]
        if layout == "assignment":
            offers = list(assignment_offers(page.panels))
        else:
            offers = _fitting(
                [casting.parts() for casting in self._castings if casting.panel in page.panels], layout, self.panels
            )
            if not offers and not layout:
                self._check_amounts_fit(page)
            offers = offers or _fitting(self._shape_offers(page, decimal), layout, self.panels)
        if not offers:
            raise self._refusal(page, layout)
        strongest = max(parts.strength for parts in offers)
        return [
            self.completed(checked_edges(parts, decimal), page, decimal)
            for parts in offers
            if parts.strength == strongest
        ]

    def completed(self, parts: Parts, page: Page, decimal: str) -> Parts:
        """With the titled blocks and the plan, and with notice of whatever else is on the sheet."""
        parts = parts.noting(*run_together_notices(page.sheet))
        if parts.description.startswith("the size") or parts.name in ("lists", "costs-first"):
            return parts.noting(rows_left(parts, page.sheet))
        others = [panel for other in self._companions if other is not page for panel in other.panels]
        try:
            parts = with_layers(parts, page.panels + others, decimal)
        except InputError as error:
            return replace(parts, fault=parts.fault or error)
        if any(panel.meaning == "profit" and holds(panel, parts.rates.values()) for panel in page.panels):
            parts = replace(parts, are_profits=True)
        return with_leftovers(parts, page.panels)

    def _check_amounts_fit(self, page: Page) -> None:
        tables = [panel for panel in cost_panels(page.panels) if _is_a_table(panel) or len(self.pages) == 1]
        lines = [line for line in self._lines if line.panel in page.panels or not line.is_rim]
        if tables and not any(casting.panel in page.panels for casting in self._castings):
            largest = max(tables, key=lambda panel: len(panel.block.rows) * len(panel.block.columns))
            if error := misfit(largest, lines):
                raise error

    def _shape_offers(self, page: Page, decimal: str) -> list[Parts]:
        offers = list(list_offers(page.sheet, decimal))
        titled = [panel for panel in page.panels if panel.meaning in ("r", *RATIO)]
        has_ratio = any(panel.meaning in RATIO for panel in self.panels)
        for panel in dict.fromkeys(cost_panels(page.panels) + (titled if has_ratio else [])):
            key = panel.meaning if panel.meaning in RATIO else "r"
            for parts in (*tableau_offers(panel, decimal), *apart_offers(panel, page.panels, decimal)):
                offers.append(replace(parts, rates={key or "r": parts.rates["r"]}))
        plans = [
            parts for parts in offers if min(parts.shape) > 1 and is_a_plan(parts.grids[0], parts.supply, parts.demand)
        ]
        costs = [parts for parts in offers if not any(parts is plan for plan in plans)]
        if plans and max(parts.strength for parts in plans) > max((parts.strength for parts in costs), default=0):
            doubt = "the numbers add up to the amounts, as a plan's do; the costs may be elsewhere"
            return [replace(parts, doubt=doubt) for parts in plans]
        return costs

    def _refusal(self, page: Page, layout: str | None) -> InputError:
        if not page.panels:
            return InputError(
                page.sheet.place(page.sheet.rows[0]) if page.sheet.rows else "", "no table of numbers was found"
            )
        if layout:
            return InputError("", f"the table does not fit --layout {layout}")
        if len({line.role for line in self._lines}) == 2:
            return InputError("", "there are supplies and demands, but no table of costs that fits them")
        return InputError("", f"no supplies and demands were found. {_PUT}{'' if self._lines else _OR_ASSIGNMENT}")


def _is_a_table(panel: Panel) -> bool:
    return panel.matrix is not None and min(panel.matrix.grid.shape) > 1


def _fitting(offers: list[Parts], layout: str | None, panels: list[Panel]) -> list[Parts]:
    """A layout that the user names settles any doubt."""
    if layout is None:
        return offers
    is_titled = layout == "blocks" and any(panel.meaning in RATIO for panel in panels)
    return [replace(parts, doubt="") for parts in offers if parts.name == layout or is_titled]
