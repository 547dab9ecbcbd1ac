"""Which line of amounts belongs to which side of a matrix, and in what order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.model.numbers import quoted
from tui.files.cells import rough_value
from tui.files.layouts.panel import Line
from tui.files.layouts.parts import Amounts, Names
from tui.files.names import places_among
from tui.files.sheet import Sheet
from tui.files.words import has_total, rim_word

# How a line is known to belong, from the weakest reason to the strongest.
BY_COUNT, BY_NAME, BY_PLACE = 1, 2, 3


class Fit(NamedTuple):
    """`amounts` and `names` are in the order of the side that they fit."""

    line: Line
    amounts: Amounts
    names: Names
    reason: int
    notice: str = ""


def order_among(wanted: Names, count: int, given: Names, given_count: int) -> tuple[Sequence[int], int] | None:
    """Where each of `count` lines stands among those given, and the reason; None if the two do not go together.

    Names that differ are taken in their order, but only if no name that both have is in another place.
    """
    places = places_among(wanted, given) if wanted and given else None
    if places and None not in places:
        return [place or 0 for place in places], BY_NAME
    if count != given_count or any(place not in (None, at) for at, place in enumerate(places or ())):
        return None
    return range(count), BY_COUNT


def fit_line(line: Line, names: Names, count: int) -> Fit | None:
    found = order_among(names, count, line.names, len(line.amounts))
    if found is None:
        return None
    order, reason = found
    # A list of all the places may hold other names too, so long as they have no amount.
    if any(rough_value(line.amounts.cells[k]) for k in set(range(len(line.amounts))).difference(order)):
        return None
    notice = ""
    if reason == BY_COUNT and names and line.names and (line.panel.block.labels or not line.runs_down):
        own, other = next((pair for pair in zip(line.names, names, strict=True) if pair[0] != pair[1]), ("", ""))
        notice = own and f"The {line.role} of {quoted(own)} was taken, by its place, as that of {quoted(other)}."
    return Fit(line, line.amounts.arranged(order), names or line.names, reason, notice)


def best_fits(fits: list[Fit], home: Sheet) -> list[Fit]:
    """Those with the best claim, each with different amounts. A least and a most become one line of ranges."""

    def standing(fit: Fit) -> tuple[int, bool]:
        return fit.reason, fit.line.panel.sheet.name == home.name

    def claim(fit: Fit) -> tuple[bool, bool, int]:
        return bool(fit.amounts.signs), not has_total(fit.amounts.label), rim_word(fit.amounts.label)[1]

    if not fits:
        return []
    nearest = max(map(standing, fits))
    fits = [_with_signs_of_a_twin(fit, fits) for fit in fits if standing(fit) == nearest]
    lows, highs = ([fit for fit in fits if _limit(fit.amounts) == end] for end in (">=", "<="))
    bare = [fit for fit in fits if not fit.amounts.signs and not has_total(fit.amounts.label)]
    if len(lows) == 1 and not highs and len(bare) == 1 and bare[0].amounts.cells != lows[0].amounts.cells:
        highs = bare
    if len(lows) == 1 and not highs[1:] and highs:
        return [highs[0]._replace(amounts=replace(highs[0].amounts, least=lows[0].amounts.grid))]
    if len(bare) == 1 and len(highs) == 1 and bare[0].amounts.cells != highs[0].amounts.cells:
        return [*bare, *highs]
    best = max(map(claim, fits))
    return list({tuple(fit.amounts.cells): fit for fit in reversed(fits) if claim(fit) == best}.values())[::-1]


def _with_signs_of_a_twin(fit: Fit, fits: list[Fit]) -> Fit:
    """Amounts beside the costs are often repeated beside the plan, and only there have their signs."""
    beside_plans = [other.amounts for other in fits if other.line.panel.has_its_sums or not other.line.is_rim]
    twins = [amounts for amounts in beside_plans if amounts.cells == fit.amounts.cells]
    signs = fit.amounts.signs or next((twin.signs for twin in twins if twin.signs), None)
    return fit._replace(amounts=replace(fit.amounts, signs=signs))


def _limit(amounts: Amounts) -> str | None:
    """The sign that all the amounts have, if they have one."""
    signs = set(amounts.signs or ())
    return signs.pop() if len(signs) == 1 else None
