"""xlsx and ods workbooks to Sheets. A formula is read as the value that the spreadsheet last saved for it."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from fractions import Fraction
from typing import IO, Any
from xml.etree import ElementTree

from tui.files.cells import STORED
from tui.files.reading import InputError, check_bytes
from tui.files.sheet import Sheet, check_cell_count, column_letters, kept_rows

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_MAX_ROW = 1_048_576
_UNSAVED = "holds a formula with no saved value; open the workbook in a spreadsheet and save it again"

Lines = Iterator[tuple[int, list[str]]]


def read_workbook(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_bytes(sum(member.file_size for member in archive.infolist()))
            if "content.xml" not in archive.namelist():
                return _read_xlsx(data)
            with archive.open("content.xml") as content:
                return _read_ods(content)
    except InputError:
        raise
    # A damaged archive can fail in zlib, the XML parser or anywhere in openpyxl, each with errors of its own.
    except Exception as error:
        raise InputError("", f"is not a readable xlsx or ods workbook ({str(error)[:80]})") from None


def _number(value: float) -> str:
    """Spreadsheets keep 15 digits: 0.1 + 0.2 is 0.3 there, and 0.333333333333333 was typed as 1/3."""
    text = f"{value:.15g}"
    if len(text.lstrip("-0.")) >= 15 and "e" not in text:
        simple = Fraction(text).limit_denominator(1000)
        text = str(simple) if f"{float(simple):.15g}" == text else text
    return STORED + text


def _read_xlsx(data: bytes) -> list[Sheet]:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=cached) for cached in (True, False)
        )
        return [
            Sheet(kept_rows(_xlsx_lines(sheet, formulas[sheet.title])), name=sheet.title)
            for sheet in values.worksheets
            if sheet.sheet_state == "visible"
        ]


def _xlsx_lines(sheet: Any, formulas: Any) -> Lines:
    from openpyxl.cell.read_only import EMPTY_CELL

    # The size that a file declares can be wrong in either direction.
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    unvalued, count = set(), 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        check_cell_count(count := count + len(cells))
        if number > _MAX_ROW:
            raise InputError(f'sheet "{sheet.title}"', "has more rows than a spreadsheet can")
        for column, cell in enumerate(cells):
            if cell.value is None and cell is not EMPTY_CELL and cell.data_type == "n":
                unvalued.add((number, column))
        yield number, [_xlsx_text(cell.value) for cell in cells]
    for number, cells in enumerate(formulas.iter_rows() if unvalued else (), 1):
        for column, cell in enumerate(cells):
            if cell.data_type == "f" and (number, column) in unvalued:
                raise InputError(f'sheet "{sheet.title}", cell {column_letters(column)}{number}', _UNSAVED)


def _xlsx_text(value: object) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"{str(value).removesuffix(' 00:00:00')} (a date)"
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value) if isinstance(value, float) else f"{STORED}{value}"
    return "" if value is None else str(value)


def _read_ods(content: IO[bytes]) -> list[Sheet]:
    sheets, lines, number, count = [], [], 1, 0
    for _, element in ElementTree.iterparse(content):
        if element.tag == _TABLE + "table-row":
            repeats, cells = int(element.get(_TABLE + "number-rows-repeated", 1)), _ods_cells(element, number)
            check_cell_count(count := count + repeats * len(cells) + (repeats if cells else 0) * 4)
            lines += [(number + k, cells) for k in range(repeats if cells else 0)]
            number += repeats
            element.clear()
        elif element.tag == _TABLE + "table":
            sheets.append(Sheet(kept_rows(lines), name=element.get(_TABLE + "name", "")))
            lines, number = [], 1
    return sheets


def _ods_cells(row: ElementTree.Element, number: int) -> list[str]:
    """Empty cells are repeated out to the edge of the sheet, so they are counted and made only when followed."""
    cells: list[str] = []
    gap = 0
    for cell in row:
        repeats, text = int(cell.get(_TABLE + "number-columns-repeated", 1)), _ods_text(cell)
        if text:
            check_cell_count(len(cells) + gap + repeats)
            cells += [""] * gap + [text] * repeats
        elif cell.get(_TABLE + "formula") and cell.find(_TEXT + "p") is None and not cell.get(_OFFICE + "value-type"):
            raise InputError(f"cell {column_letters(len(cells) + gap)}{number}", _UNSAVED)
        gap = 0 if text else gap + repeats
    return cells


def _ods_text(cell: ElementTree.Element) -> str:
    stored = cell.get(_OFFICE + "value-type")
    if stored in ("float", "currency", "percentage"):
        return _number(float(cell.get(_OFFICE + "value", "")))
    for space in cell.iter(_TEXT + "s"):
        space.text = " "
    text = " ".join("".join(paragraph.itertext()) for paragraph in cell.findall(_TEXT + "p"))
    return f"{text} (a date)" if stored in ("date", "time") else text
