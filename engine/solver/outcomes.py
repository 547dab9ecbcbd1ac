"""How a search ends, as a Solution."""

from engine.model.numbers import Rational
from engine.model.problem import Cell, Problem
from engine.model.surd import approximate
from engine.solver.linear.oracle import Proof
from engine.solver.optimum import Optimum
from engine.solver.solution import Solution

STOPPED = "The search was stopped early; this is the best plan so far."


def with_plan(found: Optimum, proof: str, least_r: Proof | None = None, why_stopped: str = STOPPED) -> Solution:
    problem = found.region.problem
    bound = problem.sign * float(min(found.bound, approximate(found.value)))
    if found.finished:
        return Solution(problem, "optimal", found.plan, bound, "", found, least_r, proof=proof)
    return Solution(problem, "stopped", found.plan, bound, why_stopped, found)


def unbounded(problem: Problem, route: Cell, limit: Rational | None = None) -> Solution:
    """`limit` is what flooding the route takes Z toward, signed for minimising, if there is one."""
    name = problem.route_name(route)
    moves = "falls" if problem.sense == "min" else "rises"
    how = "without limit" if limit is None else f"toward {float(problem.sign * limit):.10g}, which no plan reaches"
    return Solution(problem, "unbounded", message=f"{name} can carry any amount, and as it does Z {moves} {how}.")
