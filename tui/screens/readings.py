"""The dialogs that say how a file was read, and ask when that is in doubt."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from tui.draw.preview import preview_lines
from tui.files.reading import Reading
from tui.screens.dialogs import Choice, Menu, safe

_PREVIEW_WIDTH, _PREVIEW_HEIGHT = 66, 7
_ALWAYS_IN_VIEW = 500


class Explained(Menu):
    """A menu under a text of any length."""

    DEFAULT_CSS = """
    Explained #dialog #explanation { max-height: 40vh; margin-bottom: 1; }
    Explained #dialog OptionList, Explained #dialog OptionList:focus { max-height: 45vh; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pagedown", "read_on(1)", "Read on", priority=True),
        Binding("pageup", "read_on(-1)", "Read back", priority=True),
    ]
    KEYS = "Enter choose   Esc close"

    def __init__(self, heading: str, explanation: str, choices: Sequence[Choice]) -> None:
        super().__init__(heading, choices)
        self._explanation = explanation
        if len(explanation) + _PREVIEW_WIDTH * explanation.count("\n") > _ALWAYS_IN_VIEW:
            self.KEYS += "   PageDown read on"

    def body(self) -> ComposeResult:
        with VerticalScroll(id="explanation", can_focus=False):
            yield Static(safe(self._explanation))
        yield from super().body()

    def action_read_on(self, way: int) -> None:
        text = self.query_one("#explanation")
        text.scroll_relative(y=way * max(1, text.size.height - 1), animate=False)


def reading_choices(readings: dict[str, Reading]) -> Iterable[Choice]:
    """Each reading with a corner of its tableau, so that it can be told from the others at a glance."""
    for flags, reading in readings.items():
        names_sheet = flags.startswith("--sheet") and "sheet" not in reading.layout
        title = f"{flags.removeprefix('--sheet ')}: {reading.summary}" if names_sheet else reading.summary
        table = preview_lines(reading.problem, _PREVIEW_WIDTH, _PREVIEW_HEIGHT)
        yield Choice(reading, "\n".join([title, *(line for line in table if not line.startswith("─"))]))
