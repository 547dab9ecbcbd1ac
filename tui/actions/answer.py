"""The keys of the Answer page."""

from tui.actions.action import BACK, COMMON, DOWN, NEW, OPEN, SAVE, SAVE_AS, UP, Action

_FAR = 10_000_000
# The check of a plan has these too.
LOOKING = (
    Action("next_view(1)", "tab", "Next view", name="next-view"),
    Action("next_view(-1)", "shift+tab", "Previous view", name="previous-view"),
    DOWN,
    UP,
    Action("page(1)", "pagedown,space", "A page down", in_palette=False, name="page-down"),
    Action("page(-1)", "pageup", "A page up", in_palette=False, name="page-up"),
    Action(f"move(-{_FAR})", "g", "The top of the list", in_palette=False, name="top"),
    Action(f"move({_FAR})", "G,end", "The end of the list", in_palette=False, name="bottom"),
)
NEED_A_WALK = (
    Action("steps", "left,h,a", "Back to the steps"),
    Action("app.first_step", "home", "First step", name="first"),
    Action("app.edit", "e", "Edit this problem: what if a number changes?"),
    Action("app.method", "m", "Choose the method and your textbook's conventions"),
    Action("app.practise", "t", "Practice: try it yourself"),
    Action("app.present", "p,f5", "Presenter view"),
)

ACTIONS: tuple[Action, ...] = (
    *(Action(f"view({number})", str(number), f"View {number}", in_palette=False) for number in range(1, 7)),
    *LOOKING,
    Action("filter", "slash", "Filter the list by name"),
    Action("sort", "s", "Sort the list another way"),
    Action(
        "ask", "enter", "In a large problem, work out what the chosen row is worth", in_palette=False, name="work-out"
    ),
    Action("limit", "l", "Limit the chosen route"),
    Action("app.other_version", "u", "Undo the changes to the problem, or redo them", name="undo"),
    Action("app.point", "R", "Misread? Point at the costs, supplies and demands on the sheet"),
    Action("check", "C,c", "Check a plan of your own"),
    Action("export", "x", "Export the plan, notes, slides or the screen"),
    *NEED_A_WALK,
    SAVE,
    SAVE_AS,
    OPEN,
    NEW,
    BACK._replace(title="Clear the filter, stop the search, or go back"),
    *COMMON,
)
MARKS = (
    ("·", "a route that carries nothing"),
    ("×", "a forbidden route"),
    ("5 of 7", "a line's total, and its stated amount"),
    ("*", "a price that differs up and down"),
)
