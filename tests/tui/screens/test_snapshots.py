"""Key screens, as text. UPDATE_SNAPSHOTS=1 rewrites them; read the difference before committing it."""

import os

import pytest

from tests.support.cases import ROOT
from tests.support.driving import running

SCREENS = {
    "home": ({}, "", "Samples"),
    "penalties": ({"opened": "paper", "at": 5}, "", "Penalties"),
    "loop": ({"opened": "paper", "start": "vogel", "at": 15}, "", "leaves"),
    "wide": ({"opened": "paper", "start": "vogel", "at": 18, "size": (160, 45)}, "", "Test values"),
    "presenter": (
        {"opened": "sunray", "start": "northwest", "at": 13, "presenting": True, "size": (120, 36)},
        "",
        "empties",
    ),
    "dummy": ({"opened": "cannery", "at": "improve"}, "right", "Reduced costs"),
    "inside-an-edge": ({"opened": "inside_an_edge", "at": "paradox"}, "left left", "Z along the edge"),
    "matrix": ({"opened": "paper", "at": 22}, "", "Matrix M"),
    "summary": ({"opened": "paper"}, "end", "Summary"),
    "compare": ({"opened": "paper"}, "c down", "233.2385"),
    "editor": ({"opened": "metro_water"}, "e o o p s enter", "is not a number"),
}


@pytest.mark.parametrize("name", SCREENS)
async def test_the_screen_looks_as_it_did(name):
    launch, keys, marker = SCREENS[name]
    path = ROOT / "tests" / "snapshots" / f"{name}.txt"
    async with running(**launch) as person:
        if launch:
            await person.settled()
        await person.press(keys)
        await person.sees(marker)
        if os.environ.get("UPDATE_SNAPSHOTS"):
            path.write_text(person.screen + "\n", encoding="utf-8")
        assert person.screen + "\n" == path.read_text(encoding="utf-8")
