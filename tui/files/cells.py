"""One cell's text: is it a number, three rates, a forbidden route or a name, and which number?"""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from engine.model.table import FORBIDDEN_MARKS


class Kind(Enum):
    BLANK = auto()
    NUMBER = auto()
    RATES = auto()
    FORBIDDEN = auto()
    TEXT = auto()


# Begins a number that a workbook stored as one: its decimal mark is a point, whatever typed text nearby uses.
STORED = "\ufdd3"
# Begins a date or a time from a workbook. It can be a name, and is never a number.
DATED = "\ufdd4"
# The whole text of a formula that was never calculated. It holds a number's place, and is refused only if it is needed.
UNCALCULATED = STORED + "=?"


class Spellings(NamedTuple):
    """A number in plain form if its decimal mark is a point, and if it is a comma; None where that cannot be."""

    point: str | None
    comma: str | None

    def under(self, decimal: str) -> str:
        return (self.point or self.comma if decimal == "point" else self.comma or self.point) or ""

    @property
    def doubtful(self) -> bool:
        return bool(self.point and self.comma and self.point != self.comma)


class Token(NamedTuple):
    """ "1 200 300" is both a number and three rates; its neighbours decide."""

    kind: Kind
    number: Spellings | None = None
    rates: tuple[Spellings, ...] = ()


_ALIKE = {ord(c): "-" for c in "−–‒﹣"} | {0xFF01 + k: chr(0x21 + k) for k in range(94)} | {ord("’"): "'"}
_ALIKE |= dict.fromkeys(map(ord, "\u00a0\u202f\u2009\u2007"), " ") | dict.fromkeys(
    map(ord, "\u200b\u200e\u200f\ufeff"), ""
)
_CODE = r"(?:Rs|USD|EUR|GBP|INR|CHF|BRL|JPY|zł|kr)"
_CODES = re.compile(rf"(?<![^-])(?:(?:US|R|C|A)\$|Rs\.|{_CODE}(?= ))|(?<=[0-9 ]){_CODE}$")
_GROUPED = r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+|(?:'[0-9]{3})+)|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
_DECIMAL = rf"[+-]?(?=\.?[0-9])(?:{_GROUPED}|[0-9]*)(?:\.[0-9]*)?(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"(?:[<>]?=|[≤≥])?{_DECIMAL}(?:/{_DECIMAL})?")
# A number that means the same under either custom and that a float holds exactly. A million of them need no more work.
PLAIN = re.compile(rf"{STORED}?-?(?=[0-9.]{{1,15}}$)(?![1-9][0-9]{{0,2}}\.[0-9]{{3}}$)[0-9]+(?:\.[0-9]+)?")
_SUM = re.compile(r"(.*?[0-9.])\s*([+-])\s*([^/]+?)\s*/\s*([^/]+)")
_SWAPPED = str.maketrans(".,", ",.")
_UNGROUPED = str.maketrans("", "", ", '")


def shown(cell: str) -> str:
    return cell.lstrip(STORED + DATED)


@lru_cache(maxsize=1 << 17)
def token(cell: str) -> Token:
    if cell.startswith(STORED) or (cell.isascii() and cell.isdigit()):
        return Token(Kind.NUMBER, Spellings(shown(cell), shown(cell)))
    text = cell.translate(_ALIKE).strip()
    if not text:
        return Token(Kind.BLANK)
    if text.lower() in FORBIDDEN_MARKS:
        return Token(Kind.FORBIDDEN)
    if len(text) > 200:
        return Token(Kind.TEXT)
    text = _without_currency(text.removeprefix("'"))
    number, rates = _spellings(text), _three_rates(text)
    return Token(Kind.NUMBER if number else Kind.RATES if rates else Kind.TEXT, number, rates)


def kind(cell: str) -> Kind:
    return Kind.NUMBER if PLAIN.fullmatch(cell) else token(cell).kind


def is_value(cell: str) -> bool:
    return kind(cell) in (Kind.NUMBER, Kind.RATES)


def _without_currency(text: str) -> str:
    return "".join(c for c in _CODES.sub("", text) if unicodedata.category(c) != "Sc").strip()


def _spellings(text: str) -> Spellings | None:
    text = re.sub(r"(?<=[-+=≤≥/]) +| +(?=/)", "", text)
    point, comma = (
        form.translate(_UNGROUPED) if _NUMBER.fullmatch(form) else None for form in (text, text.translate(_SWAPPED))
    )
    return Spellings(point, comma) if point or comma else None


def _three_rates(text: str) -> tuple[Spellings, ...]:
    parts = text.split()
    if not (len(parts) == 3 and all(map(_spellings, parts))) and (match := _SUM.fullmatch(text)):
        parts = [match[1], match[3] if match[2] == "+" else "-" + match[3], match[4]]
    found = [_spellings(part) for part in parts] if len(parts) == 3 else []
    return tuple(filter(None, found)) if all(found) else ()
