"""What a plan is worth: Z = R + F + S/T when minimising, and R − F + S/T when maximising."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine.model.numbers import Rational, tidy, total
from engine.model.surd import Exact, Surd, divide, simplest
from engine.model.table import Cell, Table


class Rates(NamedTuple):
    """One number for each of r, s and t: a route's rates, a line's duals, or a loop's effect per unit."""

    r: Rational
    s: Rational
    t: Rational


class Totals(NamedTuple):
    """S and T include their constants. With no ratio S = 0 and T = 1, so that every formula still holds."""

    R: Exact
    S: Exact
    T: Exact
    F: Rational = 0

    def value(self, sign: int) -> Exact:
        """Z. Charges add to a cost (`sign` 1) and come off a profit (−1)."""
        return simplest(self.R + sign * self.F + divide(self.S, self.T))


@dataclass(frozen=True)
class Objective:
    """`sign` is 1 or −1, such that sign·Z is to be minimised."""

    r: Table | None
    s: Table | None
    t: Table | None
    s0: Rational
    t0: Rational
    fixed: Table | None
    sign: int

    @property
    def has_ratio(self) -> bool:
        return self.t is not None

    @property
    def has_constants(self) -> bool:
        return bool(self.s0 or self.t0)

    @property
    def has_charges(self) -> bool:
        return self.fixed is not None

    @property
    def plain(self) -> bool:
        """Whether Z is just R, so that a plan with no improving loop is optimal."""
        return not self.has_ratio and not self.has_charges

    def rates(self, cell: Cell) -> Rates:
        return Rates(*(table.at(*cell) if table else 0 for table in (self.r, self.s, self.t)))

    def totals(self, amounts: Mapping[Cell, Exact]) -> Totals:
        """The totals of these amounts, which must all be on real routes."""
        r, s, t = (_total(table, amounts) for table in (self.r, self.s, self.t))
        charges: Rational = 0
        if self.fixed:
            charges = tidy(sum(self.fixed.at(*cell) for cell, amount in amounts.items() if amount))
        if not self.has_ratio:
            return Totals(r, 0, 1, charges)
        return Totals(r, simplest(s + self.s0), simplest(t + self.t0), charges)

    def change(self, moves: Mapping[Cell, Rational]) -> Rates:
        """What these moves do to R, S and T. Constants and charges are no part of it, and dummy cells count as 0."""
        table = self.r or self.s
        assert table is not None
        rows, columns = table.shape
        real = [(move, self.rates((i, j))) for (i, j), move in moves.items() if i < rows and j < columns]
        return Rates(*(tidy(sum(move * rates[k] for move, rates in real)) for k in range(3)))

    def value(self, totals: Totals) -> Exact:
        """Z. Raises ZeroDivisionError if T is 0, which only amounts that are not a plan can bring about."""
        return totals.value(self.sign)


def _total(table: Table | None, amounts: Mapping[Cell, Exact]) -> Exact:
    if table is None:
        return 0
    if table.all_whole:
        rows = table.raw
        terms = [amount * rows[i][j] for (i, j), amount in amounts.items()]
    else:
        terms = [amount * table.at(i, j) for (i, j), amount in amounts.items()]
    # Whole terms are added apart from the others, of which a single one would slow down every later addition.
    others = [term for term in terms if type(term) is not int]
    if not others:
        return sum(terms)
    rationals = [term for term in terms if not isinstance(term, Surd)]
    return simplest(sum((term for term in others if isinstance(term, Surd)), start=total(rationals)))
