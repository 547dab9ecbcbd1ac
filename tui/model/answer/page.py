"""Which views an answer has."""

from collections.abc import Callable
from typing import Any, NamedTuple

from engine import Solution
from engine.solver.watch import Progress
from engine.walks import MAX_STEPPING_CELLS
from tui.files.reading import PROFITS_MINIMISED
from tui.lessons.answer.origin import Origin
from tui.model.answer.facts import Facts
from tui.model.answer.plan_views import NetworkView, PlanView, RoutesView
from tui.model.answer.view import View
from tui.model.answer.what_if_views import AmountsView, CostsView
from tui.model.document import Document


class Page(NamedTuple):
    """With no plan there are no `facts` and no views."""

    solution: Solution
    facts: Facts | None
    views: list[View[Any]]


def page_of(solution: Solution, origin: Origin, keep_going: Callable[[Progress], None]) -> Page:
    """Other optima are not among the views yet, since they take a while to find."""
    if solution.plan is None:
        return Page(solution, None, [])
    problem, facts = solution.problem, Facts(solution, origin, keep_going)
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


def origin_of(document: Document) -> Origin:
    maximising = document.problem is not None and document.problem.sense == "max"
    notices = tuple(notice for notice in document.notices if not (maximising and notice == PROFITS_MINIMISED))
    return Origin(document.origin.name if document.origin else "", document.plan, notices)
