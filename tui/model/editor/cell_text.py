"""What the text in one of the editor's cells means."""

from functools import lru_cache
from typing import NamedTuple

from engine.model.numbers import Rational, exact, quoted, spell
from engine.model.problem import read_amount
from tui.files.cells import Kind, kind, token


class RatesText(NamedTuple):
    """One value or three; None forbids the route."""

    values: tuple[Rational | None, ...] = ()
    fault: str = ""


class AmountText(NamedTuple):
    relation: str = "="
    amount: Rational = 0
    written: str = ""
    fault: str = ""


def _plain(text: str) -> str:
    number = token(text).number
    if number and number.doubtful and "," in text:
        raise ValueError(f"{quoted(text)} could be {number.point} or {number.comma}; type one of those")
    return number.under("point") if number else text


@lru_cache(maxsize=1 << 15)
def read_rates(text: str) -> RatesText:
    found, words = token(text), text.split()
    if found.rates and [kind(word) for word in words] != [Kind.NUMBER] * 3:
        words = [spellings.under("point") for spellings in found.rates]
    try:
        values = tuple(None if kind(word) is Kind.FORBIDDEN else exact(_plain(word)) for word in words)
    except ValueError as error:
        return RatesText(fault=str(error))
    if len(values) not in (1, 3):
        return RatesText(fault="type one cost, or the three rates r s t")
    if len(values) == 3 and None not in values and (t := values[2] or 0) <= 0:
        return RatesText(values, f"t must be above 0, not {spell(t)}")
    return RatesText(values)


def read_rim(text: str) -> AmountText:
    try:
        written = _plain(text.strip())
        return AmountText(*read_amount(written), written)
    except ValueError as error:
        return AmountText(fault=str(error))


def read_flow(text: str) -> AmountText:
    flow = read_rim(text)
    valid = flow.fault or (flow.relation == "=" and flow.amount > 0)
    return flow if valid else AmountText(fault="the flow is one number above 0; leave it empty for a free flow")
