"""Typing, pasting and saving."""

from pathlib import Path

import pytest
from textual import events

from engine import Problem
from tests.support import peers
from tests.support.cases import problem
from tests.support.driving import running
from tests.tui.files.test_files import COMMENTED
from tests.tui.files.test_layouts import COSTS, LABELLED, PAPER, numbers
from tui.files.loading import load
from tui.files.samples import sample_paths
from tui.model.editor.draft import Draft
from tui.model.editor.editing import Editing
from tui.model.editor.pasting import understand

TYPED = "7 5 4|1 8 5|9 4 6|7|2 7 5|9 4 7|5 2 9|10|8 4 7|2 1 9|11 8 2|11|5|8|15|"


@pytest.mark.parametrize("separator", ["\n", "\t", " ", " \n"])
async def test_typing_the_papers_example_takes_two_other_keys(separator):
    async with running() as person:
        await person.press("n")
        await person.type(TYPED.replace("|", separator))
        await person.sees("Supply 28, demand 28: balanced")
        await person.press("f5")
        await person.sees("The problem", "1/")
        assert person.walker.problem == problem("paper")


@pytest.mark.parametrize("keys", ["", "n"])
async def test_pasting_the_papers_example(keys):
    async with running() as person:
        await person.press(keys)
        await person.paste(PAPER["cells"].replace(",", "\t").replace("\n", "\r"))
        await person.sees("Read as 3×3 fractional")
        await person.press("f5")
        await person.settled()
        assert person.walker.problem == problem("paper")


async def test_keys_that_arrive_in_one_burst_keep_their_order():
    async with running() as person:
        for key in ["n", *TYPED, "f5"]:
            name = {"|": "enter", " ": "space"}.get(key, key)
            person.app.post_message(events.Key(name, key if key in "n 0123456789" else None))
        await person.settled()
        assert person.walker.problem == problem("paper")


async def test_pasting_blocks_fills_from_the_cursor():
    async with running() as person:
        await person.press("n down down f7 up")
        await person.paste("4\t6\t9\n5\t3\t8\n")
        # 5 + 3 = 8, so this could be a whole tableau with its total in the corner.
        await person.sees("Fill the cells from the cursor", "1×2 linear")
        await person.press("enter")
        await person.sees("[ 4 ] 6 9")
        await person.press("end")
        await person.paste("30\n45\n")
        await person.sees("75 too much supply")
        await person.press("home pagedown right")
        await person.paste("20\t25\t30")
        await person.sees("balanced")
        await person.press("f5")
        assert person.walker.problem == COSTS


@pytest.mark.parametrize(
    ("cursor", "text", "shape", "cell", "held"),
    [
        ((1, 1), "1\t2\t3\t4\t5\n6\t7\t8\t9\t10", (3, 5), (2, 5), "10"),
        ((1, 1), "1\t2\t3\t4", (3, 3), (1, 4), "4"),
        ((1, 1), "1\t2\t3\t4\n" * 3 + "5\t5\t5\t1", (4, 4), (4, 4), "1"),
        ((1, 0), "Oslo\nSan Diego\nBern\nRome", (4, 3), (4, 0), "Rome"),
        ((1, 1), "1,5\t2,250", (3, 3), (1, 2), "2.250"),
        ((2, 2), "7 5 4", (3, 3), (2, 2), "7 5 4"),
    ],
)
def test_where_a_pasted_block_lands(cursor, text, shape, cell, held):
    editing = Editing(Draft.blank())
    editing.go(cursor)
    editing.fill(understand(text).block)
    assert (editing.draft.last, editing.draft.at(cell)) == ((shape[0] + 1, shape[1] + 1), held)


async def test_a_bad_cell_is_marked_and_keeps_its_text():
    async with running("paper") as person:
        await person.type("e7 5 0\n")
        await person.sees("✗ 7 5 0", "t must be above 0")
        await person.press("f5")
        await person.sees("A1→B1: t must be above 0")
        await person.press("escape")
        await person.sees("The edits are unfinished")
        await person.press("e f2 backspace 4 enter f5")
        await person.sees("The problem")
        assert not person.app.document.unsaved


