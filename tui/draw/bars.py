"""The lines at the top and the bottom of every screen."""

from tui.draw.canvas import Canvas
from tui.words.text import shortened, width_of


def draw_header(
    canvas: Canvas, heading: str, position: str = "", note: str = "", stage: str = "", stages: tuple[str, ...] = ()
) -> None:
    names = [f"[{name.title()}]" if name == stage else name.title() for name in stages]
    if canvas.width < 76:
        names = [name for name in names if name.startswith("[")]
    end = canvas.width - 1
    x = end - max(5, width_of(position)) - 2 - len(" ▸ ".join(names))
    # The objective matters more than the end of a long name.
    name, dot, objective = heading.rpartition(" · ")
    room = x - 2 - len(dot + objective)
    canvas.put(
        1, 0, shortened(name, room) + dot + objective if name and room > 5 else shortened(heading, x - 2), "strong"
    )
    for number, name in enumerate(names):
        x = canvas.put(x, 0, " ▸ " * bool(number), "muted")
        x = canvas.put(x, 0, name, "accent" if name.startswith("[") else "muted")
    canvas.right(end, 0, position, "muted")
    canvas.shade(0)
    canvas.put(1, 1, shortened(note, canvas.width - 2), "good")


def draw_footer(canvas: Canvas, hints: list[tuple[str, str]]) -> None:
    """Hints are dropped from the end until they fit, but never help or quit."""
    hints = list(hints)
    while sum(width_of(key + label) + 3 for key, label in hints) > canvas.width:
        spare = [hint for hint in hints if hint[1] not in ("help", "quit")] or hints
        hints.remove(spare[-1])
    x, y = 1, canvas.height - 1
    for key, label in hints:
        x = canvas.put(canvas.put(x, y, key, "accent") + 1, y, label, "muted") + 2
    canvas.shade(y)
