"""Keys act in the order in which they were typed, each on the screen that the one before it left.

Textual gives every widget its own queue, and opens and closes a dialog over several turns of the event loop. Left to
itself, a key typed just after Enter reaches the dialog that is closing, or the screen under one that is opening. So
keys wait here, and the next is let through once the last has had all its effects.

Some effects take long, such as reading a workbook. Keys of the same burst wait for them. A later key is from someone
who has seen the app at work: it waits only for a moment, and Esc not at all.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Any

from textual import events
from textual.app import App
from textual.message import Message
from textual.message_pump import MessagePump
from textual.widget import Widget
from textual.worker import Worker

Input = events.Key | events.Paste
_SECONDS_OF_PATIENCE = 2.0
_SECONDS_OF_A_BURST = 0.25
_STOPPING_KEYS = ("escape", "ctrl+c", "ctrl+q")
_SECONDS_BETWEEN_LOOKS = 0.004


class TypeAhead:
    """`act` carries out a key, and says whether that is all there is to it. `busy` says whether a key should wait."""

    def __init__(self, app: App[Any], act: Callable[[Input], Awaitable[bool]], busy: Callable[[Input], bool]) -> None:
        self._app, self._act, self._busy = app, act, busy
        self._waiting: deque[Input] = deque()
        self._worker: Worker[None] | None = None
        self._settled_on: object = None
        # When the key was typed that set the app to work.
        self._busy_since = _now()
        self._patient_until = _now() + _SECONDS_OF_PATIENCE

    @property
    def empty(self) -> bool:
        return not self._waiting

    async def take(self, event: Input) -> None:
        """To be called from the app's own queue."""
        self._waiting.append(event)
        if self._worker and not self._worker.is_finished:
            return
        if self._settled_on is self._app.screen and not self._must_wait():
            await self._act_on_first()
        else:
            self._worker = self._app.run_worker(self._work_off())

    def _must_wait(self) -> bool:
        if not self._busy(self._waiting[0]):
            return False
        latest = self._waiting[-1]
        if latest.time - self._busy_since < _SECONDS_OF_A_BURST:
            return True
        if isinstance(latest, events.Key) and latest.key in _STOPPING_KEYS:
            return False
        return _now() < self._patient_until

    async def _act_on_first(self) -> None:
        event, screen = self._waiting[0], self._app.screen
        was_busy = self._busy(event)
        try:
            finished = await self._act(event)
        finally:
            self._waiting.popleft()
        self._settled_on = screen if finished and not was_busy and not self._busy(event) else None
        if not was_busy:
            self._busy_since, self._patient_until = event.time, _now() + _SECONDS_OF_PATIENCE

    async def _work_off(self) -> None:
        while self._waiting and self._app.is_running:
            if self._must_wait():
                await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
            elif await self._has_settled() and not self._must_wait():
                await _run_on(self._app, self._act_on_first)

    async def _has_settled(self) -> bool:
        """Follow the way that a key takes, from the focused widget up to the app, and see if anything is left."""
        screen = self._app.screen
        if not screen.is_mounted:
            await asyncio.sleep(0)
            return False
        # Twice: the app turns a key into an action of the widget, which answers with a message of its own.
        way = (screen.focused or screen).ancestors_with_self
        for pump in way * 2:
            await _run_on(pump, _nothing)
        if not self._app.is_running or self._app.screen is not screen:
            return False
        return not any(widget.message_queue_size for widget in screen.walk_children(Widget, with_self=True))


def _now() -> float:
    """By the clock that stamps events."""
    return Message().time


async def _nothing() -> None:
    pass


async def _run_on(pump: MessagePump, job: Callable[[], Awaitable[None]]) -> None:
    """Run the job after all that is in the pump's queue, and wait for it. A pump that closes first ends the wait."""
    done = asyncio.get_running_loop().create_future()

    async def run() -> None:
        try:
            await job()
        finally:
            done.set_result(None)

    posted = pump.call_later(run)
    await asyncio.sleep(0)
    while posted and pump.is_running and not done.done():
        await asyncio.wait([done], timeout=_SECONDS_BETWEEN_LOOKS)
