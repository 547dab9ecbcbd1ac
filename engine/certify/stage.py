"""The Certify stage: a few readable steps about the global search."""

from collections.abc import Generator, Iterator
from typing import NamedTuple

from engine.basis import Basis
from engine.certify.optimum import Optimum
from engine.certify.profile import best_by_level, floor_by_level, z_along
from engine.certify.solver import solve_problem
from engine.certify.watch import Watch
from engine.plan import Edge, Plan
from engine.solution import Solution
from engine.steps import Step
from engine.steps.certify import Bounds, Certified, DualProof, InsideEdge, Landscape, NoOptimum, WholePlan
from engine.steps.improve import Verdict
from engine.tableau import Tableau

# A count, not a time, so that a walk is the same on every machine.
_WHOLE_SOLVES = 3000


class Base(NamedTuple):
    """The certified optimum, a corner at or beside it, and that corner's basis if the pivots found it."""

    plan: Plan
    corner: Plan
    edge: Edge | None
    basis: Basis | None


def base_of(found: Optimum, verdict: Verdict | None) -> Base:
    """Where the pivots' plan is as good as the search's, it stays: the reader has just watched it being built."""
    if verdict is None:
        return Base(found.plan, found.corner, found.edge, None)
    basis = verdict.basis
    if basis.tableau.problem.sign * verdict.plan.z <= found.value:
        edge = basis.edge(verdict.loop) if verdict.outcome == "edge" and verdict.loop else None
        return Base(verdict.plan, basis.plan, edge, basis)
    if found.edge:
        return Base(found.plan, basis.plan, found.edge, basis)
    return Base(found.plan, found.corner, None, None)


def certify(verdict: Verdict) -> Generator[Step, None, Base | None]:
    tableau, walked = verdict.tableau, verdict.plan
    if verdict.outcome == "optimal":
        yield DualProof(tableau, walked, verdict.prices)
        return Base(walked, walked, None, verdict.basis)
    solution = solve_problem(tableau.problem, Watch(), whole=False)
    if (found := optimum_of(solution)) is None or solution.bound is None:
        yield NoOptimum(tableau, None, solution.message)
        return None
    base = base_of(found, verdict)
    if not tableau.problem.linear:
        yield from _plots(tableau, found, walked, base.plan)
    yield Certified(tableau, base.plan, walked, verdict.outcome, solution.bound)
    if base.edge and base.edge.turning_point is not None:
        yield InsideEdge(tableau, base.plan, base.edge, base.edge.turning_point, z_along(base.edge))
        if not base.plan.whole:
            whole = solve_problem(tableau.problem, Watch(), whole=True, most_solves=_WHOLE_SOLVES)
            yield WholePlan(tableau, whole.plan, base.plan, whole.status == "optimal", whole.bound)
    return base


def optimum_of(solution: Solution) -> Optimum | None:
    """Inside a longer job, Ctrl+C must end the job rather than pass for a result."""
    if solution.status == "stopped":
        raise KeyboardInterrupt
    return solution._optimum


def _plots(tableau: Tableau, found: Optimum, walked: Plan, best: Plan) -> Iterator[Step]:
    sign = tableau.problem.sign
    profile = best_by_level(found.region, [float(walked.T), float(best.T)])
    if not profile:
        return
    yield Landscape(tableau, walked, profile)
    for count in sorted({2, len(found.cuts)}):
        cuts, closed = found.cuts[:count], count == len(found.cuts)
        floor = floor_by_level(cuts, profile, sign)
        bound = sign * (float(found.bound) if closed else min(sign * z for _, z in floor))
        levels = tuple(sorted(float(cut.level) for cut in cuts))
        yield Bounds(tableau, walked, profile, floor, levels, bound, closed, best)
