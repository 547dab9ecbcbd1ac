"""A black screen, so that the room looks at the speaker."""

from typing import cast

from textual import events
from textual.screen import Screen

from tui.screens.host import Host


class Blank(Screen[None], inherit_bindings=False):
    """Any key or click brings the walk back, and does nothing more."""

    def on_key(self, event: events.Key) -> None:
        event.stop()
        cast(Host, self.app).leave(self)

    def on_click(self) -> None:
        cast(Host, self.app).leave(self)
