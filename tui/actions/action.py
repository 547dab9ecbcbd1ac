"""An action, and those that several screens share."""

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
OPEN = Action("app.choose_problem", "o", "Open a sample or a file", "open")
NEW = Action("app.new_problem", "n", "Type a new problem")
SAVE = Action("app.save", "ctrl+s", "Save the problem")
SAVE_AS = Action("app.save_as", "f12", "Save under another name")
PALETTE = Action("app.command_palette", "ctrl+p", "Search all actions", in_palette=False)
COMMON = (
    Action("app.next_theme", "T", "Next theme: dark, light, projector"),
    PALETTE,
    Action("app.help", "question_mark,f1", "Help", "help"),
    Action("app.quit", "q,ctrl+q,ctrl+c", "Quit", "quit"),
)
UP, DOWN = (
    Action(f"move({way})", keys, title, in_palette=False)
    for way, keys, title in ((-1, "up,k", "Up"), (1, "down,j", "Down"))
)
BACK = Action("back", "escape", "Back", "back")
