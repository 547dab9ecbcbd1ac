"""From the two corners that the search mixed to the exact best plan, on a single loop."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.model.numbers import Rational, magnitude, quotient
from engine.model.plan import Edge, Plan, rational
from engine.model.problem import Cell, Problem

Node = tuple[str, int]
_FEED, _DRAIN = ("feed", 0), ("drain", 0)


class Point(NamedTuple):
    """A plan, and the edge that it lies strictly inside, if any."""

    plan: Plan
    edge: Edge | None = None


def best_point(problem: Problem, first: Plan, second: Plan, level: Rational) -> Point:
    """A plan at least as good as any mixture of the two whose T is `level`.

    The corners may differ by several loops. Taken in order of their cost per unit of T, the loops trace the lower
    hull at that level one edge at a time, and the best of those edges is the answer.
    """
    sign = problem.sign
    origin, rising = first, []
    for moves, length in _loops(first, second):
        edge = Edge(problem, origin, moves, length)
        r, s, t = edge.change
        cost = sign * (r + quotient(s, level))
        if t < 0 or (t == 0 and cost < 0):
            origin = edge.plan_at(length)
            moves = {cell: -way for cell, way in moves.items()}
        if t:
            rising.append((quotient(cost, t), moves, length))
    points = [Point(first), Point(second), Point(origin)]
    for _, moves, length in sorted(rising, key=lambda loop: loop[0]):
        edge = Edge(problem, origin, moves, length)
        origin = edge.plan_at(length)
        points.append(Point(origin))
        if edge.turning_point is not None:
            points.append(Point(edge.plan_at(edge.turning_point), edge))
    best = min(points, key=lambda point: sign * point.plan.z)
    return best._replace(edge=best.edge and _from_better_end(best.edge))


def _from_better_end(edge: Edge) -> Edge:
    far = edge.plan_at(edge.length or 0)
    if edge.problem.sign * (far.z - edge.origin.z) >= 0:
        return edge
    return replace(edge, origin=far, moves={cell: -way for cell, way in edge.moves.items()})


def _loops(first: Plan, second: Plan) -> Iterator[tuple[dict[Cell, int], Rational]]:
    """Split the difference into loops that never pull against each other, so that any subset is feasible."""
    arcs: dict[Node, dict[Node, Rational]] = defaultdict(dict)

    def add(tail: Node, head: Node, change: Rational) -> None:
        if change:
            arcs[tail if change > 0 else head][head if change > 0 else tail] = magnitude(change)

    for cell in sorted({*first.amounts, *second.amounts}):
        add(("row", cell[0]), ("column", cell[1]), rational(second.amounts.get(cell, 0) - first.amounts.get(cell, 0)))
    for i, (old, new) in enumerate(zip(first.line_totals[0], second.line_totals[0], strict=True)):
        add(_FEED, ("row", i), rational(new - old))
    for j, (old, new) in enumerate(zip(first.line_totals[1], second.line_totals[1], strict=True)):
        add(("column", j), _DRAIN, rational(new - old))
    add(_DRAIN, _FEED, rational(second.flow - first.flow))
    while node := next((node for node, leaving in arcs.items() if leaving), None):
        trail: dict[Node, Node] = {}
        while node not in trail:
            trail[node] = next(iter(arcs[node]))
            node = trail[node]
        cycle = list(trail.items())[list(trail).index(node) :]
        length = min(arcs[tail][head] for tail, head in cycle)
        moves = {}
        for tail, head in cycle:
            if (left := arcs[tail].pop(head) - length) > 0:
                arcs[tail][head] = left
            if {tail[0], head[0]} == {"row", "column"}:
                forward = tail[0] == "row"
                moves[(tail[1], head[1]) if forward else (head[1], tail[1])] = 1 if forward else -1
        yield moves, length
