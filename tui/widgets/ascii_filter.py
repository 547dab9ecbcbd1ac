"""The ASCII fallback, applied to everything that the app draws."""

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from tui.draw.glyphs import ascii_screen


class AsciiFilter(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(ascii_screen(text), style, control) for text, style, control in segments]
