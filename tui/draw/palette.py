"""The app's colours, for the screen and the terminal alike. Blue and orange stay apart for colour-blind eyes."""

from typing import NamedTuple


class Palette(NamedTuple):
    dark: bool
    paper: str
    panel: str
    ink: str
    basic: str
    good: str
    bad: str
    accent: str


PALETTES = {
    "dark": Palette(True, "#11151c", "#1c232e", "#e3e8ef", "#6cb6ff", "#4fd6b0", "#ff9364", "#ffd866"),
    "light": Palette(False, "#fbfaf7", "#eeece6", "#1c2129", "#0b5cad", "#00705a", "#b83c00", "#7a3db8"),
    "projector": Palette(False, "#ffffff", "#ececec", "#000000", "#003fa3", "#005540", "#a32e00", "#5b149e"),
}
