"""A line's amount as people write it: 7, ">=7", "<=7" or the range "5..45"."""

import re
from typing import Literal, NamedTuple

from engine.model.numbers import Rational, exact, quoted, spell

Relation = Literal["=", "<=", ">="]
# The least and the most that a line may carry; None where there is no most.
LineLimits = tuple[Rational, Rational | None]

_RELATIONS: dict[str, Relation] = {"=": "=", "<=": "<=", "≤": "<=", "<": "<=", ">=": ">=", "≥": ">=", ">": ">="}
_LEADING_RELATION = re.compile(r"\s*(<=|>=|[=≤≥<>])")


class Stated(NamedTuple):
    """One line as it is stated. The range "5..45" is "<=" 45 with a `least` of 5."""

    relation: Relation
    amount: Rational
    least: Rational = 0

    @property
    def limits(self) -> LineLimits:
        return line_limits(*self)

    @property
    def written(self) -> Rational | str:
        """What `read_limits` reads back as the same line."""
        if self.least:
            return f"{spell(self.least)}..{spell(self.amount)}"
        return self.amount if self.relation == "=" else self.relation + spell(self.amount)


def line_limits(relation: Relation, amount: Rational, least: Rational) -> LineLimits:
    if relation == "<=":
        return least, amount
    return amount, None if relation == ">=" else amount


def read_amount(entry: object) -> tuple[Relation, Rational]:
    """A supply or a demand, such as 7 or ">=7". Raises ValueError with the cause."""
    relation: Relation = "="
    if isinstance(entry, str) and (match := _LEADING_RELATION.match(entry)):
        relation, entry = _RELATIONS[match[1]], entry[match.end() :]
    return relation, _quantity(entry)


def read_limits(entry: object) -> Stated:
    """Anything that `read_amount` reads, or a range such as "5..45". Raises ValueError with the cause."""
    if isinstance(entry, Stated):
        return entry
    if not isinstance(entry, str) or ".." not in entry:
        return Stated(*read_amount(entry))
    first, _, last = (part.strip() for part in entry.partition(".."))
    # A third dot could belong to either number.
    if not first or not last or "..." in entry or _LEADING_RELATION.match(first):
        raise ValueError(f'{quoted(entry)} is not a range; write the least and the most, as in "5..45"')
    least, most = _quantity(first), _quantity(last)
    if least > most:
        raise ValueError(f"the range {quoted(entry)} runs backwards; the least comes first")
    return Stated("<=", most, least)


def _quantity(entry: object) -> Rational:
    amount = exact(entry)
    if amount < 0:
        raise ValueError(f"an amount cannot be negative, but this is {spell(amount)}")
    return amount