async def test_reshaping_renaming_and_undo():
    async with running("cannery") as person:
        await person.press("e f8 ctrl+t up")
        await person.type("Lima")
        await person.press("down")
        await person.type("1")
        await person.press("down - down")
        await person.type(">=5")
        await person.press("f3 f4 ctrl+z ctrl+z ctrl+y f6")
        await person.type("600\n")
        await person.press("f5")
        rates = [[0.153, 1, 0.162], [0.162, None, 0.126]]
        assert numbers(person.walker.problem) == Problem(
            [350, 600], [300, ">=5", 275], rates, sense="max", flow=600, description=person.walker.problem.description
        )
        assert person.walker.problem.destinations == ("Chicago", "Lima", "Topeka")


async def test_what_if_lands_in_the_same_stage_with_both_values():
    async with running("powerco", at="certify") as person:
        await person.settled()
        await person.type("e1\n")
        await person.press("escape")
        await person.sees("[Certify]", "the optimal Z was 1020, and is now 865 (−155)")
        assert peers.highs(person.walker.problem) == ("optimal", 865)


async def test_saving_keeps_comments_and_needs_no_name():
    Path("mine.toml").write_text(COMMENTED, encoding="utf-8")
    async with running("mine.toml") as person:
        await person.type("e6")
        await person.press("ctrl+s")
        await person.sees("Wrote")
        await person.press("ctrl+q")
        assert person.app.return_code == 0
    assert "[6, 1],   # the near plant" in Path("mine.toml").read_text(encoding="utf-8")


async def test_saving_never_takes_a_sample_a_table_or_another_file_unasked():
    Path("table.csv").write_text(LABELLED, encoding="utf-8")
    Path("table.toml").write_text("precious", encoding="utf-8")
    async with running("table.csv") as person:
        await person.press("ctrl+s")
        await person.sees("Save the problem as")
        for name, refusal in (("table.csv", "must end in .toml"), (str(sample_paths()["paper"]), "never overwritten")):
            person.app.screen.query_one("Input").value = name
            await person.press("enter")
            await person.sees(refusal)
        await person.press("end ctrl+u")
        await person.type("table\n")
        await person.sees("table.toml exists already")
        assert Path("table.toml").read_text(encoding="utf-8") == "precious"
        await person.press("down enter")
        await person.sees("Wrote table.toml")
    assert load("table.toml").problem == load("table.csv").problem


async def test_a_failed_save_says_why_and_keeps_the_work():
    async with running("powerco") as person:
        await person.type("e1\n")
        await person.press("ctrl+s")
        await person.sees("Save the problem as")
        await person.type("nowhere/p.toml\n")
        await person.sees("no such file or directory", "Your work is still here")
        await person.press("enter ctrl+q")
        await person.sees("has unsaved changes")
        await person.press("escape f5")
        assert person.walker.problem.r[0][0] == 1


async def test_a_link_that_loops_is_refused_in_the_prompt():
    Path("loop.toml").symlink_to("loop.toml")
    async with running("paper") as person:
        await person.press("ctrl+s")
        await person.sees("Save the problem as")
        await person.type("loop.toml\n")
        await person.sees("not a usable file name")
        await person.press("end ctrl+u")
        await person.type("mine.toml\n")
        await person.sees("Wrote")


async def test_after_a_killed_terminal_the_draft_is_offered():
    async with running() as person:
        await person.type("n7 5 4\noops")
    async with running() as person:
        await person.sees("Unsaved work was found")
        await person.press("enter")
        await person.sees("7 5 4", "✗ oops")
        await person.press("ctrl+q")
        await person.sees("has unsaved changes")
        await person.press("down down enter")
    async with running() as person:
        assert person.app.memory.abandoned_drafts() == []
