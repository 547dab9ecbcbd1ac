"""Loops that change a plan: one that improves it, and those that lead to its equals."""

from collections.abc import Iterator
from itertools import islice, pairwise

import numpy as np

from engine.analysis.costs import guiding_costs
from engine.analysis.lines import in_force
from engine.analysis.margins import Improvable, Margins
from engine.analysis.paths import Arcs, fewest_arcs, least, neighbours_of, settle
from engine.analysis.residual import Residual
from engine.analysis.shift import Shift
from engine.model.plan import Edge, Plan, rational
from engine.model.problem import Problem
from engine.model.surd import Exact

# With a ratio or charges a loop must be tried to be judged, and only this many are.
_MOST_TRIED = 1000


def improving_shift(graph: Residual) -> Shift | None:
    """With plain costs there is one unless the plan is optimal, and without degeneracy it is MODI's next pivot."""
    problem, plan = graph.problem, graph.plan
    for cycle in islice(_promising_cycles(graph), _MOST_TRIED):
        shift = _best_shift(graph, cycle)
        if problem.sign * shift.plan.z < problem.sign * plan.z:
            return shift
    return None


def _promising_cycles(graph: Residual) -> Iterator[list[int]]:
    chords = graph.chords
    by_tree = chords.between(graph.trees)
    within = chords.only(np.flatnonzero(by_tree.tails == by_tree.heads))
    if len(within.costs) and within.costs.min() < 0:
        yield graph.cycle_through(within.only(np.argmin(within.costs, keepdims=True)).pairs())
    if paying := settle(by_tree, graph.tree_count)[1]:
        yield graph.cycle_through(chords.only(np.array(paying)).pairs())
    if not graph.problem.objective.plain:
        # A loop that starts badly may still end well: by closing a route, or because the ratio bends.
        yield from _cycles(graph, chords.only(np.argsort(chords.costs, kind="stable")[:_MOST_TRIED]))


def _cycles(graph: Residual, chords: Arcs) -> Iterator[list[int]]:
    """For each chord, a cycle that takes it, and otherwise only the trees and these chords."""
    pairs = chords.pairs()
    neighbours = neighbours_of(graph.tree_arcs + pairs)
    for tail, head in pairs:
        if graph.trees[tail] == graph.trees[head]:
            yield graph.cycle_through([(tail, head)])
        elif path := fewest_arcs(neighbours, head, tail):
            yield [tail, *path[:-1]]


def _shift(graph: Residual, cycle: list[int], units: Exact | None = None) -> Shift:
    """By default as far as it goes, or one unit if nothing stops it."""
    arcs = list(pairwise([*cycle, cycle[0]]))
    moves = dict(filter(None, (graph.move_of(*arc) for arc in arcs)))
    room = least(graph.room(*arc) for arc in arcs)
    units = units or room or 1
    amounts = {cell: graph.plan.amounts.get(cell, 0) + way * units for cell, way in moves.items()}
    plan = Plan.of(graph.problem, {**graph.plan.amounts, **amounts})
    return Shift(moves, units, room, len(moves) == len(arcs), plan)


def _best_shift(graph: Residual, cycle: list[int]) -> Shift:
    """With a ratio, the best place to stop may lie inside the edge."""
    problem, shift = graph.problem, _shift(graph, cycle)
    if not problem.objective.has_ratio:
        return shift
    room = None if shift.room is None else rational(shift.room)
    turning_point = Edge(problem, graph.plan, shift.moves, room).turning_point
    if turning_point is None:
        return shift
    return min(shift, _shift(graph, cycle, turning_point), key=lambda option: problem.sign * option.plan.z)


def other_optima(problem: Problem, plan: Plan, most: int) -> list[Plan]:
    """Up to `most` plans as good as this optimal one, the nearest first.

    With plain costs, [] proves that there is no other. With a ratio or charges, only single loops are tried.
    """
    found = [plan]
    for origin in found:
        for other in _neighbouring_optima(problem, origin):
            if other not in found:
                found.append(other)
            if len(found) > most:
                return found[1:]
    return found[1:]


def _neighbouring_optima(problem: Problem, plan: Plan) -> Iterator[Plan]:
    if problem.objective.plain:
        try:
            margins = Margins(problem, plan, in_force(problem))
        except Improvable:
            return
        graph, chords = margins.graph, margins.chords.only(margins.chords.costs == 0)
    else:
        graph = Residual(problem, plan, in_force(problem), guiding_costs(problem, plan))
        chords = graph.chords.only(np.argsort(graph.chords.costs, kind="stable")[:_MOST_TRIED])
    for cycle in _cycles(graph, chords):
        shift = _shift(graph, cycle)
        if shift.plan.z == plan.z:
            yield shift.plan
