"""What pasted text is: a whole problem, a block of cells, or possibly either."""

from typing import NamedTuple

from tui.files.cells import Kind, kind, token
from tui.files.decimal_marks import decimal_marks
from tui.files.decoding import plain_newlines
from tui.files.loading import read_text
from tui.files.native import native_format
from tui.files.reading import Ambiguous, InputError, Reading
from tui.files.splitting import split_delimited, split_text
from tui.files.words import rim_word


class Pasted(NamedTuple):
    """`readings` are the whole problems that it could be, each under a description."""

    block: list[list[str]]
    readings: dict[str, Reading]


def understand(text: str) -> Pasted:
    """Raises InputError if the text is plainly meant as a whole problem, but is not one."""
    text = plain_newlines(text).strip("\n")
    if native_format(text):
        return Pasted([], {"": read_text(text)})
    block = _block(text)
    if len(block) < 2:
        return Pasted(block, {})
    labelled = len({rim_word(cell)[0] for row in block for cell in (*row[:2], *row[-1:])} - {None}) == 2
    try:
        readings = {"": read_text(text)}
    except Ambiguous as error:
        readings = error.readings
    except InputError:
        if labelled:
            raise
        return Pasted(block, {})
    # A full rectangle of numbers reads as a tableau only by the coincidence of its corner.
    plain = len({*map(len, block)}) == 1 and all(
        kind(cell) not in (Kind.BLANK, Kind.TEXT) for row in block for cell in row
    )
    return Pasted(block if plain else [], readings)


def _block(text: str) -> list[list[str]]:
    if "\t" in text:
        rows, delimiter = (
            [[cell.strip() for cell in cells] for _, cells in split_delimited(text.split("\n"), "\t")],
            "\t",
        )
    elif "\n" not in text and (
        kind(text) is not Kind.TEXT or not any(map(str.isdigit, text.replace(",", " ").split()[:1]))
    ):
        return [[text.strip()]]
    elif all(
        kind(line) is Kind.TEXT and kind(line.split()[0].split(",")[0]) is Kind.TEXT and "," not in line
        for line in text.split("\n")
    ):
        return [[line.strip()] for line in text.split("\n")]
    else:
        sheet = split_text(text)
        rows, delimiter = [row.cells for row in sheet.rows], sheet.delimiter
    rows = [row for row in rows if any(row)]
    marks = decimal_marks({cell for row in rows for cell in row}, delimiter).possible
    return [[_plain(cell, marks[0]) for cell in row] for row in rows] if len(marks) == 1 else rows


def _plain(cell: str, decimal: str) -> str:
    """The block's other cells may settle what this one's marks mean, which it could not do alone."""
    found = token(cell)
    return found.number.under(decimal) if found.number and not found.rates else cell
