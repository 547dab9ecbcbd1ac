"""A workbook to a Reading: through Solver's model where a sheet has one, and otherwise as tables."""

import contextlib
import shlex
from dataclasses import replace

from engine import Problem
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions
from tui.files.sheet import Sheet
from tui.files.tables import read_sheets
from tui.files.workbooks.book import Workbook


def read_book(book: Workbook, options: ReadOptions) -> Reading:
    """Ranges or a layout that the user gives win over the model. Raises InputError, with the sheets in it."""
    book = _with_model_on_its_sheet(book)
    modelled = [
        sheet for sheet in book.sheets if (sheet.name, "solver_adj") in book.names and _is_wanted(sheet, options)
    ]
    if not modelled or options.pointed or options.layout:
        return read_sheets(book.sheets, options)
    try:
        return replace(_read_modelled(book, modelled, options), sheets=tuple(book.sheets))
    except InputError as error:
        error.sheets = tuple(book.sheets)
        raise


def _with_model_on_its_sheet(book: Workbook) -> Workbook:
    """Excel gives Solver's names to a sheet. Some programs give them to the whole workbook."""
    owner = book.names.get(("", "solver_adj"), "").partition("!")[0].strip("='").replace("''", "'")
    if not owner or (owner, "solver_adj") in book.names:
        return book
    moved = {(owner, name): text for (scope, name), text in book.names.items() if not scope and "solver_" in name}
    return replace(book, names=book.names | moved)


def _is_wanted(sheet: Sheet, options: ReadOptions) -> bool:
    return not sheet.hidden if options.sheet is None else sheet.name.casefold() == options.sheet.casefold()


def _read_modelled(book: Workbook, modelled: list[Sheet], options: ReadOptions) -> Reading:
    from tui.files.solver_model import read_solver_model
    from tui.files.solver_model.stored import StaleModelError

    readings: dict[str, Reading] = {}
    refusals: list[InputError] = []
    stale: list[str] = []
    tables = [sheet for sheet in book.sheets if sheet not in modelled and _is_wanted(sheet, options)]
    for sheet in modelled:
        try:
            readings[_flag(sheet)] = read_solver_model(book, sheet, options.hidden)
        except StaleModelError as error:
            stale.append(f'Solver\'s model on sheet "{sheet.name}" was not used: {error}.')
            tables.append(sheet)
        except InputError as error:
            refusals.append(error)
    if not readings and not refusals:
        return _noted(read_sheets(book.sheets, options), stale)
    others = _other_problems(tables, options, [reading.problem for reading in readings.values()])
    if not readings and not others:
        raise refusals[0]
    skipped = [f"Skipped {error}." for error in refusals]
    if len(skipped) > 2:
        places = ", ".join(error.place for error in refusals)
        skipped = [f"Skipped {places}: their models are not transportation problems. --sheet says why."]
    choices = {flag: _noted(reading, skipped + stale) for flag, reading in (readings | others).items()}
    first = next(iter(choices.values()))
    if not readings:
        # The table may be the data of the very model that was refused, so it is not taken unasked.
        raise Ambiguous(refusals[0].place, f"{refusals[0].cause}. Another sheet holds a table", choices)
    if any(reading.problem != first.problem for reading in choices.values()):
        raise Ambiguous("", "more than one sheet holds a problem", choices)
    return first


def _other_problems(sheets: list[Sheet], options: ReadOptions, modelled: list[Problem]) -> dict[str, Reading]:
    """The problems on sheets with no model, but for those that only state a model's data again."""
    readings = {}
    for sheet in sheets:
        with contextlib.suppress(InputError):
            reading = read_sheets([sheet], options)
            if not any(_same_amounts(reading.problem, problem) for problem in modelled):
                readings[_flag(sheet)] = reading
    return readings


def _same_amounts(first: Problem, second: Problem) -> bool:
    return {first.supply, first.demand} == {second.supply, second.demand}


def _flag(sheet: Sheet) -> str:
    return f"--sheet {shlex.quote(sheet.name)}"


def _noted(reading: Reading, notices: list[str]) -> Reading:
    return replace(reading, notices=(*reading.notices, *notices))
