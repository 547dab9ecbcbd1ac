"""Rows that are read whole must come out as they would cell by cell."""

import re
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.model.numbers import exact
from tests.tui.files.layouts.known import outcome
from tui.files import splitting
from tui.files.cells import Kind, kind
from tui.files.loading import read_text
from tui.files.reading import Ambiguous
from tui.files.runs import Unsplit, plain_numbers, plain_run, run_in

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


@pytest.mark.parametrize("names", [[], ["Oslo"]])
def test_unsplit_cells_read_as_a_list_does(names):
    listed = [*names, "1", "-2.5", "30", "4"]
    places = range(-len(listed), len(listed))
    for place in [*places, *(slice(start, stop) for start in places for stop in [*places, None])]:
        assert Unsplit(names, run_in("1,-2.5,30,4"))[place] == listed[place]
    for start, stop in combinations(range(len(listed) + 1), 2):
        part = Unsplit(names, run_in("1,-2.5,30,4")).between(start, stop)
        assert (list(part), plain_run(part)) == (listed[start:stop], plain_run(listed[start:stop]))


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: text.replace(",", ";").replace(".5", ",5", 1),
        lambda text: text.replace("P7,", '"P, 7",').replace("P8,", '"P8",').replace("P9,", '"P\n9",'),
        lambda text: text.replace("P7,", '"P, 7",').replace("P8,", '"P8",').replace(",3.5", ",-", 1),
        lambda text: text.replace(",3.5", ",3O", 1),
        lambda text: text.replace(",3.5", "", 1),
        lambda text: re.sub("(?m)^[^,]*,", "", text.partition("\n")[2]),
    ],
)
def test_a_large_table_is_read_as_a_small_one_is(change, monkeypatch):
    lines = [",".join(["", *(f"C{j}" for j in range(70)), "Supply"])]
    lines += [",".join([f"P{i}", *(f"{i + j}.5" for j in range(70)), "7"]) for i in range(10)]
    text = change("\n".join([*lines, "Demand" + ",1" * 70 + ","]))
    small = outcome(lambda: read_text(text))
    monkeypatch.setattr(splitting, "_LARGE", 0)
    assert outcome(lambda: read_text(text)) == small
