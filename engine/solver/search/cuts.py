"""Cuts, and the bound that two of them give on every plan whose T lies between their levels."""

import math
from fractions import Fraction
from typing import NamedTuple

from engine.model.surd import root_below
from engine.solver.linear.oracle import Number, Proof


class Cut(NamedTuple):
    """R + S/level − slope·T ≥ floor for every plan."""

    level: Number
    slope: Number
    proof: Proof

    def at(self, t: Number) -> Number:
        return self.proof.floor + self.slope * t

    def exactly(self) -> "Cut":
        return Cut(Fraction(self.level), Fraction(self.slope), self.proof._replace(floor=Fraction(self.proof.floor)))


def root(value: Number) -> Number:
    return math.sqrt(value) if isinstance(value, float) else root_below(value)


def bound_at(low: Cut, high: Cut, t: Number) -> Number:
    share = (high.level - t) / (high.level - low.level) * (low.level / t)
    return share * low.at(t) + (1 - share) * high.at(t)


def lowest_bound(low: Cut, high: Cut) -> tuple[Number, Number]:
    """The least of the bound between two cuts, and where it is. The bound is A + B·T + C/T."""
    width = high.level - low.level
    b = (high.slope * high.level - low.slope * low.level) / width
    c = (low.proof.floor - high.proof.floor) * low.level * high.level / width
    places = [low.level, high.level]
    if b > 0 and c > 0 and low.level < (turn := root(c / b)) < high.level:
        places.append(turn)
    return min((bound_at(low, high, t), t) for t in places)
