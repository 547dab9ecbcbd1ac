"""The numbers in a certificate, and the one way in which a check fails."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from engine.errors import CertificateError

_NUMBER = re.compile(r"(-?[0-9]+)(?:/([0-9]+))?")
_ROOT_BITS = 400


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise CertificateError(otherwise)


def number(text: str) -> Fraction:
    return Fraction(*_ratio(text))


def over_one_denominator(texts: Sequence[str]) -> tuple[list[int], int]:
    """The numerators, and the denominator that they share. Whole numbers are much faster to work with."""
    ratios = [_ratio(text) for text in texts]
    denominator = math.lcm(*{bottom for _, bottom in ratios})
    return [top * (denominator // bottom) for top, bottom in ratios], denominator


def _ratio(text: str) -> tuple[int, int]:
    match = _NUMBER.fullmatch(text)
    if match is None:
        raise CertificateError(f'"{text[:40]}" is not a whole number or a fraction')
    return int(match[1]), int(match[2] or 1)


class Pair(NamedTuple):
    """The number a + b·√c, with one c for the whole certificate."""

    a: Any
    b: Any

    def sign(self, c: Fraction) -> int:
        """−1, 0 or 1. If the two terms pull opposite ways, their squares tell which is larger."""
        of_a = _sign(self.a)
        of_b = _sign(self.b) if c else 0
        if of_a * of_b >= 0:
            return of_a or of_b
        return of_a * _sign(self.a * self.a - self.b * self.b * c)

    def times(self, other: "Pair", c: Fraction) -> "Pair":
        return Pair(self.a * other.a + self.b * other.b * c, self.a * other.b + self.b * other.a)

    def minus(self, other: "Pair") -> "Pair":
        return Pair(self.a - other.a, self.b - other.b)

    def between(self, c: Fraction) -> tuple[Fraction, Fraction]:
        """A fraction just below the number, and one just above."""
        root = math.isqrt(math.floor(c * 4**_ROOT_BITS))
        low, high = sorted(self.a + self.b * Fraction(near, 2**_ROOT_BITS) for near in (root, root + 1))
        return low, high


def _sign(value: Any) -> int:
    if value == 0:
        return 0
    return 1 if value > 0 else -1
