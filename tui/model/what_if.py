"""A change to the problem in the middle of a walk: its effect, and the way back."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from engine import Problem
from engine.model.numbers import Rational
from engine.model.surd import approximate
from engine.solver.watch import Progress
from tui.method import Method
from tui.model.goals import Place
from tui.words.numbers import decimal, units

if TYPE_CHECKING:
    from engine import Solution


class Version(NamedTuple):
    """A problem, and where the reader was in its walk."""

    problem: Problem
    method: Method
    place: Place


def what_if(old: Problem, new: Problem, progress: Callable[[Progress], None]) -> str:
    from engine import solve

    before, after = solve(old, progress=progress), solve(new, progress=progress)
    was, now = _outcome(before), _outcome(after)
    if not (before.plan and after.plan):
        return f"What if: the optimal Z was {was}, and is now {now}."
    change = approximate(after.plan.z) - approximate(before.plan.z)
    if new.imbalance and new.imbalance != old.imbalance:
        # Shipping less lowers a cost too, and a room could take that for the paradox.
        return f"What if: Z {was} → {now}, {_left_over(new.imbalance)}."
    if not change:
        return f"What if: the optimal Z was {was}, and is still {now}."
    return f"What if: the optimal Z was {was}, and is now {now} ({'+' if change > 0 else ''}{decimal(change, 2)})."


def _left_over(imbalance: Rational) -> str:
    if imbalance > 0:
        return f"with {units(imbalance)} left unshipped"
    return f"with {units(-imbalance)} of demand unmet"


def _outcome(solution: Solution) -> str:
    return decimal(solution.plan.z, 2) if solution.plan else solution.status
