"""Taking the best supported reading of some sheets, or asking when two remain.

There are three doubts, one inside another: which decimal mark, which sheet, and which of a sheet's layouts.
"""

import shlex
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from engine import ProblemError
from engine.model.numbers import quoted
from tui.files.arcs import read_network
from tui.files.assembling import assemble
from tui.files.decimal_marks import decimal_marks, telling_cells
from tui.files.layouts import Parts
from tui.files.layouts.layers import LAYERS, with_layers
from tui.files.layouts.page import Page
from tui.files.layouts.pointed import flags_for, pointed_column, pointed_parts
from tui.files.layouts.survey import Survey
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions
from tui.files.sheet import Sheet

_UNLABELLED = "Little but the table's shape shows where its supplies and demands are; check them, or label them."


def choose_reading(sheets: list[Sheet], homes: list[Sheet], options: ReadOptions) -> Reading:
    """The costs are sought on `homes`; the other parts may be on any of the sheets."""
    survey = Survey(sheets)
    pages = [page for sheet, page in zip(sheets, survey.pages, strict=True) if sheet in homes]
    if options.pointed:
        return _by_decimal_mark(sheets, options, partial(_pointed, survey, sheets, pages, options))
    return _by_decimal_mark(sheets, options, partial(_by_sheet, survey, pages, options))


def _only(readings: dict[str, Reading], doubt: str) -> Reading:
    first, *others = readings.values()
    if any(other.problem != first.problem for other in others):
        raise Ambiguous("", doubt, readings)
    return first


def _attempts(readers: dict[str, Callable[[], Reading]]) -> tuple[dict[str, Reading], dict[str, InputError]]:
    readings, errors = {}, {}
    for flags, read in readers.items():
        try:
            readings[flags] = read()
        except InputError as error:
            errors[flags] = error
        except ProblemError as error:
            errors[flags] = InputError("", str(error))
    return readings, errors


def _raise_any_question(errors: dict[str, InputError]) -> None:
    for error in errors.values():
        if isinstance(error, Ambiguous):
            raise error


def _by_decimal_mark(sheets: list[Sheet], options: ReadOptions, read: Callable[[str], Reading]) -> Reading:
    marks = decimal_marks(set().union(*map(telling_cells, sheets)), sheets[0].delimiter)
    possible = [options.decimal] if options.decimal else marks.possible
    readings, errors = _attempts({f"--decimal {decimal}": partial(read, decimal) for decimal in possible})
    # A question about far-apart totals that the other mark does not raise has been answered by it.
    _raise_any_question({flags: error for flags, error in errors.items() if not readings or not _is_a_doubt(error)})
    if not readings:
        raise next(iter(errors.values()))
    readings |= {flags: _sole(error) for flags, error in errors.items() if _is_a_doubt(error)}
    readings = dict(sorted(readings.items(), reverse=True))
    balanced = [flags for flags, found in readings.items() if sum(found.problem.supply) == sum(found.problem.demand)]
    if len(readings) == 2 and len(balanced) == 1 and not (marks.usual and balanced == ["--decimal comma"]):
        reading = readings[balanced[0]]
        notice = f"{quoted(marks.example)} was read as with {balanced[0]}, since only then do the totals agree."
        return reading if marks.usual else reading.noting(notice)
    if marks.usual and balanced != ["--decimal comma"] and not _is_a_doubt(errors.get("--decimal point")):
        return next(iter(readings.values()))
    return _only(readings, f"{quoted(marks.example)} could have a decimal point or a decimal comma")


def _is_a_doubt(error: InputError | None) -> bool:
    return isinstance(error, Ambiguous) and len(error.readings) == 1


def _sole(error: InputError) -> Reading:
    assert isinstance(error, Ambiguous)
    return next(iter(error.readings.values()))


