"""The paradox in one line, for the Answer page."""

from engine import Plan, Problem
from engine.stages.paradox.glance import more_for_less
from tui.lessons.paradox.wording import saving, worth


def paradox_line(problem: Problem, optimum: Plan) -> str:
    """One sentence, or "" where the question does not arise. It takes about one solve's time."""
    if problem.sense == "max" or problem.network:
        return ""
    better = more_for_less(problem, optimum)
    if better is None:
        return "Shipping more would not cost less."
    return f"Shipping more than the stated amounts could save {worth(problem, saving(problem, better, optimum))}."
