"""The plan with the least T, for the check that no plan takes the ratio's denominator down to 0."""

from collections.abc import Sequence

import numpy as np

from engine.flows.arcs import NO_LIMIT, Arcs, cost_bits
from engine.flows.choosing import network_for
from engine.model.amounts import LineLimits
from engine.model.numbers import Rational, common_denominator, quotient, tidy
from engine.model.table import Cell, Table


def least_plan(
    t: Table, routes: dict[Cell, LineLimits], lines: Sequence[Sequence[LineLimits]], flow: LineLimits
) -> dict[Cell, Rational] | None:
    """On these routes, which come in reading order with their bounds. None if there is no plan on them."""
    rows, columns = lines
    m, n = len(rows), len(columns)
    drain, feed = m + n, m + n + 1
    # Goods go round: from the feed to the rows, along the routes, from the columns to the drain, and back.
    arcs = [(i, m + j, limits) for (i, j), limits in routes.items()]
    arcs += [(m + j, drain, limits) for j, limits in enumerate(columns)]
    arcs.append((drain, feed, flow))
    arcs += [(feed, i, limits) for i, limits in enumerate(rows)]
    scale = common_denominator(x or 0 for *_, limits in arcs for x in limits)
    supplies, capacities = [0] * (m + n + 2), []
    for tail, head, (low, high) in arcs:
        supplies[tail] -= int(low * scale)
        supplies[head] += int(low * scale)
        capacities.append(NO_LIMIT if high is None else int((high - low) * scale))
    tails, heads = (np.array([arc[end] for arc in arcs]) for end in (0, 1))
    costs = [int(t.at(*cell) * t.denominator) for cell in routes] + [0] * (m + n + 1)
    network = network_for(
        Arcs(np.array(supplies, dtype=object), tails, heads, np.array(capacities, dtype=object)),
        check=lambda: None,
        costs_fit=max(costs).bit_length() <= cost_bits(len(supplies)),
    )
    if (flows := network.solve(np.array(costs, dtype=object))) is None:
        return None
    above_lower = zip(routes.items(), flows.tolist(), strict=False)
    amounts = {cell: tidy(low + quotient(extra, scale)) for (cell, (low, _)), extra in above_lower}
    return {cell: amount for cell, amount in amounts.items() if amount}
