"""The keys of a checked plan."""

from tui.actions.action import BACK, COMMON, Action
from tui.actions.answer import LOOKING

ACTIONS: tuple[Action, ...] = (
    Action("pivot", "enter", "Pivot on from this plan"),
    Action("change", "e,C,c", "Change the plan, and check it again"),
    *(Action(f"view({number})", str(number), f"View {number}", in_palette=False) for number in (1, 2)),
    *LOOKING,
    BACK._replace(keys="escape,left"),
    *COMMON,
)
MARKS = (
    ("+ −", "the corners of a loop that improves the plan"),
    ("★", "the empty route that the loop opens"),
    ("✗", "a route that breaks its limit"),
    ("5 of 7", "a line's total, and its stated amount"),
)
