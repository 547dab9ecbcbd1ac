"""Try it yourself."""

import itertools

from hypothesis import given, settings
from hypothesis import strategies as st

from engine import STARTS, walk
from tests.support.driving import running
from tests.support.strategies import problems
from tui.model.quiz import Quiz, Tally, as_question


async def answer(person, cell):
    """Go on until a question is up, move to the cell, and press Enter."""
    await person.settled()
    while person.walker.quiz is None:
        await person.press("right")
    down, right = (to - at for to, at in zip(cell, person.walker.cursor, strict=True))
    await person.press("down " * down + "up " * -down + "right " * right + "left " * -right + "enter")


async def fill(person, cell, amount):
    await answer(person, cell)
    await person.type(f"{amount}\n")
    await person.sees(f"Ship {amount} on")


async def test_the_papers_example_with_mistakes_and_another_tie():
    async with running("paper", start="vogel") as person:
        await person.press("t")
        await answer(person, (1, 0))
        await person.sees("The largest penalty is 6, but row A2 has 3 and column B1 has 5")
        await answer(person, (2, 0))
        await person.sees("Row A3 is right, but A3→B1 has r 8, and the lowest there is 2")
        # The app's own choice is A1→B2; A3→B2 ties with it.
        await answer(person, (2, 1))
        await person.type("11\n")
        await person.sees("The row has 11 left and the column needs 8; 11 is more than that allows")
        await person.type("8\n")
        await person.sees("Ship 8 on A3→B2", "0 of 1 right first time, 3 wrong answers")
        for cell, amount in [((1, 0), 5), ((1, 2), 5), ((0, 2), 7), ((2, 2), 3)]:
            await fill(person, cell, amount)
        await answer(person, (0, 0))
        await person.sees("which is not negative")
        await person.press("H")
        await person.sees("Hint:", "Try row A3")
        await answer(person, (2, 0))
        await answer(person, (0, 2))
        await person.sees("dead end")
        for corner in [(1, 2), (2, 2), (1, 0)]:
            await answer(person, corner)
        await answer(person, (1, 0))
        await person.sees("A2→B1 holds 5, but another corner holds only 3")
        await answer(person, (2, 2))
        await answer(person, (1, 2))
        await person.sees("row A2 has 1 negative and 2 loaded")
        await answer(person, (2, 1))
        while not person.walker.at_end:
            await person.press("right")
        await person.sees("Summary", "4 of 9 right first time, 7 wrong answers, 1 hint")


async def test_the_learner_chooses_which_line_to_cross_out():
    async with running("sunray", start="least-cost") as person:
        await person.press("t")
        await answer(person, (0, 1))
        await person.type("15\n")
        await person.sees("run out together")
        await person.press("c")
        await person.sees("Cross out only column B2")
        await person.settled()
        await person.press("right s")
        await person.sees("Ship 5 on A3→B1", "1 of 2 right")


@settings(max_examples=settings().max_examples // 2)
@given(problems(largest=3), st.sampled_from(STARTS))
def test_every_valid_cell_is_accepted_and_every_other_gets_a_reason(case, start):
    for previous, step in itertools.pairwise(walk(case, start)):
        if as_question(step):
            valid = step.loop.cells if step.kind == "loop" else step.decision.options
            for cell in itertools.product(range(step.tableau.rows), range(step.tableau.columns)):
                quiz = Quiz(previous, step, Tally())
                quiz.hint()
                quiz.answer_cell(cell)
                assert quiz.wrong == (cell not in valid) == ("\n✗ " in quiz.scene().text)
