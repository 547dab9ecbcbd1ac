"""The plan with the least T, for the check that no plan makes the ratio's denominator 0."""

from collections.abc import Sequence

import numpy as np

from engine.flows.exact import ExactNetwork
from engine.model.amounts import LineLimits
from engine.model.numbers import Rational, common_denominator, quotient
from engine.model.table import Cell, Table


def least_plan(
    t: Table, routes: dict[Cell, LineLimits], lines: Sequence[Sequence[LineLimits]], flow: LineLimits
) -> dict[Cell, Rational] | None:
    """None if there is no plan at all."""
    rows, columns = lines
    m, n = len(rows), len(columns)
    feed, drain = m + n, m + n + 1
    arcs = [(i, m + j, limits) for (i, j), limits in routes.items()]
    arcs += [(feed, i, limits) for i, limits in enumerate(rows)]
    arcs += [(m + j, drain, limits) for j, limits in enumerate(columns)]
    arcs.append((drain, feed, flow))
    scale = common_denominator(x or 0 for *_, limits in arcs for x in limits)
    ample = sum(low for *_, (low, _) in arcs)
    supplies, room = [0] * (m + n + 2), []
    for tail, head, (low, high) in arcs:
        supplies[tail] -= int(low * scale)
        supplies[head] += int(low * scale)
        room.append(int((ample if high is None else high - low) * scale))
    tails, heads = (np.array([arc[end] for arc in arcs]) for end in (0, 1))
    costs = [int(t.at(*cell) * t.denominator) for cell in routes] + [0] * (m + n + 1)
    network = ExactNetwork(supplies, tails, heads, np.array(room, dtype=object), lambda: None)
    flows = network.solve(np.array(costs, dtype=object))
    if flows is None:
        return None
    amounts = {cell: low + quotient(x, scale) for (cell, (low, _)), x in zip(routes.items(), flows, strict=False)}
    return {cell: amount for cell, amount in amounts.items() if amount}
