"""How a walk is to be made."""

from dataclasses import dataclass
from typing import Any

from engine.model.numbers import Rational, exact


@dataclass(frozen=True)
class Settings:
    """`zero_row` is the row whose u is 0; None takes the row with most basic cells."""

    start: str = "fcpm"
    rule: str = "safe"
    zero_row: int | None = None
    lam: Rational = 1


def read_lambda(value: Any) -> Rational:
    if (lam := exact(value)) <= 0:
        raise ValueError("λ must be above 0")
    return lam
