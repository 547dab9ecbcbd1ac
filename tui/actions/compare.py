"""The keys of the compare screen."""

from tui.actions.action import BACK, COMMON, DOWN, UP, Action

ACTIONS: tuple[Action, ...] = (Action("choose", "enter", "Walk the chosen start", "walk it"), UP, DOWN, BACK, *COMMON)
