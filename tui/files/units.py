"""Units that stand in a cell or a heading: "30 t", "4 EUR/km", "Supply (tons)"."""

import re
from collections import Counter
from collections.abc import Iterable

# Each line is one unit, under the spellings that people use.
_SPELLINGS = """
    t ton tons tonne tonnes mt tn tonnen toneladas т 吨
    kg kgs kilo kilos kilogram kilograms кг
    g gram grams
    lb lbs pound pounds
    kt
    quintal quintals
    l litre litres liter liters ltr litros л
    hl
    m3 m³
    gal gallon gallons
    bbl barrel barrels
    bu bushel bushels
    kwh
    mwh
    gwh
    mw
    km kms км
    mi mile miles
    h hr hrs hour hours
    min mins minute minutes
    day days
    week weeks wk
    month months
    year years yr
    case cases
    box boxes
    crate crates
    bag bags
    pallet pallets
    container containers teu
    truck trucks truckload truckloads load loads
    car cars
    dollar dollars
    euro euros
    rupee rupees
    cent cents
    unit units pc pcs piece pieces item items ea each stk stück unidades unités шт ед 件 个
"""
_UNIT_OF = {word: line.split()[0] for line in _SPELLINGS.strip().splitlines() for word in line.split()}
_ANY = "|".join(sorted(_UNIT_OF, key=len, reverse=True))
CURRENCY_CODES = "Rs|Rp|RM|USD|EUR|GBP|INR|CHF|BRL|JPY|CNY|RMB|CAD|AUD|MXN|PLN|IDR|TL|zł|Kč|kr|руб|грн|元|円|원"
_MONEY = rf"[$€£¥₹]|{CURRENCY_CODES}"
_SCALE = "thousand|million|billion|lakh|crore"
_PER = rf"(?: ?/ ?| per )(?:{_ANY})"
# What may follow a number. A scale counts as part of the unit, so it is passed over only if all the numbers have it.
UNIT = rf"(?i:(?:(?:{_SCALE}) )?(?:{_ANY})\.?(?:{_PER})*|(?:{_MONEY})?(?:{_PER})+|(?:per (?:{_ANY}))|(?:{_SCALE}))"
# The patterns that use it are slow to compile, and are left to `re` to compile when they are first needed.
# A lone letter needs a space before it, but for t: "2L" and "3G" are names.
_NUMBER_AND_UNIT = rf"(.*?[0-9])(?: ?(?:{_MONEY}))?(?: |(?=t$)|(?=..)|(?![ -~]))({UNIT})"
_NUMBER_AND_WORD = re.compile(r"([0-9][0-9.,']*) ([^\W\d_]{3,20})")
_SCALE_STARTS = ("mil", "mio", "mln", "bil", "thous", "tausend", "hundred", "dozen", "lakh", "crore", "тыс", "млн")
_ONLY_UNIT = rf"[(\[]?(?:in )?(?:{UNIT}|{_MONEY})[)\]]?"
_SCALE_IN_HEADING = rf"(?i)\b(?:{_SCALE}|0{{3}}|1[,. ]?000|тыс|млн)(?=s?\b)"
_PERIODS = {"daily": "day", "weekly": "week", "monthly": "month", "annual": "year", "yearly": "year"}
_IN_HEADING = rf"(?:[(\[](?:in )?|, | in )({UNIT})[)\]]?$"


def split_unit(text: str) -> tuple[str, str]:
    """The number's text and its unit under one spelling, or the whole text and ""."""
    ends_in_a_number = text[-1:].isdecimal() and not text.endswith("m3")
    match = None if ends_in_a_number else re.fullmatch(_NUMBER_AND_UNIT, text)
    return (match[1], _one_spelling(match[2])) if match else (text, "")


def shared_suffix(cells: Iterable[str]) -> str:
    """A word unknown here that follows three or more different numbers, and so is their unit: "30 widgets"."""
    counts = Counter(match[2] for cell in cells if (match := _NUMBER_AND_WORD.fullmatch(cell)))
    word, count = counts.most_common(1)[0] if counts else ("", 0)
    return word if count >= 3 and word == word.lower() and not word.startswith(_SCALE_STARTS) else ""


def with_known_unit(cell: str, suffix: str) -> str:
    match = _NUMBER_AND_WORD.fullmatch(cell)
    return f"{match[1]} units" if match and match[2] == suffix else cell


def is_unit(text: str) -> bool:
    """A dash counts, as a row of units has it where there is none."""
    if text in ("-", "–", "—"):
        return True
    return len(text) < 40 and bool(re.fullmatch(_ONLY_UNIT, text))


def unit_in_heading(text: str) -> str:
    """ "" too for the word "units", which says nothing of size."""
    match = re.search(_IN_HEADING, text[-60:])
    unit = _one_spelling(match[1]) if match else ""
    return "" if unit == "unit" else unit


def rate_unit_in(text: str) -> str:
    """The "t" of "Lyon ($/t)"."""
    match = re.search(rf"/ ?({_ANY})[)\]]$", text[-30:])
    return _one_spelling(match[1]) if match else ""


def is_money_for_each(heading: str) -> bool:
    """Such as "EUR/t", "Rate per pallet" or "Price ($)"; not a rate for each kilometre."""
    is_money = re.search(rf"[$€£¥₹]|\b(?:{CURRENCY_CODES}|(?i:rates?|prices?))\b", heading[:100])
    return bool(is_money) and not re.search(r"(?i)(?:/|per) ?(?:km|mi|miles?)\b", heading[:100])


def scale_in(heading: str) -> str:
    """ "thousand" for "Supply (000s)" and "Supply in thousands"."""
    match = re.search(_SCALE_IN_HEADING, heading[:100])
    scale = match[0].lower() if match else ""
    return "thousand" if scale.endswith("000") else scale


def period_in(heading: str) -> str:
    """ "week" for "Weekly supply" and "Supply per week"."""
    periods = (_PERIODS.get(word, word) for word in re.findall("[a-z]+", heading[:100].lower()))
    return next((period for period in periods if period in _PERIODS.values()), "")


def is_scaled(unit: str) -> bool:
    return bool(re.match(_SCALE, unit))


def _one_spelling(unit: str) -> str:
    words = re.findall(r"[^\W_]+", re.sub(_MONEY, "", unit).lower())
    return " ".join(_UNIT_OF.get(word, word) for word in words if word != "per")
