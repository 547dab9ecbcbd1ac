"""The keys of the editor screen."""

from tui.actions.action import BACK, PALETTE, SAVE, SAVE_AS, Action

ACTIONS: tuple[Action, ...] = (
    Action("run", "f5,ctrl+g", "Walk through this problem", "go"),
    Action("add_line(0)", "ctrl+r", "Add a row below", "+row"),
    Action("add_line(1)", "ctrl+t", "Add a column to the right", "+column"),
    Action("delete_line(0)", "f7", "Delete this row"),
    Action("delete_line(1)", "f8", "Delete this column"),
    Action("undo(True)", "ctrl+z", "Undo", "undo"),
    Action("undo(False)", "ctrl+y", "Redo"),
    SAVE._replace(footer="save"),
    SAVE_AS,
    Action("flip_sense", "f3", "Minimise or maximise", "min/max"),
    Action("flip_kind", "f4", "Linear or fractional", "linear/fractional"),
    Action("revise", "f2", "Change the cell's text instead of replacing it", "change"),
    Action("flow", "f6", "Fix the total flow"),
    Action("describe", "f9", "Describe the problem"),
    Action("move_on(1)", "enter,tab", "Next cell", in_palette=False),
    Action("move_on(-1)", "shift+tab", "Previous cell", in_palette=False),
    *(
        Action(f"move{way}", key, title, in_palette=False)
        for way, key, title in (
            ((-1, 0), "up", "Up; the top row holds the names"),
            ((1, 0), "down", "Down"),
            ((0, -1), "left", "Left; the first column holds the names"),
            ((0, 1), "right", "Right"),
            ((0, -9999), "home", "Start of the row"),
            ((0, 9999), "end", "End of the row"),
            ((-10, 0), "pageup", "Ten rows up"),
            ((10, 0), "pagedown", "Ten rows down"),
        )
    ),
    Action("erase(True)", "backspace", "Erase backward", in_palette=False),
    Action("erase(False)", "delete", "Clear the cell", in_palette=False),
    BACK._replace(title="Drop the entry, or go back with the edits kept", footer=""),
    PALETTE,
    Action("app.help", "f1", "Help", "help"),
    Action("app.quit", "ctrl+q,ctrl+c", "Quit"),
)
