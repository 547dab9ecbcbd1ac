"""A step's arithmetic, a sum to a line."""

import re
from collections.abc import Sequence

from tui.words.text import NO_BREAK, width_of

_RELATION = re.compile(r"(?:^| )(?=[=≈] )")


def sides_of(line: str) -> tuple[str, str]:
    """What stands before the line's first = or ≈, and the rest. A line with neither is all rest."""
    line = line.replace(NO_BREAK, " ").strip()
    found = _RELATION.search(line)
    return (line[: found.start()], line[found.end() :]) if found else ("", line)


def aligned(working: Sequence[str], width: int) -> list[str]:
    """With the first relations one under another, if the width allows that."""
    sides = [sides_of(line) for line in working]
    indent = max((width_of(left) for left, _ in sides), default=0)
    lines = [
        f"{' ' * (indent - width_of(left))}{left} {rest}" if indent and rest.startswith(("=", "≈")) else rest
        for left, rest in sides
    ]
    if all(width_of(line) <= width for line in lines):
        return lines
    return [f"{left} {rest}".strip() for left, rest in sides]
