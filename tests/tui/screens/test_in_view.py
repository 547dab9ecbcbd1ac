"""What is shown belongs to the open problem, and what is out of view is marked."""

from engine import generate
from tests.support.driving import running
from tui.files.loading import load


async def test_a_long_name_costs_the_editor_no_column():
    async with running("homework") as person:
        await person.press("e")
        await person.sees("B1 B2 B3 B4 supply")


async def test_the_editor_marks_rows_and_columns_that_are_out_of_view():
    async with running(generate(30, 30, kind="linear")) as person:
        await person.press("e")
        await person.sees("Edit", "supply")
        grid = person.screen.partition("demand")[0]
        assert [arrow for arrow in "←→↑↓" if arrow in grid] == ["→", "↓"]


async def test_a_typed_problems_method_does_not_carry_over_to_a_sample_of_the_same_numbers():
    async with running(load("homework").problem.replace(name=""), start="northwest") as person:
        await person.settled()
        await person.press("right q")
    async with running("homework") as person:
        await person.settled()
        assert (person.walker.method.start, person.walker.index) == ("vogel", 0)
