"""The lines at the top and the bottom of every screen."""

from collections.abc import Sequence

from tui.draw.canvas import Canvas
from tui.words.text import shortened, width_of

# A key, and a word or two for what it does.
Hint = tuple[str, str]
_BETWEEN_STAGES = " ▸ "
_LEAST_HEADING = 34
_NOTE_LINE = 1


def draw_header(
    canvas: Canvas, heading: str, position: str = "", note: str = "", stage: str = "", stages: tuple[str, ...] = ()
) -> None:
    end = canvas.width - 1
    stages_end = end - max(5, width_of(position)) - 2
    names = _stage_names(stage, stages, stages_end - _LEAST_HEADING)
    x = stages_end - len(_BETWEEN_STAGES.join(names))
    canvas.put(1, 0, _fitted_heading(heading, x - 3), "strong")
    for number, name in enumerate(names):
        if number:
            x = canvas.put(x, 0, _BETWEEN_STAGES, "muted")
        x = canvas.put(x, 0, name, "accent" if name.startswith("[") else "muted")
    canvas.right(end, 0, position, "muted")
    canvas.shade(0)
    canvas.put(1, _NOTE_LINE, shortened(note, canvas.width - 2), "good")


def _stage_names(stage: str, stages: tuple[str, ...], room: int) -> list[str]:
    """Those farthest from the present stage give way first."""
    names = [f"[{name.title()}]" if name == stage else name.title() for name in stages]
    present = stages.index(stage) if stage in stages else 0
    first, end = 0, len(names)
    while end - first > 1 and len(_BETWEEN_STAGES.join(names[first:end])) > room:
        if present - first >= end - 1 - present:
            first += 1
        else:
            end -= 1
    if end < len(names):
        return [*names[first:end], "…"]
    return names[first:end]


def _fitted_heading(heading: str, room: int) -> str:
    """The objective, after the dot, and the * of unsaved work matter more than the end of a long name."""
    name, dot, objective = heading.rpartition(" · ")
    unsaved = "*" if name.endswith("*") else ""
    room_for_name = room - len(unsaved + dot + objective)
    if name and room_for_name > 5:
        return shortened(name.removesuffix("*"), room_for_name) + unsaved + dot + objective
    return shortened(heading, room)


def draw_footer(canvas: Canvas, hints: Sequence[Hint], kept: Sequence[str] = ("help", "quit")) -> list[Hint]:
    """Hints are left out from the end until the rest fit, but not those labelled as `kept`. Returns those left out."""
    shown = list(hints)
    while _width(shown) > canvas.width - 2:
        spare = [hint for hint in shown if hint[1] not in kept] or shown
        shown.remove(spare[-1])
    _draw_hints(canvas, shown, 1, canvas.height - 1)
    canvas.shade(canvas.height - 1)
    return [hint for hint in hints if hint not in shown]


def draw_spare_hints(canvas: Canvas, hints: Sequence[Hint], note: str) -> None:
    """Under the header, as many as the note there leaves room for."""
    shown, room = list(hints), canvas.width - 2 - (width_of(note) + 3 if note else 0)
    while shown and _width(shown) > room:
        shown.pop()
    _draw_hints(canvas, shown, canvas.width - 1 - _width(shown), _NOTE_LINE)


def _width(hints: Sequence[Hint]) -> int:
    return width_of("  ".join(f"{key} {label}" for key, label in hints))


def _draw_hints(canvas: Canvas, hints: Sequence[Hint], x: int, y: int) -> None:
    for key, label in hints:
        x = canvas.put(x, y, key, "accent") + 1
        x = canvas.put(x, y, label, "muted") + 2
