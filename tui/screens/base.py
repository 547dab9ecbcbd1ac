"""What the full screens share: one drawn surface, keys from the action table, and background work."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import ClassVar, cast

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.screen import Screen

from tui.actions import ACTIONS
from tui.draw.canvas import Canvas
from tui.screens.host import Host
from tui.widgets.surface import Surface
from tui.words.text import wrap

MIN_WIDTH, MIN_HEIGHT = 50, 16


def bindings_for(name: str) -> list[BindingType]:
    return [Binding(a.keys, a.call, a.title, show=False, priority=True, id=f"{name}.{a.call}") for a in ACTIONS[name]]


def draw_too_small(canvas: Canvas) -> bool:
    """Say so, if the terminal is."""
    if canvas.width >= MIN_WIDTH and canvas.height >= MIN_HEIGHT:
        return False
    lines = wrap(f"The terminal is too small. It needs {MIN_WIDTH}×{MIN_HEIGHT}.", max(2, canvas.width))
    for y, line in enumerate(lines, max(0, canvas.height - len(lines)) // 2):
        canvas.centre(0, canvas.width, y, line, "strong")
    return True


class Progressed(Message, bubble=False):
    """Background work has something new to show."""


class Failed(Message, bubble=False):
    def __init__(self, error: Exception) -> None:
        super().__init__()
        self.error = error


class DrawnScreen(Screen[None], inherit_bindings=False):
    NAME: ClassVar[str]

    def __init__(self) -> None:
        super().__init__()
        self._surface = Surface(self._draw)
        self.note = ""

    @property
    def host(self) -> Host:
        return cast(Host, self.app)

    def compose(self) -> ComposeResult:
        yield self._surface

    def _draw(self, canvas: Canvas) -> None:
        if not draw_too_small(canvas):
            self.draw(canvas)

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def take_key(self, event: events.Key) -> bool:
        """Use a key as typed input, before any binding sees it. True if it was used."""
        return False

    def take_paste(self, text: str) -> None:
        self.host.open_pasted(text)

    def redraw(self) -> None:
        self._surface.redraw()

    def say(self, note: str) -> None:
        """A line under the header, until the next move."""
        self.note = note
        self.redraw()

    def on_screen_resume(self) -> None:
        self.redraw()

    def in_background(self, job: Callable[[], object]) -> None:
        """A daemon thread, so that quitting never waits for a solve."""

        def guarded() -> None:
            try:
                job()
            except Exception as error:
                self.post_message(Failed(error))

        threading.Thread(target=guarded, daemon=True).start()

    def report(self) -> None:
        """Safe to call from the background."""
        self.post_message(Progressed())

    def on_progressed(self) -> None:
        self.redraw()

    def on_failed(self, message: Failed) -> None:
        self.host.report_fault(message.error)
