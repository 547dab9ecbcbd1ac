"""The best plan of a region: in floats if they can prove it, else in exact arithmetic."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from engine.model.numbers import Rational
from engine.model.plan import Edge, Plan
from engine.model.surd import Exact, approximate
from engine.solver.linear.exact_oracle import ExactOracle
from engine.solver.linear.fast_oracle import FastOracle
from engine.solver.linear.oracle import Oracle, Proof, Vertex, Weights
from engine.solver.linear.transport import Infeasible, fits_compiled
from engine.solver.region import Region
from engine.solver.search.cuts import Cut, lowest_bound
from engine.solver.search.edges import Point, best_point
from engine.solver.search.levels import Imprecise, LevelSearch, allowed_gap
from engine.solver.watch import Progress, Stopped, Watch

# Up to this size a linear optimum is proved exactly, not just to the tolerance.
EXACT_LINEAR_CELLS = 10_000


@dataclass(frozen=True)
class Optimum:
    """`bound` is signed for minimising. `corner` is a corner at or beside the plan; `cuts` are in the order made."""

    region: Region
    plan: Plan
    corner: Plan
    edge: Edge | None
    bound: Rational
    finished: bool
    cuts: tuple[Cut, ...]
    solves: int
    exact: bool

    @property
    def value(self) -> Exact:
        return self.region.problem.sign * self.plan.z


def oracle_for(region: Region, watch: Watch) -> Oracle:
    return FastOracle(region, watch) if fits_compiled(region) else ExactOracle(region, watch)


def solve_fully(oracle: Oracle, weights: Weights) -> tuple[Vertex, Proof]:
    """One linear optimum over all routes."""
    while True:
        corner, proof = oracle.solve(weights), oracle.prove()
        if not oracle.widen():
            return corner, proof


def optimise(region: Region, watch: Watch | None = None, cutoff: Rational | None = None) -> Optimum:
    """Raises Infeasible, or Stopped if time ends before any plan is known."""
    watch = watch or Watch()
    if not region.routes.any():
        raise Infeasible
    attempt = _linear if region.problem.linear else _fractional
    found = attempt(oracle_for(region, watch), watch, cutoff)
    if not found.finished or found.exact or _is_proved(found, cutoff):
        return found
    try:
        again = attempt(ExactOracle(region, watch), watch, cutoff)
    except (Stopped, KeyboardInterrupt):
        return replace(found, finished=False)
    if again.finished:
        return again
    return replace(min(found, again, key=lambda x: x.value), bound=max(found.bound, again.bound), finished=False)


def _is_proved(found: Optimum, cutoff: Rational | None) -> bool:
    value, problem = approximate(found.value), found.region.problem
    if problem.linear and problem.cells <= EXACT_LINEAR_CELLS:
        return found.bound == value
    to_beat = value if cutoff is None else min(value, cutoff)
    return bool(found.cuts) and bool(to_beat - found.bound <= allowed_gap(to_beat))


def _linear(oracle: Oracle, watch: Watch, _: Rational | None) -> Optimum:
    region, problem = oracle.region, oracle.region.problem
    corner, proof, solves, finished = oracle.solve((1, 0, 0)), oracle.prove(), 1, True
    try:
        while oracle.widen():
            if watch.progress:
                watch.progress(Progress(problem.sign * float(corner.r), problem.sign * float(proof.floor)))
            watch.check()
            corner, proof, solves = oracle.solve((1, 0, 0)), oracle.prove(), solves + 1
    except (Stopped, KeyboardInterrupt):
        finished = False
    plan = corner.plan(region)
    value, bound = problem.sign * approximate(plan.z), Fraction(proof.floor)
    # Every corner's Z is a multiple of one small unit, so a gap under that unit is no gap.
    closable = problem.cells <= EXACT_LINEAR_CELLS or value - bound > allowed_gap(value)
    if closable and (value - bound) * problem.tables["r"].denominator * region.scale < 1:
        bound = Fraction(value)
    return Optimum(region, plan, plan, None, bound, finished, (Cut(1, 0, proof),), solves, oracle.exact)


def _fractional(oracle: Oracle, watch: Watch, cutoff: Rational | None) -> Optimum:
    region, search, finished = oracle.region, LevelSearch(oracle, watch, cutoff), True
    try:
        search.run()
    except Imprecise:
        assert not oracle.exact
    except (Stopped, KeyboardInterrupt):
        finished = False
    if (best := search.best) is None:
        raise Stopped
    corner = best.first.plan(region)
    point = Point(corner)
    if best.second is not best.first:
        point = best_point(region.problem, corner, second := best.second.plan(region), Fraction(best.t))
        corner = min(corner, second, key=lambda plan: region.problem.sign * plan.z)
    exact_cuts = [cut.exactly() for cut in search.cuts]
    bounds = [lowest_bound(*pair)[0] for pair in pairwise(exact_cuts)]
    bound = min(bounds) if bounds and finished else max(min(bounds, default=_crude_bound(region)), _crude_bound(region))
    cuts = tuple(search.history) if bounds else ()
    return Optimum(region, point.plan, corner, point.edge, bound, finished, cuts, search.solves, oracle.exact)


def _crude_bound(region: Region) -> Rational:
    """The least rate times the flow, plus the least ratio."""
    rate, ratio = float(region.rates("r").min()), float((region.rates("s") / region.rates("t")).min())
    linear = min(rate * float(flow) for flow in region.flow)
    return Fraction(linear + ratio - 1e-12 * (abs(linear) + abs(ratio)))
