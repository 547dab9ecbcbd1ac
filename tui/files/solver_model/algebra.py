"""Arithmetic on expressions in Solver's changing cells, as far as this product's problems reach: R + S/T."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from engine.model.numbers import Rational, quotient
from tui.files.solver_model.syntax import FormulaError
from tui.files.workbooks.book import Spot


@dataclass(frozen=True)
class Linear:
    """A constant, plus a multiple of each of some changing cells."""

    terms: dict[Spot, Rational] = field(default_factory=dict)
    constant: Rational = 0

    def times(self, factor: Rational) -> "Linear":
        return Linear({spot: weight * factor for spot, weight in self.terms.items()}, self.constant * factor)


@dataclass(frozen=True)
class WithRatio:
    """plain + top / bottom."""

    plain: Linear
    top: Linear
    bottom: Linear

    def times(self, factor: Rational) -> "WithRatio":
        return WithRatio(self.plain.times(factor), self.top.times(factor), self.bottom)


Quantity = Rational | Linear | WithRatio


def as_linear(quantity: Rational | Linear) -> Linear:
    return quantity if isinstance(quantity, Linear) else Linear({}, quantity)


def total(quantities: Iterable[Quantity]) -> Quantity:
    terms: dict[Spot, Rational] = {}
    constant: Rational = 0
    ratios = []
    for quantity in quantities:
        if isinstance(quantity, WithRatio):
            ratios.append(quantity)
            quantity = quantity.plain
        linear = as_linear(quantity)
        constant += linear.constant
        for spot, weight in linear.terms.items():
            terms[spot] = terms.get(spot, 0) + weight
    if len(ratios) > 1:
        raise FormulaError("adds two ratios")
    if ratios:
        return WithRatio(Linear(terms, constant), ratios[0].top, ratios[0].bottom)
    return Linear(terms, constant) if terms else constant


def product(first: Quantity, second: Quantity) -> Quantity:
    if isinstance(first, Linear | WithRatio):
        if isinstance(second, Linear | WithRatio):
            raise FormulaError("multiplies changing cells together")
        return first.times(second)
    return second.times(first) if isinstance(second, Linear | WithRatio) else first * second


def divided(top: Quantity, bottom: Quantity) -> Quantity:
    if isinstance(bottom, Linear) and not isinstance(top, WithRatio):
        return WithRatio(Linear(), as_linear(top), bottom)
    if isinstance(bottom, Linear | WithRatio):
        raise FormulaError("divides by changing cells twice")
    if bottom == 0:
        raise FormulaError("divides by zero")
    return product(top, quotient(1, bottom))
