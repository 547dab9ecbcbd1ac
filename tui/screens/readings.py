"""The dialogs that say how a file was read, and ask when that is in doubt."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from tui.draw.preview import preview_lines
from tui.files.reading import Reading
from tui.screens.dialogs import Choice, Menu, safe

_PREVIEW_WIDTH, _PREVIEW_HEIGHT = 66, 7


class Explained(Menu):
    """A menu under a text of any length."""

    DEFAULT_CSS = """
    Explained #dialog #explanation { max-height: 50vh; margin-bottom: 1; }
    Explained.previews #dialog #explanation { max-height: 16vh; }
    Explained #dialog OptionList, Explained #dialog OptionList:focus { max-height: 60vh; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pagedown", "read_on(1)", "Read on", priority=True),
        Binding("pageup", "read_on(-1)", "Read back", priority=True),
    ]
    KEYS = "Enter choose   Esc close"

    def __init__(self, heading: str, explanation: str, choices: Sequence[Choice]) -> None:
        super().__init__(heading, choices)
        self._explanation = explanation
        has_previews = any("\n" in choice.label for choice in choices)
        self.set_class(has_previews, "previews")
        lines = sum(len(paragraph) // _PREVIEW_WIDTH + 1 for paragraph in explanation.split("\n"))
        # What is in view on a screen of 24 lines.
        if lines > (3 if has_previews else 12):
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
    share_layout = len(readings) > 1 and len({reading.layout for reading in readings.values()}) == 1
    for flags, reading in readings.items():
        summary = replace(reading, layout="").summary if share_layout else reading.summary
        names_sheet = flags.startswith("--sheet") and "sheet" not in reading.layout
        title = f"{flags.removeprefix('--sheet ')}: {summary}" if names_sheet else summary
        table = preview_lines(reading.problem, _PREVIEW_WIDTH, _PREVIEW_HEIGHT)
        yield Choice(reading, "\n".join([title, *(line for line in table if not line.startswith("─"))]))
