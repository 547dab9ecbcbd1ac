"""The keys of the home screen."""

from tui.actions.action import COMMON, DOWN, NEW, OPEN, UP, Action

ACTIONS: tuple[Action, ...] = (
    Action("choose", "enter", "Open the chosen problem", "open"),
    UP,
    DOWN,
    OPEN._replace(call="app.choose_file", title="Open a file", footer="file"),
    NEW._replace(footer="new"),
    Action("edit", "e", "Edit the chosen problem", "edit"),
    *COMMON,
)
