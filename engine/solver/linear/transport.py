"""A region as a flow network in whole numbers.

Node 0 feeds the rows, the rows feed the columns, and the columns drain into the last node. An arc from the first
node to the last carries the flow left unused. Lower limits are moved into the nodes' supplies.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.flows.exact import ExactNetwork
from engine.solver.linear.network import MAX_AMOUNT, UNLIMITED, CompiledNetwork
from engine.solver.region import Region
from engine.solver.watch import Watch


class Infeasible(Exception):
    """The region holds no plan."""


class Duals(NamedTuple):
    """A route's reduced cost is its cost − u − v − flow_price."""

    u: Any
    v: Any
    flow_price: Any


def fits_compiled(region: Region) -> bool:
    return max(high for _, high in region.all_limits) * region.scale < MAX_AMOUNT


class Transport:
    """`cells` are the routes to include, as sorted flat indices; they must cover the region's limited cells."""

    def __init__(self, region: Region, cells: NDArray[Any], exact: bool, watch: Watch) -> None:
        if any(low > high for low, high in region.all_limits):
            raise Infeasible
        m, n = region.problem.shape
        scale, self._rows = region.scale, m
        kind = object if exact else np.int64
        rows, columns, (flow,) = (
            [(int(low * scale), int(high * scale)) for low, high in side]
            for side in (region.rows, region.columns, [region.flow])
        )
        supplies = [low for low, _ in rows] + [-low for low, _ in columns]
        supplies = [flow[1] - sum(supplies[:m]), *supplies, -sum(supplies[m:]) - flow[1]]
        capacities = np.full(len(cells), 2 * flow[1] + 1 if exact else UNLIMITED, dtype=kind)
        self._minimums = np.zeros(len(cells), dtype=kind)
        for (i, j), (low, high) in region.cell_limits.items():
            position, least = np.searchsorted(cells, i * n + j), int(low * scale)
            self._minimums[position], capacities[position] = least, int(high * scale) - least
            supplies[1 + i] -= least
            supplies[1 + m + j] += least
        last = m + n + 1
        before = [(0, 1 + i, high - low) for i, (low, high) in enumerate(rows) if high > low]
        before.append((0, last, flow[1] - flow[0]))
        after = [(1 + m + j, last, high - low) for j, (low, high) in enumerate(columns) if high > low]
        ends = [np.array(arcs, dtype=kind).reshape(-1, 3).T for arcs in (before, after)]
        middle = 1 + cells // n, 1 + m + cells % n, capacities
        tails, heads, capacities = (np.concatenate(parts) for parts in zip(ends[0], middle, ends[1], strict=True))
        self._routes = slice(len(before), len(before) + len(cells))
        self._costs = np.zeros(len(tails), dtype=kind)
        self._network = (
            ExactNetwork(supplies, tails, heads, capacities, watch.check)
            if exact
            else CompiledNetwork(supplies, tails, heads, capacities)
        )

    def solve(self, costs: NDArray[Any]) -> NDArray[Any]:
        """The cheapest amounts, times the region's scale, for whole costs of any sign."""
        # Raising every route and the unused flow alike changes nothing, and leaves no cost negative.
        shift = -costs.min(initial=0)
        self._costs[self._routes] = costs + shift
        self._costs[self._routes.start - 1] = shift
        flows = self._network.solve(self._costs)
        if flows is None:
            raise Infeasible
        amounts: NDArray[Any] = flows[self._routes] + self._minimums
        return amounts

    def duals(self) -> Duals:
        pi, shift = self._network.potentials(), self._costs[self._routes.start - 1]
        return Duals(pi[0] - pi[1 : 1 + self._rows], pi[1 + self._rows : -1] - pi[-1], pi[-1] - pi[0] - shift)
