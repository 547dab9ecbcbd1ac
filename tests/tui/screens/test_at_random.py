"""Random keys, pastes and resizes. RANDOM_EVENTS=2000 RANDOM_SEED=1 runs it long."""

import json
import os
import random
from pathlib import Path

import pytest

from engine import generate
from tests.support.driving import running
from tests.tui.files.test_layouts import LAYOUTS, PAPER
from tui.actions import ACTIONS
from tui.files.samples import sample_paths
from tui.files.saving import save_problem
from tui.model.editor.draft import Draft
from tui.screens.base import DrawnScreen

EVENTS = int(os.environ.get("RANDOM_EVENTS", 70))
# A slash could make a random name point outside the test's folder.
TYPED = list("0123456789-.,xrc<>=[]") + ["space", "enter", "down", "escape", "backspace"] * 2
PASTES = [
    *LAYOUTS.values(),
    *PAPER.values(),
    "1\t2\n3\t4",
    "7",
    "東京\x1b[2J",
    "[b",
    "1.500;2;3\n4;5;6\n4;5;",
    "{",
    "\t\n\t",
]
PASTES = [text for text in PASTES if "/" not in text.partition("\n")[0]]


def keys_of(screen):
    actions = ACTIONS[screen.NAME] if isinstance(screen, DrawnScreen) else ()
    return [key for action in actions if action.call != "app.quit" for key in action.keys.split(",")]


async def do_something(person, draw):
    roll, screen = draw.random(), person.app.screen
    if roll < 0.05:
        await person.pilot.resize_terminal(
            *draw.choice([(20, 5), (250, 70), (draw.randint(20, 250), draw.randint(5, 70))])
        )
    elif roll < 0.09:
        await person.paste(draw.choice(PASTES))
    elif roll < 0.12:
        await person.pilot.click(offset=(draw.randrange(person.app.size.width), draw.randrange(person.app.size.height)))
    else:
        await person.press(draw.choice(keys_of(screen) * 2 + TYPED))
    await person.pilot.pause(0)


def assert_nothing_is_lost(app):
    """What the editor shows is the document, and an unsaved document is on disk."""
    if editing := getattr(app.screen, "editing", None):
        assert (
            editing.with_entry.grid == app.document.as_draft().grid
            or editing.with_entry.problem() == app.document.problem
        )
    if app.document.unsaved:
        (path,) = Path(os.environ["MOREFORLESS_HOME"]).glob("draft-*.json")
        assert Draft.from_saved(json.loads(path.read_text(encoding="utf-8"))).grid == app.document.as_draft().grid


@pytest.mark.parametrize("opened", [*sample_paths(), None, "big.json"])
async def test_nothing_breaks_and_escape_leads_home(opened, monkeypatch):
    draw = random.Random(f"{opened} {os.environ.get('RANDOM_SEED', 0)}")
    save_problem(generate(101, 100, kind="linear"), Path("big.json"))
    async with running(opened) as person:
        faults = []
        monkeypatch.setattr(person.app, "report_fault", faults.append)
        for _ in range(EVENTS):
            await do_something(person, draw)
            # Reading the screen forces it to be drawn.
            assert "Traceback" not in person.screen
            assert faults == []
            assert_nothing_is_lost(person.app)
        for _ in range(15):
            await person.press("escape")
            await person.pilot.pause(0)
        assert person.where == "HomeScreen"
