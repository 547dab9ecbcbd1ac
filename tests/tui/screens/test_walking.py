"""The home and stepping screens, by real keys."""

from pathlib import Path

import pytest

from engine import generate
from tests.support.driving import running
from tests.support.names import SHOWN, awkward_problem
from tests.tui.files.test_layouts import LABELLED
from tui.actions import ACTIONS
from tui.files.reading import InputError
from tui.files.saving import save_problem


async def test_from_the_home_screen_to_the_last_step_and_back():
    async with running() as person:
        await person.sees("Samples", "FCPM starts at the optimum", "11+8/2")
        await person.press("down down")
        await person.sees("Powerco", "Plant 3")
        await person.press("up up enter")
        await person.settled()
        first = person.screen
        await person.press("right right right")
        await person.sees("Ship 8 on A3→B2", "4/39")
        await person.press("left left left left")
        await person.until(lambda: person.screen == first)
        await person.press("end")
        await person.sees("39/39", "114.4490")
        await person.press("escape")
        await person.sees("Samples")


async def test_stages_and_go_to():
    async with running("paper") as person:
        for keys, seen in [("]", "[Improve]"), ("]", "[Certify]"), ("right [", "Best Z at each T"), ("[", "u and v")]:
            await person.press(keys)
            await person.sees(seen)
        await person.type("gnowhere\n")
        await person.sees("give a step's number")
        await person.press("ctrl+u p a r enter")
        await person.sees("[Paradox]")
        await person.type("g7\n")
        await person.sees("7/39")


async def test_play_runs_to_the_end_and_pause_holds():
    async with running("paper", at=30) as person:
        await person.settled()
        await person.press("space space")
        await person.sees("31/39", "Space play")
        await person.press("+ + + + space")
        await person.sees("39/39", "1-5 show a plan")


async def test_inspecting_a_cell():
    async with running("paper", at=13) as person:
        await person.settled()
        await person.press("i down right")
        await person.sees("Inspecting A2→B2", "= 612157")
        await person.press("escape right")
        await person.sees("14/39")


async def test_changing_the_start_the_zero_row_and_the_rule():
    async with running("inside_an_edge", at="improve") as person:
        await person.sees("Set u = 0 on A2")
        await person.press("m end enter")
        await person.sees("The row whose u is 0")
        await person.press("down enter")
        await person.sees("Set u = 0 on A1")
        await person.press("m end up enter")
        await person.settled()
        await person.press("] left")
        await person.sees("The rule cycles", "66.6667 → 80 → 66.6667")
        await person.press("m down enter")
        await person.sees("Vogel start, paper rule")


async def test_lambda_changes_matrix_m_in_place():
    async with running("paper", at=22) as person:
        await person.sees("Matrix M", "−194110")
        await person.press(">")
        await person.sees("Matrix M", "λ = 2", "−400372")
        await person.type("L1/2\n")
        await person.sees("λ = 0.5", "−95536")


async def test_each_plan_is_a_key_away():
    async with running("paper") as person:
        await person.press("end")
        await person.sees("most for nothing")
        await person.press("2")
        await person.sees("Z = 135 + 90/238", "10→13")
        await person.press("4")
        await person.sees("Z = 114 + 132/294", "10→20")
        await person.press("escape")
        await person.sees("Summary")


async def test_compare_and_walk_the_chosen_start():
    async with running("paper") as person:
        await person.press("c")
        await person.sees("FCPM 147.3594 0% 0", "Vogel 155.3582 5.4% 2", "233.2385")
        await person.press("down enter ]")
        await person.sees("Z = 154 + 182/134")


async def test_the_presenter_view_steps_with_a_clicker():
    async with running("paper", size=(160, 45), presenting=True, at=3) as person:
        await person.sees("The largest is in row A3")
        assert not person.shows("Improve")
        assert max(map(len, person.screen.splitlines())) > 150
        await person.press("pagedown pagedown pageup")
        await person.sees("Ship min(11, 8) = 8")


async def test_the_theme_is_remembered():
    async with running("paper") as person:
        await person.press("T T")
        await person.sees("Theme: projector")
    async with running() as person:
        assert person.app.theme == "projector"


