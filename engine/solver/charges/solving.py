"""From a problem with fixed charges to its solution: bound the flow, search, and say what the result rests on."""

from engine.model.problem import Problem
from engine.model.surd import approximate
from engine.solver.charges.search import TOLERANCE, RouteSearch, solver_name
from engine.solver.optimum import Optimum
from engine.solver.region import Region, ample_flow
from engine.solver.solution import Solution
from engine.solver.watch import Watch

GAVE_UP = "The integer solver could not finish with these numbers; this is the best plan so far."
_STOPPED = "The search was stopped early; this is the best plan so far."


def solve_charged(problem: Problem, watch: Watch, whole: bool) -> Solution:
    """Raises Infeasible, or Stopped if time ends before any plan is known."""
    region = Region.of(problem, ample_flow(problem))
    search = RouteSearch(region.in_whole_units() if whole else region, watch, whole)
    return _solution(search, search.run())


def _solution(search: RouteSearch, found: Optimum) -> Solution:
    problem = found.region.problem
    bound = problem.sign * float(min(found.bound, approximate(found.value)))
    if not found.finished:
        return Solution(problem, "stopped", found.plan, bound, GAVE_UP if search.failed else _STOPPED)
    whose = f"the bound of the integer solver {solver_name(problem)}" if search.asked else "Balinski's bound"
    proof = (
        f"The plan is exact, and meets {whose} to a relative {TOLERANCE:.0e}".replace("e-0", "e-")
        + ". That bound is worked out in floating point, so there is no certificate."
    )
    return Solution(problem, "optimal", found.plan, bound, _optimum=found, proof=proof)
