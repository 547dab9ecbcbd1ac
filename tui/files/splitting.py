"""Text to a Sheet: find the delimiter, and split on it."""

import csv
import re
from collections.abc import Iterator

from tui.files.aligned import split_aligned
from tui.files.cells import Kind, kind
from tui.files.reading import InputError
from tui.files.sheet import Sheet, check_cell_count, kept_rows

_RULE = re.compile(r"[-=+|:─━═┼╪├┤┌┐└┘┬┴ \t]*+")
_SAMPLE_LINES = 60


def split_text(text: str) -> Sheet:
    check_cell_count(text.count("\n"))
    lines = text.replace("│", "|").split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)
    # Comments and ruled lines are emptied rather than removed, so that line numbers stay true.
    lines = ["" if _is_decoration(line) else line for line in lines]
    if declared:
        lines[0] = ""
    delimiter = declared[1] if declared and declared[1] in ",;|\t" else _delimiter(lines)
    if delimiter == " ":
        return Sheet(kept_rows(split_aligned(lines)), " ")
    check_cell_count(text.count(delimiter))
    return Sheet(kept_rows(split_delimited(lines, delimiter), delimited=True), delimiter)


def _is_decoration(line: str) -> bool:
    if line.startswith(("# ", "//")) or line == "#":
        return not re.search(r"^# (?:of|[0-9])[^,;\t]*[,;\t]", line)
    return bool(re.search("---|===|───|━━━|═══", line[:200]) and _RULE.fullmatch(line))


def split_delimited(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number}", f"cannot be split into cells: {error}") from None


def _delimiter(lines: list[str]) -> str:
    """The delimiter that leaves most numbers and least rubble in a sample of the lines."""
    sample = [line[:2000] for line in lines[:2000] if re.search("[0-9]", line)][:_SAMPLE_LINES]
    scores = {}
    for delimiter in "\t;|,":
        if sum(delimiter in line for line in sample) * 2 > len(sample) or (
            delimiter != "," and _in_most_rows(delimiter, sample)
        ):
            scores[delimiter] = _rubble([cells for _, cells in split_delimited(sample, delimiter)])
    scores[" "] = _rubble([line.split() for line in sample])
    return min(scores, key=lambda delimiter: scores[delimiter] - 0.3 * (delimiter in "\t;|"))


def _in_most_rows(delimiter: str, sample: list[str]) -> bool:
    """Titles above a small table may outnumber its rows."""
    return sum(line.count(delimiter) > 1 for line in sample) > 1


def _rubble(rows: list[list[str]]) -> float:
    """The share of lines that fail to split into a name, if any, followed by values."""

    def clean(cells: list[str]) -> bool:
        kinds = [kind(cell) for cell in cells if cell.strip()]
        values = [at for at, found in enumerate(kinds) if found in (Kind.NUMBER, Kind.RATES)]
        return len(kinds) > 1 and bool(values) and Kind.TEXT not in kinds[values[0] : -1 if len(kinds) > 40 else None]

    return sum(not clean(cells) for cells in rows) / max(1, len(rows))
