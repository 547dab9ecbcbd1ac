"""All that is on some sheets, and the ways in which each could hold the problem, most explicit first."""

from dataclasses import replace
from functools import cached_property

from engine.model.numbers import quoted
from tui.files.cells import shown, token
from tui.files.layouts.apart import apart_offers
from tui.files.layouts.assignment import assignment_offers, ends_in_amounts
from tui.files.layouts.layers import LAYERS, RATIO, holds, with_layers
from tui.files.layouts.leftovers import notes_on_places, rows_left, run_together_notices, with_leftovers
from tui.files.layouts.lists import list_offers
from tui.files.layouts.page import Page
from tui.files.layouts.panel import Line, Panel
from tui.files.layouts.parts import Parts
from tui.files.layouts.plans import is_a_plan
from tui.files.layouts.roles import Casting, castings, cost_panels, misfit
from tui.files.layouts.routes import route_parts
from tui.files.layouts.summaries import without_summaries
from tui.files.layouts.tableau import checked_edges, tableau_offers
from tui.files.refusal import InputError
from tui.files.sheet import TEXT, Sheet

_MOST_SEARCHED = 100
_PUT = "Put the supplies in a last column headed Supply, and the demands in a last row labelled Demand"
_OR_ASSIGNMENT = "; or, to match each row with one column, give --layout assignment"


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
                panel in cast or (panel.meaning not in parts and panel.is_a_table and not cast) for panel in page.panels
            )
        ]

    def is_labelled(self, page: Page) -> bool:
        """Whether the page has costs with labelled amounts of its own, so that it was surely meant as a problem."""
        own = [casting for casting in self._castings if casting.panel in page.panels and not casting.looks_like_a_plan]
        return any(casting.supply.line.panel in page.panels for casting in own)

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
            lists = page.records.for_each_rate()
            return [
                self.completed(route_parts(own, self._lines, layout == "assignment"), page, decimal) for own in lists
            ]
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
        strongest = _strength(offers)
        best = [checked_edges(parts, decimal) for parts in offers if parts.strength == strongest]
        return [self.completed(without_summaries(parts, decimal), page, decimal) for parts in best]

    def completed(self, parts: Parts, page: Page, decimal: str) -> Parts:
        """With the titled blocks and the plan, and with notice of whatever else is on the sheet."""
        parts = parts.noting(*run_together_notices(page.sheet), page.maximum_notice)
        if parts.description.startswith("the size") or parts.name in ("lists", "costs-first"):
            return parts.noting(rows_left(parts, page.sheet))
        others = [panel for other in self._companions if other is not page for panel in other.panels]
        try:
            parts = with_layers(parts, page.panels + others, decimal)
        except InputError as error:
            return replace(parts, fault=parts.fault or error)
        if any(panel.meaning == "profit" and holds(panel, parts.rates.values()) for panel in page.panels):
            parts = replace(parts, are_profits=True)
        elsewhere = [panel for panel in self.panels if panel not in page.panels]
        return with_leftovers(parts, page.panels, elsewhere).noting(*notes_on_places(parts, page.sheet))

    def _check_amounts_fit(self, page: Page) -> None:
        tables = [panel for panel in cost_panels(page.panels) if panel.is_a_table or len(self.pages) == 1]
        lines = [line for line in self._lines if line.panel in page.panels or not line.is_rim]
        if tables and not any(casting.panel in page.panels for casting in self._castings):
            largest = max(tables, key=lambda panel: len(panel.block.rows) * len(panel.block.columns))
            if error := misfit(largest, lines):
                raise error

    def _shape_offers(self, page: Page, decimal: str) -> list[Parts]:
        """A table that adds up as a plan does is offered only as a question, and only if nothing else is as good."""
        has_ratio = any(panel.meaning in RATIO for panel in self.panels)
        candidates = cost_panels(self.panels)
        costs, plans = list(list_offers(page.sheet, decimal)), []
        for panel in page.panels:
            if panel not in candidates and not (has_ratio and panel.meaning in ("r", *RATIO)):
                continue
            key = panel.meaning if panel.meaning and panel.meaning in RATIO else "r"
            found = (*tableau_offers(panel, decimal), *apart_offers(panel, page.panels, decimal))
            offers = [replace(parts, rates={key: parts.rates["r"]}) for parts in found]
            own_plans = [parts for parts in offers if parts.strength == _strength(offers) and _adds_up(parts)]
            plans += own_plans
            costs += [] if own_plans else offers
        if _strength(plans) <= _strength(costs):
            return costs
        doubt = "the numbers add up to the amounts, as a plan's do; the costs may be elsewhere"
        return [replace(parts, doubt=doubt) for parts in plans]

    def _refusal(self, page: Page, layout: str | None) -> InputError:
        if not page.panels:
            return InputError(
                page.sheet.place(page.sheet.rows[0]) if page.sheet.rows else "", "no table of numbers was found"
            )
        if layout:
            return InputError("", f"the table does not fit --layout {layout}")
        roles = {line.role for line in self._lines}
        if roles and (error := _unreadable_numbers(page.sheet)):
            return error
        if len(roles) == 2:
            return InputError("", "there are supplies and demands, but no table of costs that fits them")
        if roles == {"supply"}:
            return InputError("", f"no demands were found. {_PUT}")
        if roles or any(map(ends_in_amounts, page.panels)):
            return InputError("", f"no supplies were found. {_PUT}")
        return InputError("", f"no supplies and demands were found. {_PUT}{_OR_ASSIGNMENT}")


def _unreadable_numbers(sheet: Sheet) -> InputError | None:
    """Where several cells only begin as numbers, such as "4%" or "4 (20)", they are why a part was not found."""
    spots = [
        (row, column)
        for row in [row for row in sheet.rows if row.has_values][:_MOST_SEARCHED]
        for column, cell in enumerate(row.cells[:_MOST_SEARCHED])
        if column and shown(cell)[:1].isdigit() and row.mark(column) == TEXT
    ]
    if len(spots) < 2:
        return None
    row, column = spots[0]
    return InputError(sheet.place(row, column), f"{quoted(shown(row.at(column)))} is not a number")


def _strength(offers: list[Parts]) -> int:
    return max((parts.strength for parts in offers), default=0)


def _adds_up(parts: Parts) -> bool:
    return min(parts.shape) > 1 and is_a_plan(parts.grids[0], parts.supply, parts.demand)


def _fitting(offers: list[Parts], layout: str | None, panels: list[Panel]) -> list[Parts]:
    if layout is None:
        return offers
    is_titled = layout == "blocks" and any(panel.meaning in RATIO for panel in panels)
    return [parts for parts in offers if parts.name == layout or is_titled]
