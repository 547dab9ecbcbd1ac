"""A plan's text to rows of cells. Knowing the problem's shape and names, this can split what no table reader could."""

import csv
import re

from engine import Problem
from tui.files.plans.route_list import RouteList, is_route_header
from tui.files.sheet import Sheet, kept_rows
from tui.files.splitting import split_text

_ROUTE = re.compile(r"(.*?)(?:→|->)(.*)[\s:=,;](\S+)")
_ONLY_AMOUNTS = re.compile(r"[-+−–—·0-9./()ε ]*")
_LONGEST_ROUTE = 2000


def sheet_of(rows: list[list[str]], delimiter: str = ",") -> Sheet:
    return Sheet(kept_rows(enumerate(rows, 1), delimited=True), delimiter)


def split_plan(text: str, problem: Problem) -> Sheet:
    lines = _rows_of(text, problem.shape)
    for delimiter in "\t;,":
        if any(is_route_header(line.split(delimiter)) for line in lines[:30]):
            return sheet_of([next(csv.reader([line[:_LONGEST_ROUTE]], delimiter=delimiter), []) for line in lines])
    routes = [_ROUTE.fullmatch(line.strip()[:_LONGEST_ROUTE]) for line in lines]
    if any(routes):
        return sheet_of([_route_cells(route, line) for route, line in zip(routes, lines, strict=True)])
    if re.search("[,;\t|│]", text) and not text.lstrip().startswith("["):
        # A line of nothing but delimiters is a row of zeros, which the splitter would drop.
        sheet = split_text("\n".join(f"0{line}" if re.fullmatch("[,;\t]+", line) else line for line in lines))
        if sheet.delimiter != " ":
            return sheet
    return _split_at_spaces(_with_names_joined(lines, problem), problem)


def _route_cells(route: re.Match[str] | None, line: str) -> list[str]:
    return [route[1], route[2].rstrip(" :=,;"), route[3]] if route else line.split()


def _rows_of(text: str, shape: tuple[int, int]) -> list[str]:
    """A table on one line has its rows in brackets, or between slashes or semicolons, or just runs on."""
    if text.lstrip().startswith("["):
        return re.sub(r"[\[\]]", "", re.sub(r"\]\s*,?\s*\[|;\s*", "\n", text)).replace(",", " ").split("\n")
    if "\n" in text.rstrip("\n") or shape[0] == 1:
        return text.rstrip("\n").split("\n")
    rows = re.split(r" +/ *|/ +|;", text.strip())
    words = text.split()
    if len(rows) == 1 and len(words) == shape[0] * shape[1]:
        return [" ".join(words[first : first + shape[1]]) for first in range(0, len(words), shape[1])]
    return rows


def _with_names_joined(lines: list[str], problem: Problem) -> list[str]:
    """Each of the problem's names as one word, in the same width. Names are matched without their spaces."""
    spaced = sorted({name for name in problem.sources + problem.destinations if " " in name.strip()}, key=len)
    if not spaced:
        return lines
    names = re.compile(rf"(?<!\S)(?:{'|'.join(map(re.escape, reversed(spaced)))})(?!\S)", re.IGNORECASE)
    return [names.sub(lambda name: name[0].replace(" ", "").ljust(len(name[0])), line) for line in lines]


def _split_at_spaces(lines: list[str], problem: Problem) -> Sheet:
    words = [line.split() for line in lines]
    bare_table = all(map(_ONLY_AMOUNTS.fullmatch, lines)) and len({len(row) for row in words if row}) == 1
    sheet = sheet_of(words, " ")
    return sheet if bare_table or RouteList(problem).fits(sheet) else split_text("\n".join(lines))
