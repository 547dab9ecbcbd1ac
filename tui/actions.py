"""Every action once: its keys, its palette entry, its help line and its place in the footer all come from here."""

from typing import NamedTuple


class Action(NamedTuple):
    """`call` is a Textual action. `footer` is its short label there, if it earns one; earlier actions win the room."""

    call: str
    keys: str
    title: str
    footer: str = ""
    in_palette: bool = True

    @property
    def shown_keys(self) -> list[str]:
        return [_KEY_NAMES.get(key) or (key if len(key) == 1 else key.title()) for key in self.keys.split(",") if key]


_KEY_NAMES = {
    "right": "→",
    "left": "←",
    "up": "↑",
    "down": "↓",
    "right_square_bracket": "]",
    "left_square_bracket": "[",
    "plus": "+",
    "equals_sign": "=",
    "minus": "-",
    "question_mark": "?",
    "less_than_sign": "<",
    "greater_than_sign": ">",
    "escape": "Esc",
    "pageup": "PageUp",
    "pagedown": "PageDown",
}
_OPEN = Action("app.choose_problem", "o", "Open a sample or a file", "open")
_NEW = Action("app.new_problem", "n", "Type a new problem")
_SAVE = Action("app.save", "ctrl+s", "Save the problem")
_SAVE_AS = Action("app.save_as", "f12", "Save under another name")
_PALETTE = Action("app.command_palette", "ctrl+p", "Search all actions", in_palette=False)
_COMMON = (
    Action("app.next_theme", "T", "Next theme: dark, light, projector"),
    _PALETTE,
    Action("app.help", "question_mark,f1", "Help", "help"),
    Action("app.quit", "q,ctrl+q,ctrl+c", "Quit", "quit"),
)
_UP, _DOWN = (
    Action(f"move({way})", keys, title, in_palette=False)
    for way, keys, title in ((-1, "up,k", "Up"), (1, "down,j", "Down"))
)
_BACK = Action("back", "escape", "Back", "back")

ACTIONS: dict[str, tuple[Action, ...]] = {
    "home": (
        Action("choose", "enter", "Open the chosen problem", "open"),
        _UP,
        _DOWN,
        _OPEN._replace(call="app.choose_file", title="Open a file", footer="file"),
        _NEW._replace(footer="new"),
        Action("edit", "e", "Edit the chosen problem", "edit"),
        *_COMMON,
    ),
    "walk": (
        Action("step(1)", "right,l,pagedown", "Next step", "next"),
        Action("step(-1)", "left,h,pageup", "Previous step", "back"),
        Action("stage(1)", "right_square_bracket", "Next stage", "stage"),
        Action("stage(-1)", "left_square_bracket", "Start of this stage, then the one before"),
        Action("first", "home", "First step"),
        Action("last", "end", "Last step"),
        Action("go_to", "g", "Go to a step or a stage"),
        Action("play", "space", "Play or pause", "play"),
        Action("speed(1)", "plus,equals_sign", "Play faster"),
        Action("speed(-1)", "minus", "Play slower"),
        Action("inspect", "i", "Inspect a cell; the arrows choose it, and scroll", "inspect"),
        Action("cursor(-1)", "up,k", "Move up the tableau", in_palette=False),
        Action("cursor(1)", "down,j", "Move down the tableau", in_palette=False),
        Action("app.edit", "e", "Edit this problem", "edit"),
        _OPEN,
        Action("method", "m", "Choose the start, the pivot rule and the zero row", "method"),
        Action("compare", "c", "Compare the starts", "compare"),
        Action("practise", "t", "Try it yourself", "try"),
        Action("answer", "enter", "Try it yourself: answer", in_palette=False),
        Action("hint", "H", "Try it yourself: hint"),
        Action("reveal", "s", "Try it yourself: show the move"),
        Action("present", "p", "Presenter view", "present"),
        Action("export", "x", "Export notes, slides, the screen or the plan", "export"),
        Action("nudge_lambda(1)", "greater_than_sign", "Raise λ"),
        Action("nudge_lambda(-1)", "less_than_sign", "Lower λ"),
        Action("set_lambda", "L", "Type λ"),
        *(
            Action(f"show_plan({k})", str(k), f"In the summary, show plan {k}: {name}")
            for k, name in enumerate(("base", "procedure", "same routes", "best", "most for nothing"), 1)
        ),
        _NEW,
        _SAVE,
        _SAVE_AS,
        _BACK._replace(title="Leave the mode, or go home", footer=""),
        *_COMMON,
    ),
    "editor": (
        Action("run", "f5,ctrl+g", "Walk through this problem", "go"),
        Action("add_line(0)", "ctrl+r", "Add a row below", "+row"),
        Action("add_line(1)", "ctrl+t", "Add a column to the right", "+column"),
        Action("delete_line(0)", "f7", "Delete this row"),
        Action("delete_line(1)", "f8", "Delete this column"),
        Action("undo(True)", "ctrl+z", "Undo", "undo"),
        Action("undo(False)", "ctrl+y", "Redo"),
        _SAVE._replace(footer="save"),
        _SAVE_AS,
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
        _BACK._replace(title="Drop the entry, or go back with the edits kept", footer=""),
        _PALETTE,
        Action("app.help", "f1", "Help", "help"),
        Action("app.quit", "ctrl+q,ctrl+c", "Quit"),
    ),
    "compare": (Action("choose", "enter", "Walk the chosen start", "walk it"), _UP, _DOWN, _BACK, *_COMMON),
    "result": (
        _DOWN._replace(footer="scroll"),
        _UP,
        Action("move(20)", "pagedown,space", "A page down", in_palette=False),
        Action("move(-20)", "pageup", "A page up", in_palette=False),
        Action("move(-10000000)", "home", "The first route"),
        Action("move(10000000)", "end", "The last route"),
        Action("export", "x", "Export the plan", "export"),
        _OPEN,
        _NEW,
        _SAVE,
        _BACK._replace(title="Stop the search, or go home"),
        *_COMMON,
    ),
}


def hints(screen: str, *calls: str) -> list[tuple[str, str]]:
    """(key, label) pairs for a footer: the screen's usual ones, or those given as "call=label"."""
    by_call = {action.call: action for action in ACTIONS[screen]}
    wanted = [call.split("=") for call in calls] or [
        [call, action.footer] for call, action in by_call.items() if action.footer
    ]
    return [(by_call[call].shown_keys[0].replace("Ctrl+", "^"), label) for call, label in wanted]
