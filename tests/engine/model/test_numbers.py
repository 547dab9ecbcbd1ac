import math
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.model.numbers import exact, spell
from engine.model.surd import Surd, divide, square_root

small = st.fractions(-50, 50, max_denominator=12)
surds = st.builds(Surd, small, small.filter(bool), st.sampled_from([2, 3, 8, 12, 790]))


@pytest.mark.parametrize(
    ("written", "value"),
    [
        (0.1, Fraction(1, 10)),
        ("1/3", Fraction(1, 3)),
        ("−2.50", Fraction(-5, 2)),
        ("1e30", 10**30),
        (".5e1", 5),
        (Decimal("7.0"), 7),
    ],
)
def test_numbers_are_read_exactly(written, value):
    assert exact(written) == value
    assert type(exact(written)) is type(value)


@pytest.mark.parametrize(
    "written", ["1e999999999", "1e31", "1e-31", "1" * 31, "0." + "3" * 31, 10**5000, "1e" + "9" * 5000], ids=range(7)
)
def test_numbers_past_the_limits_are_refused(written):
    with pytest.raises(ValueError, match="out of range"):
        exact(written)


@pytest.mark.parametrize("written", ["", "abc", "1/0", "nan", math.nan, math.inf, True, None, [1], "1_000", "."])
def test_non_numbers_are_refused(written):
    with pytest.raises(ValueError, match=r"not a number|zero|missing"):
        exact(written)


@given(st.fractions(-(10**12), 10**12, max_denominator=10**12))
def test_spelling_loses_nothing(value):
    assert exact(spell(value)) == value


def decimal(number):
    with localcontext(prec=80):
        a, b = (Decimal(part.numerator) / part.denominator for part in (number.a, number.b))
        return round(a + b * Decimal(number.c).sqrt(), 60)


@given(surds, surds)
def test_surds_compare_as_long_decimals_do(first, second):
    assert (first < second) == (decimal(first) < decimal(second))
    assert (first == second) == (decimal(first) == decimal(second))
    assert float(first) == pytest.approx(float(decimal(first)), rel=1e-15)


@given(surds, small, small.filter(bool))
def test_surd_division_undoes_multiplication(first, a, b):
    second = Surd(a, b, first.c)
    assert divide(first * second, second) == first


def test_roots_are_simplified():
    assert str(15 + square_root(1200)) == "15 + 20√3"
    assert square_root(Fraction(9, 4)) == Fraction(3, 2)
    assert square_root(1009**2) == 1009