async def test_every_theme_and_no_color_draw(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running("paper", start="vogel", at=15) as person:
        for theme in person.app.available_themes:
            person.app.theme = theme
            await person.pilot.pause(0)
            await person.sees("− (7) ✗", "+ ★")


async def test_the_palette_runs_an_action():
    async with running("paper") as person:
        await person.press("ctrl+p")
        await person.type("last step")
        await person.sees("Last step", "End")
        await person.until(lambda: not person.shows("Play or pause"))
        await person.press("enter")
        await person.sees("39/39")


@pytest.mark.parametrize(("keys", "screen"), [("", "home"), ("enter", "walk"), ("n", "editor")])
async def test_help_lists_every_action(keys, screen):
    async with running(size=(100, 90)) as person:
        await person.press(keys)
        await person.until(lambda: screen == person.app.screen.NAME)
        await person.press("f1")
        await person.sees(*(action.title for action in ACTIONS[screen]))


async def test_the_picker_opens_a_file_and_home_lists_it():
    Path("in []").mkdir()
    Path("in []/[b]depots.csv").write_text(LABELLED, encoding="utf-8")
    async with running() as person:
        await person.press("o enter")
        await person.sees("[b]depots.csv")
        await person.press("enter")
        await person.sees("Read as 2×3 linear, supply 75", "Oslo")
        await person.press("escape")
        await person.sees("Recent", "[b]depots.csv")


async def test_a_bad_file_leaves_the_app_open():
    Path("bad.toml").write_text("supply = [-1]\ndemand = [1]\nr = [[1]]", encoding="utf-8")
    async with running(InputError("gone.toml", "there is no such file")) as person:
        await person.sees("gone.toml: there is no such file")
        await person.type("\nobad.toml\n")
        await person.sees("line 1, supply, entry 1", "cannot be negative")
        await person.press("escape")
        await person.sees("Samples")


async def test_two_readings_are_both_shown():
    Path("two.csv").write_text("1.500;2;3\n4;5;6\n4;5;", encoding="utf-8")
    async with running() as person:
        await person.type("otwo.csv\n")
        await person.sees("Which is right?", "1.5 2", "1500 2")
        await person.press("down enter")
        await person.settled()
        assert person.walker.problem.r[0][0] == 1500


async def test_past_the_stepping_limit_the_result_is_a_list():
    save_problem(generate(101, 100), Path("big.json"))
    async with running("big.json") as person:
        await person.sees("10,100 cells are more than", "no plan does better", "A1 → B")
        await person.press("end")
        await person.sees("A101 → B")
        await person.press("x enter")
        await person.until(Path("big-plan.csv").exists)


async def test_escape_cancels_a_long_wait():
    async with running(generate(100, 100), start="northwest") as person:
        await person.sees("The problem")
        await person.press("end")
        await person.sees("Working", "Esc cancels")
        await person.press("escape right")
        await person.sees("Ship")
        assert (person.walker.index, person.walker.timeline.done) == (1, False)


async def test_a_small_terminal_says_so_and_recovers():
    async with running("paper", size=(20, 5)) as person:
        await person.sees("too small")
        await person.press("m")
        await person.sees("too small")
        await person.pilot.resize_terminal(160, 45)
        await person.sees("Pivot rule")
        await person.press("escape")
        await person.sees("The problem", "2 One number for each route")


async def test_awkward_names_stay_text():
    async with running(awkward_problem(), size=(120, 30)) as person:
        await person.sees(*SHOWN)
        await person.press("m end enter")
        await person.sees(*SHOWN[:4])
        await person.press("escape e")
        await person.sees(*SHOWN)
        await person.press("1 ctrl+q")
        await person.sees("^~ `c` [/” has unsaved changes")


async def test_the_ascii_fallback():
    async with running("paper", start="vogel", ascii_only=True) as person:
        await person.settled()
        for keys in ["right"] * 50 + ["?", "escape m", "escape c", "escape e"]:
            await person.press(keys)
            await person.pilot.pause(0)
            assert person.screen.isascii()


@pytest.mark.parametrize(
    ("keys", "name", "content"),
    [
        ("enter enter", "paper-notes.html", "Summary"),
        ("down enter down enter", "paper-improve-notes.md", "612157"),
        ("end up up enter", "paper-step-12.svg", "<svg"),
        ("end up enter", "paper-plan.csv", "A3,3,8,0,11"),
    ],
)
async def test_exports(keys, name, content):
    async with running("paper", at="improve") as person:
        await person.settled()
        await person.press("x")
        for key in keys.split():
            await person.until(lambda: person.where == "Menu")
            await person.press(key)
        await person.sees(name)
        await person.press("enter")
        await person.sees(f"Wrote {name}")
    assert content in Path(name).read_text(encoding="utf-8")
