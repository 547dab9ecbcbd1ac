"""The help dialog: the keys of the screen it was opened from, and what the marks mean."""

from rich.table import Table
from rich.text import Text

from tui.actions import ACTIONS
from tui.screens.dialogs import Notice

_MARKS = {
    "walk": (
        ("7   5/4", "a route's rates: r, and s/t"),
        ("(8)", "an amount shipped; (0) is a basic zero"),
        ("▸ ◂", "what this step chose or changed"),
        ("★  ✗", "the entering cell, and the leaving one"),
        ("+  −", "the corners of a loop"),
        ("✓", "a line that is crossed out"),
        ("×", "a forbidden route"),
        ("!", "an entry of M that promises a better Z"),
    ),
    "editor": (
        ("7", "a cost"),
        ("7 5 4", "the rates r, s and t; 7+5/4 works too"),
        ("-", "a forbidden route"),
        (">=7  <=7", "at least, or at most, this amount"),
        ("paste", "a block fills from the cursor; a whole tableau replaces all"),
    ),
}


def help_dialog(screen: str) -> Notice:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    rows = [(" ".join(action.shown_keys), action.title) for action in ACTIONS[screen]]
    for keys, meaning in (*rows, *[("", "")] * (screen in _MARKS), *_MARKS.get(screen, ())):
        table.add_row(Text(keys), Text(meaning))
    return Notice("Keys and marks" if screen in _MARKS else "Keys", table)
