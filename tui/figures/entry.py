"""The smallest part of a figure."""

from typing import NamedTuple


class Entry(NamedTuple):
    """Text and its role: plain, muted, faint, basic, good, bad, accent, loop, strong."""

    text: str = ""
    role: str = "plain"


EMPTY = Entry()
