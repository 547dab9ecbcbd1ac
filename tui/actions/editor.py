"""The keys of the editor screen. Letters are typed into the grid, so each action has a Ctrl key, or is in the menu."""

from tui.actions.action import BACK, PALETTE, SAVE, SAVE_AS, Action

MENU = Action("menu", "ctrl+o", "A menu of everything that the editor can do", "more", in_palette=False)
CONSTANTS = Action("constants", "", "The constants in the ratio, s0 and t0")
POINT = Action("point", "", "Misread? Point at the costs, supplies and demands on the sheet")
_MOVES = (
    ((-1, 0), "up", "Up; the top row holds the names", "up"),
    ((1, 0), "down", "Down", "down"),
    ((0, -1), "left", "Left; the first column holds the names", "left"),
    ((0, 1), "right", "Right", "right"),
    ((0, -9999), "home", "Start of the row", "row-start"),
    ((0, 9999), "end", "End of the row", "row-end"),
    ((-10, 0), "pageup", "Ten rows up", "page-up"),
    ((10, 0), "pagedown", "Ten rows down", "page-down"),
)

ACTIONS: tuple[Action, ...] = (
    Action("run", "ctrl+g,f5", "Go: walk through this problem", "go", name="go"),
    SAVE._replace(footer="save"),
    Action("undo(True)", "ctrl+z", "Undo", "undo", name="undo"),
    Action("undo(False)", "ctrl+y", "Redo", name="redo"),
    Action("flip_sense", "ctrl+x,f3", "Minimise or maximise", "min/max", name="sense"),
    Action("layer", "ctrl+l", "Limits and fixed charges on routes", "limits", name="limits"),
    Action("add_line(0)", "ctrl+r", "Add a row below", name="add-row"),
    Action("add_line(1)", "ctrl+t", "Add a column to the right", name="add-column"),
    Action("delete_line(0)", "ctrl+d,f7", "Delete this row", name="delete-row"),
    Action("delete_line(1)", "ctrl+k,f8", "Delete this column", name="delete-column"),
    Action("revise", "ctrl+e,f2", "Change the cell's text instead of replacing it", name="change"),
    Action("flip_kind", "ctrl+f,f4", "Plain costs, or three rates for a ratio", name="ratio"),
    CONSTANTS,
    Action("flow", "f6", "Fix the total shipped"),
    Action("describe", "f9", "Describe the problem"),
    SAVE_AS,
    POINT,
    MENU,
    Action("move_on(1)", "enter,tab", "Next cell", in_palette=False, name="next-cell"),
    Action("move_on(-1)", "shift+tab", "Previous cell", in_palette=False, name="previous-cell"),
    *(Action(f"move{way}", key, title, in_palette=False, name=name) for way, key, title, name in _MOVES),
    Action("erase(True)", "backspace", "Erase backward", in_palette=False, name="erase"),
    Action("erase(False)", "delete", "Clear the cell", in_palette=False, name="clear"),
    BACK._replace(title="Drop the entry, or go back with the edits kept", footer=""),
    PALETTE,
    Action("app.help", "question_mark,f1", "Help", "help"),
    Action("app.quit", "ctrl+q,ctrl+c", "Quit"),
)
# A second line of keys, above the footer.
GRID_HINTS = (
    "add_line(0)=+row",
    "add_line(1)=+column",
    "delete_line(0)=−row",
    "delete_line(1)=−column",
    "revise=change",
)

MARKS = (
    ("4 6 9 30", "a row: a space or Enter moves to the next cell"),
    ("-", "a forbidden route"),
    ("<=7  >=7  5..9", "an amount of at most 7, at least 7, or from 5 to 9"),
    ("4 (≤10)", "a cost, on a route with a limit"),
    ("7 5 4", "with a ratio, the rates r, s and t; 7+5/4 works too"),
    ("paste", "a block fills from the cursor; a whole problem replaces all"),
)
