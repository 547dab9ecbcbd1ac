"""From a path, standard input or typed text, to the amounts of a plan."""

import json
import os
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from engine import Problem
from engine.model.numbers import Rational, magnitude
from engine.model.problem import Cell
from tui.files.decimal_marks import decimal_marks
from tui.files.decoding import decode, plain_newlines
from tui.files.loading import read_bytes, read_file, sheets_in
from tui.files.plans.route_list import RouteList
from tui.files.plans.splitting import sheet_of, split_plan
from tui.files.plans.table import read_table
from tui.files.reading import MAX_BYTES, InputError, check_bytes
from tui.files.sheet import Sheet

_WORKBOOK_SIGNS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")
# `solve` prints an amount that has no short exact form to four decimals, after a ≈.
_PRINTED_ROUNDING = Fraction(1, 20_000)
# It lists them as a table on a terminal, and as indented lines in a pipe.
_ROUTES_OF_SOLVE = re.compile(
    r"^Flow .*, on [0-9]+ routes?\. *\n(?: *\n(?P<table> *from +to .*\n(?: *\S.*\n?)*)|(?P<lines>(?:  .*\n?)*))",
    re.MULTILINE,
)
Amounts = dict[Cell, Rational]


@dataclass(frozen=True)
class GivenPlan:
    """`amounts` holds the loaded routes. `tolerance` is set if the text says that they are rounded."""

    amounts: Amounts
    tolerance: Rational | None = None


def load_plan(source: str, problem: Problem) -> GivenPlan:
    """From a file, or from standard input if `source` is "-". Raises InputError."""
    try:
        if source == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1) if sys.stdin else b""
        elif os.path.exists(path := Path(os.path.expanduser(source))):
            data = read_file(path)
        else:
            raise InputError("", "there is no such file")
        check_bytes(len(data))
        return _read_bytes(data, problem)
    except InputError as error:
        raise error.within("standard input" if source == "-" else source) from None


def _read_bytes(data: bytes, problem: Problem) -> GivenPlan:
    try:
        if data.startswith(_WORKBOOK_SIGNS):
            return GivenPlan(_read_sheets(sheets_in(data), problem))
        return read_plan_text(decode(data, None)[0], problem)
    except InputError:
        if amounts := _plan_beside_its_problem(data, problem):
            return GivenPlan(amounts)
        raise


def _plan_beside_its_problem(data: bytes, problem: Problem) -> Amounts | None:
    """A sheet that is set up for Solver holds the costs too; the problem's own reader knows which block is which."""
    try:
        reading = read_bytes(data)
    except InputError:
        return None
    if reading.plan is None:
        return None
    table = [[amount or 0 for amount in row] for row in reading.plan]
    return _read_sheet(_named_table(table, reading.problem.sources, reading.problem.destinations), problem)


def _read_sheets(found: list[Sheet], problem: Problem) -> Amounts:
    sheets = [sheet for sheet in found if sheet.rows and not sheet.hidden]
    for name in ("plan", "routes"):
        for sheet in sheets:
            if sheet.name.casefold() == name:
                return _read_sheet(sheet, problem)
    plans, errors = {}, []
    for sheet in sheets:
        try:
            plans[sheet.name] = _read_sheet(sheet, problem)
        except InputError as error:
            errors.append(error)
    if not plans:
        raise errors[0] if errors else InputError("", "is empty")
    first, *others = plans.values()
    if any(other != first for other in others):
        raise InputError("", f"the sheets {', '.join(plans)} could each be the plan; name the right one “Plan”")
    return first


def read_plan_text(text: str, problem: Problem) -> GivenPlan:
    """Raises InputError."""
    text = re.sub(r"(?m)^```\w*[ \t]*$", "", plain_newlines(text).lstrip("\ufeff"))
    if not text.strip():
        raise InputError("", "is empty")
    if re.search(r"<table|\\begin\{(?:tabular|array)", text, re.IGNORECASE):
        return GivenPlan(_read_sheets(sheets_in(text.encode("utf-8")), problem))
    if printed := _ROUTES_OF_SOLVE.search(text):
        routes = printed["table"] or printed["lines"]
        if not routes:
            return _nothing_listed(printed[0])
        # Blank lines take the place of all else, so that a refusal names the right line.
        text = "\n" * text[: printed.end() - len(routes)].count("\n") + re.sub("(?m)^ *[-─]+ *$", "", routes)
    sheet = _from_json(text) if text.lstrip().startswith(("{", "[[")) else None
    amounts = _read_sheet(sheet or split_plan(text, problem), problem)
    return GivenPlan(amounts, _PRINTED_ROUNDING if "≈" in text else None)


def _nothing_listed(flow_line: str) -> GivenPlan:
    if " on 0 " not in flow_line:
        raise InputError("", "lists no routes; check the file that -o wrote")
    return GivenPlan({})


def _from_json(text: str) -> Sheet | None:
    try:
        data = json.loads(text, parse_float=str, parse_int=str)
    except (ValueError, RecursionError) as error:
        if text.lstrip().startswith("{"):
            raise InputError("", f"is not valid JSON: {error}") from None
        return None
    keys: Mapping[str, Any] = data if isinstance(data, dict) else {"plan": data}
    table = keys.get("plan")
    if not isinstance(table, list) or not all(isinstance(row, list) for row in table):
        raise InputError("", 'has no table of amounts under "plan"')
    sources, destinations = keys.get("sources"), keys.get("destinations")
    if isinstance(sources, list) and isinstance(destinations, list) and len(sources) == len(table):
        return _named_table(table, sources, destinations)
    return sheet_of([[str(cell or 0) for cell in row] for row in table])


def _named_table(table: list[list[Any]], sources: Any, destinations: Any) -> Sheet:
    rows = [[str(name), *(str(cell or 0) for cell in row)] for name, row in zip(sources, table, strict=True)]
    return sheet_of([["", *map(str, destinations)], *rows])


def _read_sheet(sheet: Sheet, problem: Problem) -> Amounts:
    """Where 1,500 can be read in two ways, the plan whose total is nearer the problem's is the one meant."""
    marks = decimal_marks({cell for row in sheet.rows for cell in row.cells}, sheet.delimiter)
    routes = RouteList(problem)
    if routes.fits(sheet):
        plans = [routes.read(sheet, decimal) for decimal in marks.possible]
    else:
        plans = [read_table(sheet, problem, decimal) for decimal in marks.possible]
    wanted = problem.flow or min(sum(problem.supply), sum(problem.demand))
    amounts = min(plans, key=lambda plan: magnitude(sum(plan.values()) - wanted))
    if sum(amounts.values()) != wanted and _are_the_costs(amounts, problem):
        raise InputError("", "holds the problem's costs, and no plan")
    return {cell: amount for cell, amount in amounts.items() if amount}


def _are_the_costs(amounts: Amounts, problem: Problem) -> bool:
    costs = problem.r
    if costs is None or problem.cells <= 2 or len(amounts) < problem.cells:
        return False
    return all(amount == costs.at(*cell) for cell, amount in amounts.items())
