"""The colours of documents, by role: the app's light theme, on white paper."""

from tui.draw.palette import PALETTES

_LIGHT = PALETTES["light"]
COLOURS = {
    "plain": _LIGHT.ink,
    "strong": _LIGHT.ink,
    "muted": "#59616e",
    "faint": "#8b929d",
    "basic": _LIGHT.basic,
    "good": _LIGHT.good,
    "bad": _LIGHT.bad,
    "accent": _LIGHT.accent,
    "loop": _LIGHT.accent,
    "paper": "#ffffff",
    "panel": "#f1f4f8",
    "lit": "#fff3cf",
    "rule": "#aab1bd",
    "hairline": "#e4e7ec",
}
BOLD_ROLES = ("strong", "basic", "good", "bad", "accent", "loop")


def known(role: str) -> str:
    """The screen has a few roles of its own, which are plain on paper."""
    return role if role in COLOURS else "plain"
