"""Problem P2: every source and destination may take more than the base plan gives it."""

import math
from fractions import Fraction

import numpy as np

from engine.model.numbers import Rational, quotient, tidy
from engine.model.plan import Plan
from engine.model.problem import Cell, Problem
from engine.model.surd import Exact, Surd, approximate
from engine.solver.endless import flow_beyond
from engine.solver.optimum import optimise
from engine.solver.region import Mask, Region, only, open_routes

CAP_FACTOR = 10


def best_plan(region: Region) -> Plan:
    found = optimise(region)
    if not found.finished:
        raise KeyboardInterrupt
    return found.plan


class Relaxed:
    """`unlimited` is a route on which more flow costs nothing or gains; the flow then stops at a stated cap."""

    def __init__(self, problem: Problem, base: Plan) -> None:
        self.problem, self.base = problem, base
        self.supply, self.demand = (tuple(map(_rounded_down, side)) for side in base.line_totals)
        self.routes = open_routes(problem)
        r = problem.sign * problem.r.floats if problem.r else np.zeros(problem.shape)
        row, column = np.unravel_index(np.where(self.routes, r, np.inf).argmin(), problem.shape)
        self.unlimited: Cell | None = (int(row), int(column)) if r[row, column] <= 0 else None
        self.least_flow = max(sum(self.supply), sum(self.demand))
        # The flows of the answers are found to within this.
        self.resolution = Fraction(10) ** min(-4, math.floor(math.log10(self.least_flow)) - 6)
        self.cap: Rational = CAP_FACTOR * self.least_flow
        if self.unlimited is None:
            target = problem.sign * approximate(base.z)
            self.cap = 1 + flow_beyond(self._region((0, self.cap), self.routes), target, float(r[row, column]))

    def _region(self, flow: tuple[Rational, Rational], routes: Mask) -> Region:
        rows, columns = ([(amount, flow[1]) for amount in side] for side in (self.supply, self.demand))
        return Region.between(self.problem, rows, columns, flow, routes)

    def value(self, plan: Plan) -> Exact:
        return self.problem.sign * plan.z

    def at_flow(self, flow: Rational) -> Plan:
        return best_plan(self._region((flow, flow), self.routes))

    def from_flow(self, flow: Rational) -> Plan:
        return best_plan(self._region((flow, self.cap), self.routes))

    def same_routes(self) -> Plan:
        return self._better(self.base, best_plan(self._region((0, self.cap), only(self.problem, self.base.amounts))))

    def best(self, known: list[Plan]) -> Plan:
        """Of the best plans, the one with most flow. `known` plans keep the answers in order, to the last digit."""
        best = self.base
        for plan in (*known, self.from_flow(0)):
            best = self._better(best, plan)
        return self.most_flow(best, self.value(best))

    def _better(self, current: Plan, other: Plan) -> Plan:
        return other if self.value(other) < self.value(current) and other.flow > self.base.flow else current

    def just_above(self, plan: Plan) -> Rational:
        return tidy((math.ceil(approximate(plan.flow) / self.resolution) + 1) * self.resolution)

    def most_flow(self, plan: Plan, target: Exact) -> Plan:
        """From a plan that meets the target, the plan with most flow that does.

        The least Z at "flow at least F" rises with F, so this is a bisection, hurried along by secants.
        """
        misses: list[tuple[Rational, Rational]] = []
        flow = self.just_above(plan) if self.value(plan) == target else self._next_flow(plan, target, misses)
        while flow <= self.cap and not (misses and flow >= misses[-1][0]):
            found = self.from_flow(flow)
            if self.value(found) <= target:
                plan = found
            else:
                misses.append((flow, approximate(self.value(found))))
            flow = self._next_flow(plan, target, misses)
        return plan

    def _next_flow(self, plan: Plan, target: Exact, misses: list[tuple[Rational, Rational]]) -> Rational:
        low, least = approximate(plan.flow), self.just_above(plan)
        if not misses:
            return max(least, min(self.cap, 2 * least))
        high, above = misses[-1]
        other_flow, other = misses[-2] if len(misses) > 1 else (low, approximate(self.value(plan)))
        guess = quotient(low + high, 2)
        if other != above and len(misses) % 8:
            secant = high - (above - approximate(target)) * quotient(high - other_flow, above - other)
            if low - self.resolution <= secant < high and (len(misses) > 1 or secant > least):
                guess = secant
        # A linear problem's answer is a simple fraction, which the secant finds exactly.
        if self.problem.linear and low < guess < high and guess.denominator <= 1 / self.resolution:
            return tidy(guess)
        return max(least, tidy(min(math.floor(guess / self.resolution) * self.resolution, high - self.resolution)))


def _rounded_down(amount: Exact) -> Rational:
    """An optimum inside an edge can ship an irrational amount; twelve digits of it are kept."""
    if not isinstance(amount, Surd):
        return amount
    unit = Fraction(10) ** (math.floor(math.log10(float(amount))) - 11)
    return tidy(math.floor(amount / unit) * unit)
