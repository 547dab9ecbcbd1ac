"""Whether shipping more would save, for the price of one more solve."""

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.stages.paradox.relaxed import Relaxed


def more_for_less(problem: Problem, optimum: Plan) -> Plan | None:
    """A plan that ships more than the optimum at a better Z, if one can be found."""
    relaxed = Relaxed(problem, optimum)
    if relaxed.undefined:
        return None
    found = relaxed.from_flow(0)
    if relaxed.value(found) < relaxed.value(optimum) and found.flow > optimum.flow:
        return found
    return None
