"""Playing a walk: a step every so often."""

from collections.abc import Callable

from textual.message_pump import MessagePump
from textual.timer import Timer

_SECONDS_PER_STEP = (5, 3, 2, 1, 0.5, 0.2, 0.05)


class Player:
    def __init__(self, screen: MessagePump, tick: Callable[[], None]) -> None:
        self._screen, self._tick = screen, tick
        self._speed = _SECONDS_PER_STEP.index(2)
        self._timer: Timer | None = None

    @property
    def playing(self) -> bool:
        return self._timer is not None

    @property
    def seconds(self) -> float:
        return _SECONDS_PER_STEP[self._speed]

    def play(self) -> None:
        self.pause()
        self._timer = self._screen.set_interval(self.seconds, self._tick)

    def pause(self) -> None:
        if self._timer:
            self._timer.stop()
        self._timer = None

    def change_speed(self, way: int) -> None:
        self._speed = max(0, min(self._speed + way, len(_SECONDS_PER_STEP) - 1))
        if self.playing:
            self.play()
