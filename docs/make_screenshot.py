"""Redraw the README's picture from the running app."""

import asyncio
import os
import tempfile
from pathlib import Path

from tui.app import Launch, MoreForLess
from tui.files.loading import load
from tui.screens.exporting import screen_svg
from tui.screens.walk import WalkScreen

_LOOP_STEP = 17


async def picture() -> str:
    app = MoreForLess(Launch(load("homework"), at=_LOOP_STEP))
    async with app.run_test(size=(80, 24)) as pilot:
        while not (isinstance(app.screen, WalkScreen) and app.screen.walker.timeline.done):
            await pilot.pause()
        await pilot.pause()
        return screen_svg(app)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["MOREFORLESS_HOME"] = scratch
        Path(__file__).with_name("screenshot.svg").write_text(asyncio.run(picture()), encoding="utf-8")
