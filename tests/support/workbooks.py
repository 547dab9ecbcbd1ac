"""Workbooks made for tests, and the small problem that most of them hold."""

import io
import re
import zipfile

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from engine import Problem

SOURCES, DESTINATIONS = ("Oslo", "Bern"), ("Lyon", "Nice", "Metz")
UNNAMED = Problem([30, 45], [20, 25, 30], [[4, 6, 9], [5, 3, 8]])
NAMED = UNNAMED.replace(sources=SOURCES, destinations=DESTINATIONS)
ROWS = [[None, *DESTINATIONS, "Supply"], ["Oslo", 4, 6, 9, 30], ["Bern", 5, 3, 8, 45], ["Demand", 20, 25, 30]]
CSV = ",Lyon,Nice,Metz,Supply\nOslo,4,6,9,30\nBern,5,3,8,45\nDemand,20,25,30,\n"
_RELATIONS = {"<=": 1, "=": 2, ">=": 3, "int": 4, "bin": 5, "dif": 6}


def new_book(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def rewritten(data, change, member="xl/worksheets/sheet1.xml"):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()).encode() if name == member else old.read(name))
    return content.getvalue()


def with_saved_value(data, formula, value):
    """As if a spreadsheet had worked the formula out."""
    empty = rf"(<f>{re.escape(formula)}</f>)<v ?/?>(?:</v>)?"
    return rewritten(data, lambda xml: re.sub(empty, rf"\1<v>{value}</v>", xml))


def set_up_solver(sheet, changing, objective, *constraints, **settings):
    """Each constraint is as in Solver's dialog: "E8:E9 <= G8:G9", or "B8:D9 int"."""

    def addressed(text):
        return re.sub(r"([A-Z]+[0-9]+(?::[A-Z]+[0-9]+)?)", rf"'{sheet.title}'!\1", text)

    names = {"adj": addressed(changing), "opt": addressed(objective), "typ": 2, "neg": 1, "num": len(constraints)}
    for number, constraint in enumerate(constraints, 1):
        left, relation, right = [*constraint.split(), '"integer"'][:3]
        names |= {f"lhs{number}": addressed(left), f"rel{number}": _RELATIONS[relation]}
        names[f"rhs{number}"] = addressed(right)
    for name, text in (names | settings).items():
        sheet.defined_names[f"solver_{name}"] = DefinedName(f"solver_{name}", attr_text=str(text))


LINES = ("E8:E9 <= G8:G9", "B10:D10 = B12:D12")


def solver_grid(*constraints, cells=None, changing="B8:D9", objective="G12", **settings):
    """The textbook's layout, with a plan that costs 445 where the best is 405."""
    book = new_book(
        Model=[
            ["Deliveries"],
            [],
            ["Per unit", *DESTINATIONS],
            ["Oslo", 4, 6, 9],
            ["Bern", 5, 3, 8],
            [],
            ["Amounts", *DESTINATIONS, "Sent", None, "Supply"],
            ["Oslo", 0, 0, 30, "=SUM(B8:D8)", "<=", 30],
            ["Bern", 20, 25, 0, "=SUM(B9:D9)", "<=", 45],
            ["Received", "=SUM(B8:B9)", "=SUM(C8:C9)", "=SUM(D8:D9)"],
            [],
            ["Demand", 20, 25, 30, None, None, "=SUMPRODUCT(B4:D5,B8:D9)"],
        ]
    )
    for address, value in (cells or {}).items():
        book["Model"][address] = value
    set_up_solver(book["Model"], changing, objective, *(constraints or LINES), **settings)
    return book


def block(corner, rows):
    """Cells by their addresses, from a top left corner such as "B15"."""
    letter, number = corner[0], int(corner[1:])
    return {f"{chr(ord(letter) + j)}{number + i}": value for i, row in enumerate(rows) for j, value in enumerate(row)}


def ods(tables, styles=""):
    spaces = ("office", "table", "text", "style")
    declared = " ".join(f'xmlns:{space}="urn:oasis:names:tc:opendocument:xmlns:{space}:1.0"' for space in spaces)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("content.xml", f"<office:document {declared}>{styles}{tables}</office:document>")
    return content.getvalue()


def ods_table(name, rows, attributes="", more=""):
    """A cell or a row that is already XML is used as it is."""

    def cell(value):
        if isinstance(value, int | float):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        if value and value.startswith("="):
            return f'<table:table-cell table:formula="of:{value}"/>'
        return (
            value
            if value and value[0] == "<"
            else f"<table:table-cell><text:p>{value or ''}</text:p></table:table-cell>"
        )

    lines = [
        row if isinstance(row, str) else f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows
    ]
    return f'<table:table table:name="{name}" {attributes}>{"".join(lines)}{more}</table:table>'
