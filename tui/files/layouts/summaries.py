"""Lines that only sum the others up, and could pass for places because they have a number where an amount would be.

They are known by arithmetic, in whatever language they are labelled. Chance can make a few small numbers fit, so a line
is left out only if its label agrees, or it is a sum throughout and upsets the totals. Less than that is a question.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from math import isclose
from statistics import fmean, median

from engine.model.numbers import quoted
from tui.files.cells import counts_up, rough_value
from tui.files.layouts.parts import Parts
from tui.files.layouts.tableau import total_of
from tui.files.words import summary_word

# A larger table was written by a program, which adds no subtotals.
_MOST_LINES, _MOST_CELLS = 1000, 40_000
# How many of a line's costs are looked at, and how many must fit if its label says nothing.
_MOST_COSTS, _FEWEST_COSTS = 30, 3
_ROUNDING = 0.051
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    "sum": sum,
    "average": fmean,
    "median": median,
    "least": min,
    "greatest": max,
}


def without_summaries(parts: Parts, decimal: str) -> Parts:
    if parts.supply is None or parts.demand is None or parts.name == "routes":
        return parts
    if max(parts.shape) > _MOST_LINES or parts.shape[0] * parts.shape[1] > _MOST_CELLS:
        return parts
    return _turned(_without_summary_rows(_turned(_without_summary_rows(parts, decimal)), decimal))


def _turned(parts: Parts) -> Parts:
    rates = {key: grid.transposed() for key, grid in parts.rates.items()}
    swapped = replace(parts, supply=parts.demand, demand=parts.supply, rates=rates)
    return replace(swapped, sources=parts.destinations, destinations=parts.sources)


def _without_summary_rows(parts: Parts, decimal: str) -> Parts:
    assert parts.supply and parts.demand
    count, width = parts.shape
    names = parts.sources or [""] * count
    cells = [[*row[:_MOST_COSTS], amount] for row, amount in zip(parts.grids[0].cells, parts.supply.cells, strict=True)]
    lines = [[rough_value(cell, decimal) or 0 for cell in row] for row in cells]
    is_excessive = (total_of(parts.supply, decimal) or 0) > (total_of(parts.demand, decimal) or 0)
    labelled = {k: word for k in range(count) if (word := summary_word(names[k]))}
    places = [line[:-1] for k, line in enumerate(lines) if k not in labelled]
    found = {k: word for k, word in labelled.items() if _is_summary(word, lines[k], places, is_excessive)}
    if is_excessive:
        subtotals = _subtotals(lines)
        found |= {
            k: "sum" for k in subtotals if not any(cells[k][:-1]) or (width >= _FEWEST_COSTS and any(lines[k][:-1]))
        }

    def called(k: int) -> str:
        assert parts.supply
        return quoted(names[k]) if names[k] else f"the line with {parts.supply.grid.place(0, k)}"

    if found:
        kept = [k for k in range(count) if k not in found]
        listed = "; ".join(f"{called(k)}, the {word} of other lines" for k, word in sorted(found.items())[:5])
        rates = {key: grid.arranged(kept, range(width)) for key, grid in parts.rates.items()}
        sources = parts.sources and [names[k] for k in kept]
        return replace(parts, supply=parts.supply.arranged(kept), rates=rates, sources=sources).noting(
            f"Left out {listed}."
        )
    if parts.doubt or not is_excessive:
        return parts
    if width > 1 and counts_up(cells[0]) and any(names):
        return replace(parts, doubt=f"{called(0)} is read as a place, but counts 1, 2, 3 as serial numbers do")
    for word in _STATISTICS if width >= _FEWEST_COSTS else ():
        if _is_figure(word, lines[-1], lines[:-1]):
            return replace(parts, doubt=f"{called(count - 1)} is read as a place, but is the {word} of the other lines")
    return parts


def _is_summary(word: str, line: list[float], places: list[list[float]], is_excessive: bool) -> bool:
    """A place may be called Min, and be the cheapest by chance; but then the totals need its amount."""
    *costs, amount = line
    fewest = _FEWEST_COSTS if word in ("least", "greatest") else 2
    return len(costs) >= fewest and (is_excessive or not amount) and _is_figure(word, costs, places)


def _is_figure(word: str, line: list[float], others: list[list[float]]) -> bool:
    """Whether each of the line's numbers is that figure of the others' numbers."""
    if len(set(map(tuple, others))) < 2:
        return False
    figures = (_STATISTICS[word](list(column)) for column in zip(*others, strict=True))
    return all(isclose(own, figure, abs_tol=_ROUNDING) for own, figure in zip(line, figures, strict=True))


def _subtotals(lines: list[list[float]]) -> list[int]:
    """Each line that is the sum of two or more just before or after it; and with those, a grand total."""
    found = [
        k for k, line in enumerate(lines) if _sums_a_run(line, lines[:k][::-1]) or _sums_a_run(line, lines[k + 1 :])
    ]
    others = [k for k in range(len(lines)) if k not in found]
    ends = others[:1] + others[-1:] if found else []
    return found + [k for k in ends if _is_figure("sum", lines[k], [lines[other] for other in others if other != k])]


def _sums_a_run(line: list[float], run: Sequence[list[float]]) -> bool:
    """The heading of a group may have the sum of its amounts, and no costs."""
    for length, amount in enumerate(accumulate(other[-1] for other in run), 1):
        if length > 1 and isclose(amount, line[-1]):
            parts = list(run[:length])
            have_costs = all(any(other[:-1]) for other in parts)
            return have_costs and (not any(line[:-1]) or _is_figure("sum", line, parts))
        if amount > line[-1]:
            break
    return False
