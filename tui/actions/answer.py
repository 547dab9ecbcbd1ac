"""The keys of the result screen."""

from tui.actions.action import BACK, COMMON, DOWN, NEW, OPEN, SAVE, UP, Action

ACTIONS: tuple[Action, ...] = (
    DOWN._replace(footer="scroll"),
    UP,
    Action("move(20)", "pagedown,space", "A page down", in_palette=False),
    Action("move(-20)", "pageup", "A page up", in_palette=False),
    Action("move(-10000000)", "home", "The first route"),
    Action("move(10000000)", "end", "The last route"),
    Action("export", "x", "Export the plan", "export"),
    OPEN,
    NEW,
    SAVE,
    BACK._replace(title="Stop the search, or go home"),
    *COMMON,
)
