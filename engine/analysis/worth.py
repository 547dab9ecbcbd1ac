"""What one line, or one route's cost, is worth. In a range, None is no limit."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.model.numbers import Rational
from engine.model.surd import Exact


class Stretch(NamedTuple):
    """As an amount moves one way, Z changes by `rate` for each unit of the move, until the amount is `until`."""

    rate: Rational
    until: Exact | None


@dataclass(frozen=True)
class LineWorth:
    """`one_more` and `one_less` are the changes in the optimal Z when `amount` moves by 1; None if no plan is left.

    The rest is for plain costs. `price` is a shadow price, which holds while the amount stays within `range`.
    In a degenerate plan it may hold on one side alone, or on neither; `up` and `down` say what happens on each, and
    are None where any move leaves no plan. Of a range, the limit that moves is the upper, unless `at_least` is set.
    """

    amount: Rational
    at_least: bool
    one_more: Exact | None
    one_less: Exact | None
    price: Rational | None = None
    range: tuple[Exact, Exact | None] | None = None
    up: Stretch | None = None
    down: Stretch | None = None

    @property
    def two_prices(self) -> bool:
        """Whether the price differs up and down."""
        return bool(self.up and self.down and self.up.rate != -self.down.rate)


class RouteWorth(NamedTuple):
    """The plan stays optimal while this route's cost alone moves from `low` to `high`."""

    low: Rational | None
    high: Rational | None
    reduced: Rational
