"""Whether a table writes 1.5 or 1,5, which decides what 1.500 and 1,500 mean."""

from collections.abc import Iterable
from typing import NamedTuple

from tui.files.cells import PLAIN, STORED, token


class Marks(NamedTuple):
    """The decimal marks that fit, likeliest first, and a cell whose value depends on the choice.

    When `usual` is set the first is the custom for such a file, and the second counts only if the totals speak for it.
    """

    possible: tuple[str, ...]
    example: str = ""
    usual: bool = False


def decimal_marks(cells: Iterable[str], delimiter: str) -> Marks:
    shown_by: set[str] = set()
    doubtful = []
    for cell in cells:
        if PLAIN.fullmatch(cell):
            shown_by |= {"point"} if "." in cell and not cell.startswith(STORED) else set()
            continue
        found = token(cell)
        for number in [found.number] if found.number else found.rates:
            if number.doubtful:
                doubtful.append(cell)
            elif not (number.point and number.comma):
                shown_by.add("point" if number.point else "comma")
    if len(shown_by) == 1 or not doubtful:
        return Marks((shown_by.pop() if len(shown_by) == 1 else "point",))
    usual = not shown_by and (delimiter == "," or (delimiter == " " and not any("," in cell for cell in doubtful)))
    return Marks(("point", "comma"), min(doubtful), usual)
