"""A plan as a CSV file or an xlsx workbook. Names are written so that no spreadsheet takes them for formulas."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path

from engine import Plan, Problem
from engine.model.surd import Exact
from tui.files.reading import InputError
from tui.files.saving import write_atomically
from tui.words.text import clean

_MOST_MATRIX_CELLS = 10_000
Rows = Iterator[list[str | float]]


def check_plan_path(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(str(path), "a plan is written as .csv or .xlsx")


def write_plan(problem: Problem, plan: Plan, path: Path) -> None:
    check_plan_path(path)
    write_atomically(path, _csv(problem, plan) if path.suffix.lower() == ".csv" else _xlsx(problem, plan))


def _number(value: Exact) -> float:
    return value if isinstance(value, int) else float(value)


def _matrix(problem: Problem, plan: Plan) -> Rows:
    shipped, received = plan.line_totals
    yield ["", *map(clean, problem.destinations), "shipped"]
    for name, row, total in zip(problem.sources, plan.matrix, shipped, strict=True):
        yield [clean(name), *map(_number, [*row, total])]
    yield ["received", *map(_number, [*received, plan.flow])]


def _routes(problem: Problem, plan: Plan) -> Rows:
    yield ["source", "destination", "amount"]
    for (i, j), amount in plan.amounts.items():
        yield [clean(problem.sources[i]), clean(problem.destinations[j]), _number(amount)]


def _csv(problem: Problem, plan: Plan) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        ["'" + cell if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")) else cell for cell in row]
        for row in _matrix(problem, plan)
    )
    # Excel takes a CSV file for UTF-8 only if it has a byte-order mark; ASCII needs none.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _xlsx(problem: Problem, plan: Plan) -> bytes:
    import openpyxl

    workbook = openpyxl.Workbook()
    workbook.remove(workbook.worksheets[0])
    totals: list[list[str | float]] = [
        ["Z", _number(plan.z)],
        ["Z, exactly", str(plan.z)],
        ["flow", _number(plan.flow)],
    ]
    sheets = {"Plan": _matrix(problem, plan)} if problem.cells <= _MOST_MATRIX_CELLS else {}
    for title, rows in (sheets | {"Routes": _routes(problem, plan), "Totals": iter(totals)}).items():
        sheet = workbook.create_sheet(title)
        sheet.column_dimensions["A"].width = 18
        for row in rows:
            sheet.append(row)
        for cells in sheet.iter_rows():
            for cell in cells:
                if isinstance(cell.value, str):
                    cell.data_type = "s"
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
