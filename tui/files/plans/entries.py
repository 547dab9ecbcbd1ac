"""The two kinds of entry in a plan: names, which must be the problem's own, and amounts."""

import re
from collections.abc import Sequence

from engine.model.numbers import Rational, exact, quoted
from tui.files.cells import shown, token
from tui.files.names import loose_key
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet
from tui.words.text import clean

_NOTHING = frozenset({"", "-", "−", "–", "—", ".", "·", "x", "×", "ε", "e"})
_IN_BRACKETS = re.compile(r"\((.*)\)")


def _key(name: str) -> str:
    """`solve` puts an apostrophe before a name that a spreadsheet would take for a formula."""
    return loose_key(clean(shown(name))).removeprefix("'")


class Names:
    """The problem's sources or its destinations."""

    def __init__(self, names: Sequence[str], noun: str) -> None:
        self.noun, self.count = noun, len(names)
        self._exactly: dict[str, list[int]] = {}
        self._loosely: dict[str, list[int]] = {}
        for number, name in enumerate(names):
            self._exactly.setdefault(name, []).append(number)
            self._loosely.setdefault(_key(name), []).append(number)

    def matching(self, text: str) -> list[int]:
        """The lines of this name. A name that was cut short with … matches by its beginning."""
        key = _key(text)
        found = self._exactly.get(shown(text)) or self._loosely.get(key)
        if not found and text.endswith("…"):
            found = [number for name, numbers in self._loosely.items() if name.startswith(key) for number in numbers]
        return found or []

    def unknown(self, text: str) -> str:
        return f"the problem has no {self.noun} named {quoted(shown(text))}"


def _bare(cell: str) -> str:
    """Without the brackets or the ≈ that an amount may be shown with."""
    bracketed = _IN_BRACKETS.fullmatch(cell)
    return (bracketed[1] if bracketed else cell).removeprefix("≈").strip()


def is_amount(cell: str) -> bool:
    text = _bare(cell)
    return text.lower() in _NOTHING or token(text).number is not None


def amount_at(sheet: Sheet, row: Row, column: int, decimal: str) -> Rational:
    text = _bare(row.at(column))
    if text.lower() in _NOTHING:
        return 0
    number = token(text).number
    try:
        return exact(number.under(decimal) if number else shown(text))
    except ValueError as error:
        raise InputError(sheet.place(row, column), str(error)) from None
