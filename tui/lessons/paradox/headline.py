"""The paradox in one line, for the Answer page."""

from engine import Plan, Problem
from engine.stages.paradox.glance import more_for_less
from tui.lessons.paradox.outcomes import saving
from tui.words.numbers import decimal


def paradox_line(problem: Problem, optimum: Plan) -> str:
    """One sentence, or "" where the question does not arise. It takes about one solve's time."""
    if problem.sense == "max":
        return ""
    better = more_for_less(problem, optimum)
    if better is None:
        return "Shipping more would not cost less."
    more = decimal(float(better.flow) - float(optimum.flow), 2)
    return f"Beyond the stated amounts, shipping {more} more would save {decimal(saving(problem, better, optimum), 2)}."