def _by_sheet(survey: Survey, pages: list[Page], options: ReadOptions, decimal: str) -> Reading:
    used: set[str] = set()
    by_flags = {f"--sheet {shlex.quote(page.sheet.name)}": page for page in pages}
    readings, errors = _attempts(
        {flags: partial(_by_layout, survey, page, options, decimal, used) for flags, page in by_flags.items()}
    )
    _raise_any_question({flags: error for flags, error in errors.items() if not readings or not _is_a_doubt(error)})
    if not readings:
        raise errors[max(errors, key=lambda flags: by_flags[flags].weight)]
    reading = _only(readings, "more than one sheet holds a problem")
    for flags, error in errors.items():
        if survey.is_labelled(by_flags[flags]) and by_flags[flags].sheet.name not in used:
            raise Ambiguous("", f"{_gist(error)}; but another sheet can be read", dict([next(iter(readings.items()))]))
    return reading.noting(
        *(
            f"Skipped sheet {quoted(page.sheet.name)}: {_gist(error)}."
            for flags, error in errors.items()
            if (page := by_flags[flags]).sheet.name not in used and page.weight > (False, 1)
        )
    )


def _gist(error: InputError) -> str:
    return error.doubt if isinstance(error, Ambiguous) else str(error).partition(". ")[0]


def _by_layout(survey: Survey, page: Page, options: ReadOptions, decimal: str, used: set[str]) -> Reading:
    """Adds the names of the sheets that the reading draws on to `used`."""
    settings = survey.settings(page, decimal)
    if options.layout == "network":
        if page.records is None:
            raise page.fault or InputError("", "--layout network needs a list of arcs, headed from, to and cost")
        used.update(panel.sheet.name for panel in survey.panels)
        return read_network(page.records, survey.panels, decimal, settings)
    offers = survey.offers(page, decimal, options.layout)
    names = [parts.name for parts in offers]
    by_flags = {
        f"--layout {parts.name}" if names.count(parts.name) == 1 else _ranges(parts, survey): parts for parts in offers
    }
    readings, errors = _attempts(
        {flags: partial(assemble, parts, decimal, options.rates, settings) for flags, parts in by_flags.items()}
    )
    _raise_any_question(errors)
    # Of two labelled tables, one with a misprint must not leave the other as the answer.
    if not readings or (errors and len(set(names)) < len(names)):
        raise next(iter(errors.values()))
    reading = _only(readings, "the table can be read in more than one way")
    parts = by_flags[next(iter(readings))]
    used.update(grid.sheet.name for grid in (*parts.grids, *filter(None, [parts.plan])))
    if parts.doubt and not options.layout:
        raise Ambiguous("", parts.doubt, {next(iter(readings)): reading})
    return reading if parts.strength > 1 or options.layout else reading.noting(_UNLABELLED)


def _ranges(parts: Parts, survey: Survey) -> str:
    flags = flags_for(parts, [page.sheet for page in survey.pages])
    return f"--layout assignment {flags}" if parts.supply is None else flags


def _pointed(survey: Survey, sheets: list[Sheet], pages: list[Page], options: ReadOptions, decimal: str) -> Reading:
    """Titled bounds and charges on the sheet still count, since no flag can point at them, and so does a plan."""
    page = max(pages, key=lambda page: page.weight)
    home = sheets[survey.pages.index(page)]
    if found := pointed_column([home, *sheets], options.pointed):
        page = survey.pages[sheets.index(found[0])]
        if page.records:
            page.records = page.records.with_rate(found[1])
            return _by_layout(survey, page, options, decimal, set())
    parts = pointed_parts([home, *sheets], options.pointed, options.layout == "assignment")
    page = survey.pages[sheets.index(parts.grids[0].sheet)]
    others = [panel for panel in page.panels if panel.meaning in (*LAYERS, "plan", None)]
    try:
        parts = with_layers(parts, others, decimal)
    except InputError as error:
        parts = parts.noting(f"Not used: {error}.")
    return assemble(replace(parts, fault=None), decimal, options.rates, survey.settings(page, decimal))
