"""Which views an answer has."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from engine import Solution
from engine.solver.watch import Progress
from engine.walks import MAX_STEPPING_CELLS
from tui.model.answer.facts import Facts
from tui.model.answer.plan_views import NetworkView, PlanView, RoutesView
from tui.model.answer.view import View
from tui.model.answer.what_if_views import AmountsView, CostsView


class Page(NamedTuple):
    """With no plan there are no `facts` and no views."""

    solution: Solution
    facts: Facts | None
    views: list[View[Any]]


def page_of(
    solution: Solution, sheet_plan: Sequence[Sequence[Any]] | None, keep_going: Callable[[Progress], None]
) -> Page:
    """Other optima are not among the views yet, since they take a while to find."""
    if solution.plan is None:
        return Page(solution, None, [])
    problem, facts = solution.problem, Facts(solution, sheet_plan, keep_going)
    views: list[View[Any]] = [RoutesView(facts), NetworkView(facts)]
    if problem.network:
        views.reverse()
    elif problem.cells <= MAX_STEPPING_CELLS:
        views.insert(0, PlanView(facts))
    if facts.optimal:
        views.append(AmountsView(facts))
        if problem.objective.plain:
            views.append(CostsView(facts))
    return Page(solution, facts, views)


def better_of(earlier: Solution, later: Solution) -> Solution:
    """A second search that is stopped soon may not have caught up with the first."""
    if later.status != "stopped" or earlier.z is None:
        return later
    sign = later.problem.sign
    return earlier if later.z is None or sign * earlier.z < sign * later.z else later
