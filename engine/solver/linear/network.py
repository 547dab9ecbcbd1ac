"""The compiled network simplex (LEMON, through pylmcf). It never checks for overflow; the limits here do."""

from typing import Any

import numpy as np
import pylmcf
from numpy.typing import NDArray

# Room is left for sums: LEMON adds supplies together, and its artificial arcs cost 2**62.
MAX_AMOUNT = 2**58
UNLIMITED = 2**63 - 1


def cost_bits(nodes: int) -> int:
    """How many bits a cost may have, so that no sum along a path overflows."""
    return min(52, 59 - nodes.bit_length())


class CompiledNetwork:
    """Arcs must be sorted by tail, then head. Solving again with new costs restarts from the last tree."""

    def __init__(self, supplies: list[int], tails: NDArray[Any], heads: NDArray[Any], capacities: NDArray[Any]) -> None:
        self._graph = pylmcf.Graph(len(supplies), tails.astype(np.int32), heads.astype(np.int32))
        self._graph.set_node_supply(np.array(supplies, dtype=np.int64))
        self._graph.set_edge_capacities(capacities)

    def solve(self, costs: NDArray[Any]) -> NDArray[Any] | None:
        """The cheapest flow for non-negative costs, or None if there is no flow at all."""
        self._graph.set_edge_costs(costs)
        try:
            self._graph.solve()
        except RuntimeError as error:
            if "INFEASIBLE" in str(error):
                return None
            raise
        return np.asarray(self._graph.result())

    def potentials(self) -> NDArray[Any]:
        """π such that cost + π[tail] − π[head] is an arc's reduced cost."""
        return np.asarray(self._graph.potentials())
