"""Rows that are read whole must come out as they would cell by cell."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.model.numbers import exact
from tui.files.cells import Kind, kind, plain_numbers, plain_run
from tui.files.loading import read_text
from tui.files.reading import Ambiguous

CELLS = st.one_of(
    st.text("0123456789.-,e ", max_size=5),
    st.from_regex(r"-?[1-9][0-9]{0,18}(\.[0-9]{1,18})?", fullmatch=True),
)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.lists(CELLS, min_size=1, max_size=3))
def test_a_row_read_whole_agrees_with_its_cells(cells):
    if plain_run(cells):
        assert {kind(cell) for cell in cells} == {Kind.NUMBER}
    if numbers := plain_numbers(cells, "point"):
        assert [exact(number) for number in numbers] == [Fraction(cell) for cell in cells]


def wide_table(first, second):
    return f"{first};{'2;' * 39}40\n{second};{'3;' * 39}40\n" + "2;" * 40


def test_one_number_in_a_wide_table_shows_the_decimal_mark():
    assert read_text(wide_table("1.500", "2.5")).problem.r[0][0] == Fraction(3, 2)
    assert read_text(wide_table("1.500", "2,5")).problem.r[0][0] == 1500
    with pytest.raises(Ambiguous, match="--decimal comma"):
        read_text(wide_table("1.500", "2"))
