"""Sheets to a Reading: try every layout, keep the best supported, and ask when two remain."""

import shlex
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from engine import ProblemError
from engine.model.numbers import quoted
from tui.files.assembling import assemble
from tui.files.cells import token
from tui.files.decimal_marks import decimal_marks
from tui.files.layouts import Parts
from tui.files.layouts.blocks import block_offers, part_word, section_offers
from tui.files.layouts.lists import list_offers
from tui.files.layouts.pointed import pointed_parts
from tui.files.layouts.routes import route_offers
from tui.files.layouts.tableau import tableau_offers
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions
from tui.files.sheet import Sheet
from tui.files.splitting import split_text
from tui.files.words import words_of

Finder = Callable[[str], Iterable[Parts]]
_UNLABELLED = "Little but the table's shape shows where its supplies and demands are; check them, or label them."
_NO_RIMS = (
    "no supplies and demands were found. Put the supplies in a last column headed Supply,"
    " and the demands in a last row labelled Demand"
)


def read_table_text(text: str, options: ReadOptions) -> Reading:
    """Delimited or aligned text."""
    return read_sheets([split_text(text)], options)


def read_sheets(sheets: list[Sheet], options: ReadOptions) -> Reading:
    """The problem on a workbook's sheets, or in a folder's files. Raises InputError, with the sheets in it."""
    try:
        if options.pointed:
            reading = _read(sheets, options, lambda bare: [lambda _: [pointed_parts(sheets, options.pointed)]])
        else:
            reading = _read_any([sheet for sheet in sheets if not sheet.hidden], options)
    except InputError as error:
        error.sheets = tuple(sheets)
        raise
    return replace(reading, sheets=tuple(sheets))


def _read_any(sheets: list[Sheet], options: ReadOptions) -> Reading:
    sheets = [sheet for sheet in sheets if sheet.rows]
    if options.sheet is not None and any(sheet.name for sheet in sheets):
        names = ", ".join(quoted(sheet.name) for sheet in sheets)
        if not (sheets := [sheet for sheet in sheets if sheet.name.casefold() == options.sheet.casefold()]):
            raise InputError("", f"there is no sheet {quoted(options.sheet)}; the sheets are {names}")
    if not sheets:
        raise InputError("", "is empty")
    sections = {key: sheet for sheet in sheets if (key := part_word(sheet.name))}
    if {"s", "t"} <= sections.keys() or {"r", "supply", "demand"} <= sections.keys():
        return _read(list(sections.values()), options, lambda parts: [partial(_by_sheets, parts)])
    readings: dict[str, Reading] = {}
    errors = []
    for sheet in sheets:
        try:
            readings[f"--sheet {shlex.quote(sheet.name)}"] = _read([sheet], options, _finders)
        except Ambiguous:
            raise
        except InputError as error:
            errors.append((sum(row.has_values for row in sheet.rows), sheet, error))
    if not readings:
        raise max(errors, key=lambda entry: entry[0])[2]
    skipped = tuple(f"Skipped sheet {quoted(sheet.name)}: {error}." for size, sheet, error in errors if size > 1)
    reading = _only(readings, "more than one sheet holds a problem")
    return replace(reading, notices=reading.notices + skipped)


def _by_sheets(sheets: list[Sheet], decimal: str) -> Iterator[Parts]:
    return section_offers({str(part_word(sheet.name)): sheet for sheet in sheets}, decimal, "sheets")


def _finders(sheets: list[Sheet]) -> list[Finder]:
    return [partial(layout, sheets[0]) for layout in (route_offers, block_offers, list_offers, tableau_offers)]


def _only(readings: dict[str, Reading], doubt: str) -> Reading:
    first, *others = readings.values()
    if any(other.problem != first.problem for other in others):
        raise Ambiguous("", doubt, readings)
    return first


def _read(sheets: list[Sheet], options: ReadOptions, finders: Callable[[list[Sheet]], list[Finder]]) -> Reading:
    marks = decimal_marks(set().union(*(row.cells for sheet in sheets for row in sheet.rows)), sheets[0].delimiter)
    readings: dict[str, Reading] = {}
    errors = []
    for decimal in [options.decimal] if options.decimal else marks.possible:
        settings: dict[str, Any] = {}
        bare = [_without_settings(sheet, decimal, settings) for sheet in sheets]
        try:
            readings[f"--decimal {decimal}"] = _best(finders(bare), decimal, options, settings)
        except Ambiguous:
            raise
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    balanced = [
        flag for flag, reading in readings.items() if sum(reading.problem.supply) == sum(reading.problem.demand)
    ]
    if len(readings) == 2 and len(balanced) == 1 and not (marks.usual and balanced == ["--decimal comma"]):
        reading = readings[balanced[0]]
        notice = f"{quoted(marks.example)} was read as with {balanced[0]}, since only then do the totals agree."
        return replace(reading, notices=reading.notices + (notice,) * (not marks.usual))
    if marks.usual and balanced != ["--decimal comma"]:
        return next(iter(readings.values()))
    return _only(readings, f"{quoted(marks.example)} could have a decimal point or a decimal comma")


def _without_settings(sheet: Sheet, decimal: str, settings: dict[str, Any]) -> Sheet:
    """Take out rows such as "flow 31" and "sense max"."""
    rows = []
    for row in sheet.rows:
        cells = row.filled if len(row.cells) < 50 else []
        words = [word for cell in cells for word in words_of(cell)] if len(cells) <= 2 else []
        if (
            len(cells) == 2
            and words_of(cells[0]) in (("flow",), ("total", "flow"))
            and (number := token(cells[1]).number)
        ):
            settings["flow"] = number.under(decimal)
        elif len(words) == 2 and words[0] in ("sense", "objective") and words[1][:3] in ("min", "max"):
            settings["sense"] = words[1][:3]
        else:
            rows.append(row)
    return replace(sheet, rows=rows)


def _best(finders: list[Finder], decimal: str, options: ReadOptions, settings: dict[str, Any]) -> Reading:
    """Finders come in order of how explicit their layouts are; a fault in an explicit one is not papered over."""
    offers: list[Parts] = []
    for find in finders:
        try:
            offers += [parts for parts in find(decimal) if options.layout in (None, parts.name)]
        except (InputError, ProblemError) as error:
            if not offers and (options.layout is None or find is finders[-1]):
                raise error if isinstance(error, InputError) else InputError("", str(error)) from None
        if any(parts.strength >= 10 for parts in offers):
            break
    if not offers:
        raise InputError("", f"the table does not fit --layout {options.layout}" if options.layout else _NO_RIMS)
    strongest = max(parts.strength for parts in offers)
    readings: dict[str, Reading] = {}
    errors = []
    for parts in offers:
        if parts.strength == strongest:
            try:
                readings.setdefault(f"--layout {parts.name}", assemble(parts, decimal, options.rates, settings))
            except InputError as error:
                errors.append(error)
    if not readings:
        raise errors[0]
    reading = _only(readings, "the table can be read in more than one way")
    if strongest > 1 or options.layout:
        return reading
    return replace(reading, notices=(*reading.notices, _UNLABELLED))
