"""The app's themes, and the style that each role takes in one. Blue and orange stay apart for colour-blind eyes."""

from collections.abc import Mapping
from functools import lru_cache

from rich.style import Style
from textual.color import Color
from textual.theme import Theme

from tui.draw.canvas import LIT


def _theme(
    name: str, dark: bool, paper: str, panel: str, ink: str, basic: str, good: str, bad: str, accent: str
) -> Theme:
    return Theme(
        name,
        basic,
        accent=accent,
        success=good,
        error=bad,
        foreground=ink,
        background=paper,
        surface=panel,
        panel=panel,
        dark=dark,
    )


THEMES = (
    _theme("dark", True, "#11151c", "#1c232e", "#e3e8ef", "#6cb6ff", "#4fd6b0", "#ff9364", "#ffd866"),
    _theme("light", False, "#fbfaf7", "#eeece6", "#1c2129", "#0b5cad", "#00705a", "#b83c00", "#7a3db8"),
    _theme("projector", False, "#ffffff", "#ececec", "#000000", "#003fa3", "#005540", "#a32e00", "#5b149e"),
)


def styles_of(theme: Theme, variables: Mapping[str, str]) -> dict[str, Style]:
    """Textual's own themes need their text variants, which are adjusted for contrast."""
    keys = ("primary", "success", "error", "accent")
    inks = [getattr(theme, key) if theme in THEMES else variables[f"text-{key}"] for key in keys]
    return _role_styles(
        (variables["background"], variables["foreground"], *inks), theme.dark, theme.name == "projector"
    )


@lru_cache(maxsize=8)
def _role_styles(colours: tuple[str, ...], dark: bool, projector: bool) -> dict[str, Style]:
    """`colours` are the paper, the ink, and those of basic, good, bad and accent."""
    paper, ink, basic, good, bad, accent = map(Color.parse, colours)
    fade = 0.55 if projector else 1
    greys = {"plain": 0, "rate": 0.2, "muted": 0.34, "faint": 0.56, "grid": 0.68}
    inks = {role: ink.blend(paper, share * fade) for role, share in greys.items()}
    inks["faint"] = ink.blend(paper, 0.52)
    bold = {"strong": ink, "basic": basic, "good": good, "bad": bad, "accent": accent, "loop": accent, "cursor": accent}
    highlight = paper.blend(basic, 0.17) if dark else paper.blend(Color.parse("#ffd84d"), 0.42 if projector else 0.3)
    styles = {
        role + suffix: Style(color=colour.rich_color, bgcolor=behind.rich_color, bold=role in bold)
        for role, colour in (inks | bold).items()
        for suffix, behind in (("", paper), (LIT, highlight))
    }
    bar = paper.blend(ink, 0.08).rich_color
    return styles | {f"shaded {role}": styles[role] + Style(bgcolor=bar) for role in inks | bold}
