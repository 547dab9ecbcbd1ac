"""The keys of the home screen."""

from tui.actions.action import COMMON, DOWN, NEW, OPEN, UP, Action

RESUME_TALK = Action("app.resume_talk", "f5,shift+f5", "Back to the last problem, in the presenter view")

ACTIONS: tuple[Action, ...] = (
    Action("choose", "enter", "Open the chosen problem", "open"),
    UP,
    DOWN,
    Action("group(1)", "pagedown,right,tab", "Next group", in_palette=False, name="next-group"),
    Action("group(-1)", "pageup,left,shift+tab", "Previous group", in_palette=False, name="previous-group"),
    Action("first", "home", "Top of the list", in_palette=False),
    Action("last", "end", "End of the list", in_palette=False),
    NEW._replace(footer="new problem"),
    OPEN._replace(call="app.choose_file", title="Open a file", footer="open a file"),
    Action("edit", "e", "Edit the chosen problem", "edit"),
    RESUME_TALK,
    *COMMON,
)
