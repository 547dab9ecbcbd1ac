"""Roles as Rich styles.

A Rich style made here carries its role's name, so that whatever Rich lays out can be put on a Canvas and take the
screen's theme. It has colours too, for a Console that prints it directly.
"""

from functools import cache

from rich.style import Style
from rich.text import Text

from tui.draw.canvas import LIT
from tui.draw.palette import PALETTES, Palette
from tui.figures.entry import Entry
from tui.words.text import plain

DEFAULT_PALETTE = PALETTES["dark"]


@cache
def style_of(role: str, palette: Palette = DEFAULT_PALETTE) -> Style:
    """The terminal's own ink and paper stay, since its background is not known."""
    name = role.removeprefix("shaded ").removesuffix(LIT)
    colours = {"basic": palette.basic, "good": palette.good, "bad": palette.bad}
    colours |= dict.fromkeys(("accent", "loop", "cursor"), palette.accent)
    return Style(
        color=colours.get(name),
        bold=name in colours or name == "strong",
        dim=name in ("muted", "faint", "grid"),
        meta={"role": role},
    )


def role_of(style: Style | None) -> str:
    return str(style.meta.get("role", "plain")) if style else "plain"


def styled(entry: Entry, palette: Palette = DEFAULT_PALETTE) -> Text:
    """As Text, a user's words are never read as markup."""
    return Text(plain(entry.text), style_of(entry.role, palette))
