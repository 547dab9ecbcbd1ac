"""From a problem to its solution: bound the flow, search, and say what went wrong if there is no optimum."""

from dataclasses import replace
from fractions import Fraction

from engine.model.numbers import Rational
from engine.model.problem import Cell, Problem
from engine.model.surd import approximate
from engine.solver.endless import EndlessRoutes
from engine.solver.linear.exact_oracle import ExactOracle
from engine.solver.linear.oracle import Proof
from engine.solver.linear.transport import Infeasible
from engine.solver.obstacle import find_obstacle
from engine.solver.optimum import Optimum, optimise, oracle_for, solve_fully
from engine.solver.region import Region, ample_flow
from engine.solver.search.levels import allowed_gap
from engine.solver.solution import Solution
from engine.solver.watch import Stopped, Watch
from engine.solver.whole_units import optimise_whole


def solve_problem(problem: Problem, watch: Watch, whole: bool, most_solves: int | None = None) -> Solution:
    try:
        return _solve(problem, watch, whole, most_solves)
    except Infeasible:
        obstacle = find_obstacle(problem)
        why = obstacle.describe(problem) if obstacle else "These amounts cannot be met in whole units."
        return Solution(problem, "infeasible", message=why)
    except (Stopped, KeyboardInterrupt):
        return Solution(problem, "stopped", message="The search was stopped before it had a plan.")


def _solve(problem: Problem, watch: Watch, whole: bool, most_solves: int | None) -> Solution:
    def region_up_to(cap: Rational) -> Region:
        return Region.of(problem, cap).in_whole_units() if whole else Region.of(problem, cap)

    def search(region: Region) -> Optimum:
        return optimise_whole(region, watch, most_solves) if whole else optimise(region, watch)

    endless, sign = EndlessRoutes(problem), problem.sign
    ample = ample_flow(problem)
    region = region_up_to(ample)
    if not endless.exist:
        return _solution(search(region))
    corner, _ = solve_fully(oracle_for(region, watch), (1, 0, 0))
    if route := endless.gaining():
        return _unbounded(problem, route, "without limit")
    cheapest = corner.plan(region)
    found = search(region_up_to(ample + endless.extra_flow(region, sign * approximate(cheapest.z))))
    if not (free := endless.best_free()):
        return _solution(found)
    value = approximate(found.value)
    least_r = solve_fully(oracle_for(found.region, watch), (1, 0, 0))[1]
    if value - (Fraction(least_r.floor) + free[0]) > allowed_gap(value):
        least_r = solve_fully(ExactOracle(found.region, watch), (1, 0, 0))[1]
    limit = Fraction(least_r.floor) + free[0]
    if found.finished and value - limit > allowed_gap(value):
        return _unbounded(problem, free[1], f"toward {float(sign * limit):.10g}, which no plan reaches")
    return _solution(replace(found, bound=min(found.bound, limit)), least_r)


def _solution(found: Optimum, least_r: Proof | None = None) -> Solution:
    problem = found.region.problem
    bound = problem.sign * float(min(found.bound, approximate(found.value)))
    if found.finished:
        return Solution(problem, "optimal", found.plan, bound, "", found, least_r)
    why = "The search was stopped early; this is the best plan so far."
    return Solution(problem, "stopped", found.plan, bound, why, found)


def _unbounded(problem: Problem, route: Cell, how: str) -> Solution:
    name = f"{problem.sources[route[0]]}→{problem.destinations[route[1]]}"
    moves = "falls" if problem.sense == "min" else "rises"
    return Solution(problem, "unbounded", message=f"{name} can carry any amount, and as it does Z {moves} {how}.")
