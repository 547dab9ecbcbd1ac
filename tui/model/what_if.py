"""The optimum before and after an edit."""

from engine import Problem, solve
from engine.model.surd import approximate
from tui.words.numbers import decimal


def what_if(old: Problem, new: Problem) -> str:
    before, after = solve(old), solve(new)
    was, now = (decimal(found.plan.z) if found.plan else found.status for found in (before, after))
    if not (before.plan and after.plan):
        return f"What if: the optimal Z was {was}, and is now {now}."
    change = approximate(after.plan.z) - approximate(before.plan.z)
    if not change:
        return f"What if: the optimal Z was {was}, and is still {now}."
    return f"What if: the optimal Z was {was}, and is now {now} ({'+' * (change > 0)}{decimal(change)})."
