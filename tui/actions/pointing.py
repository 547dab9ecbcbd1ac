"""The keys of the screen on which the user points at a sheet's parts."""

from tui.actions.action import BACK, PALETTE, Action

NEXT_SHEET = Action("next_sheet", "tab", "Next sheet", "sheet")
_MOVES = (
    ((-1, 0), "up,k,shift+up", "Up", "up"),
    ((1, 0), "down,j,shift+down", "Down", "down"),
    ((0, -1), "left,h,shift+left", "Left", "left"),
    ((0, 1), "right,l,shift+right", "Right", "right"),
    ((0, -99999), "home", "Start of the row", "row-start"),
    ((0, 99999), "end", "End of the row", "row-end"),
    ((-10, 0), "pageup", "Ten rows up", "page-up"),
    ((10, 0), "pagedown", "Ten rows down", "page-down"),
)

ACTIONS: tuple[Action, ...] = (
    Action("mark", "enter,space", "Mark the first cell of a part, then its last", "mark"),
    Action("unmark", "backspace", "Take the last mark back", "undo"),
    Action("type_range", "g", "Type the part's range, such as C3:E4", "type range"),
    NEXT_SHEET,
    Action("flip_ratio", "r", "Also mark s and t, for a ratio", "ratio", name="ratio"),
    *(Action(f"move{way}", key, title, in_palette=False, name=name) for way, key, title, name in _MOVES),
    BACK._replace(title="Give up, and go back", footer="cancel"),
    PALETTE,
    Action("app.help", "question_mark,f1", "Help", "help"),
    Action("app.quit", "q,ctrl+q,ctrl+c", "Quit"),
)
