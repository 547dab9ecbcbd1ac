"""A network with a few hubs and very many spokes, such as 150,000 sources for 5 destinations, solved a part at a time.

One compiled solve of such a network can take minutes, as each pivot moves a hub with all that hangs from it, and
nothing can interrupt it. But a spoke touches only hubs, so given the hubs' potentials it can be judged alone: its arcs
leave an interval for its own potential, and it is *content* if that interval is not empty. So start from any flow,
free some spokes, hold the others as they are, and solve that small network. Random batches bring the flow near the
best. After that, the least content spokes are freed until all are content, which proves that the flow is the cheapest.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from engine.flows.arcs import NO_LIMIT, Arcs, Network, Wholes

BATCH = 3_000
_MOST_SWEEPS = 4
_ENDLESS = 2**61


class SiftingNetwork:
    """`spokes` is a range of nodes with no arc between them. `flows` is feasible from the first round on."""

    def __init__(self, arcs: Arcs, spokes: slice, solver: Callable[[Arcs], Network], check: Callable[[], None]) -> None:
        self._arcs = arcs = Arcs(*(part.astype(np.int64, copy=False) for part in arcs))
        self._solver, self._check = solver, check
        self._is_spoke = np.zeros(len(arcs.supplies), dtype=np.bool_)
        self._is_spoke[spokes] = True
        self._outward = self._is_spoke[arcs.tails]
        # Each arc's two ends. An arc between two hubs has a hub in both places, and is in every round.
        self._spoke = np.where(self._outward, arcs.tails, arcs.heads)
        self._hub = np.where(self._outward, arcs.heads, arcs.tails)
        self._capacities = np.where(arcs.capacities == NO_LIMIT, _ENDLESS, arcs.capacities)
        self._potentials = np.zeros(len(arcs.supplies), dtype=np.int64)
        self.flows: Wholes | None = None

    def solve(self, costs: Wholes) -> Wholes | None:
        if self.flows is None:
            self.flows = self._solver(self._arcs).solve(np.zeros_like(costs))
            if self.flows is None:
                return None
        flows = self.flows
        offsets = np.where(self._outward, -costs, costs)
        leeway = self._judge(flows, offsets)
        for sweep in range(_MOST_SWEEPS):
            if np.count_nonzero(leeway < 0) <= BATCH:
                break
            self._sweep(flows, costs, seed=sweep)
            leeway = self._judge(flows, offsets)
        count = BATCH
        while True:
            free = self._split(flows)
            free[np.argsort(leeway)[:count]] = True
            self._improve(flows, costs, free)
            leeway = self._judge(flows, offsets)
            if leeway.min() >= 0:
                return flows.copy()
            self._check()
            # More are freed each time, so that it ends even if a round gains nothing.
            count += count // 4 + 1

    def _sweep(self, flows: Wholes, costs: Wholes, seed: int) -> None:
        """Improve every spoke once, in random batches. Each is a sample, so its hubs' potentials are nearly right."""
        spokes = np.random.default_rng(seed).permutation(np.flatnonzero(self._is_spoke))
        hubs = np.flatnonzero(~self._is_spoke)
        samples = []
        for batch in np.array_split(spokes, 1 + len(spokes) // BATCH):
            free = np.zeros_like(self._is_spoke)
            free[batch] = True
            self._improve(flows, costs, free)
            samples.append(self._potentials[hubs])
            self._check()
        self._potentials[hubs] = np.mean(samples, axis=0).astype(np.int64)

    def potentials(self) -> Wholes:
        return self._potentials.copy()

    def _judge(self, flows: Wholes, offsets: Wholes) -> Wholes:
        """Give each spoke a potential, and return the width of its interval, which is negative if it is not content."""
        # The spoke's potential at which each arc has a reduced cost of 0.
        even = self._potentials[self._hub] + offsets
        can_rise, can_fall = flows < self._capacities, flows > 0
        is_floor = (self._outward & can_rise) | (~self._outward & can_fall)
        is_ceiling = (self._outward & can_fall) | (~self._outward & can_rise)
        low, high = np.full(len(self._is_spoke), -_ENDLESS), np.full(len(self._is_spoke), _ENDLESS)
        np.maximum.at(low, self._spoke, np.where(is_floor, even, -_ENDLESS))
        np.minimum.at(high, self._spoke, np.where(is_ceiling, even, _ENDLESS))
        within = np.where(low > -_ENDLESS, low, np.minimum(high, 0))
        self._potentials = np.where(self._is_spoke, within, self._potentials)
        return np.where(self._is_spoke, high - low, _ENDLESS)

    def _split(self, flows: Wholes) -> NDArray[np.bool_]:
        """The spokes with two arcs strictly between their limits. Freeing them keeps the flow a corner."""
        between = (flows > 0) & (flows < self._capacities)
        return np.bincount(self._spoke[between], minlength=len(self._is_spoke)) > 1

    def _improve(self, flows: Wholes, costs: Wholes, free: NDArray[np.bool_]) -> None:
        """The cheapest flow among the hubs and these spokes that leaves each sending what it sends now."""
        nodes = free | ~self._is_spoke
        part = np.flatnonzero(nodes[self._spoke])
        numbers = np.cumsum(nodes) - 1
        tails, heads = numbers[self._arcs.tails[part]], numbers[self._arcs.heads[part]]
        supplies = np.zeros(numbers[-1] + 1, dtype=np.int64)
        np.add.at(supplies, tails, flows[part])
        np.subtract.at(supplies, heads, flows[part])
        network = self._solver(Arcs(supplies, tails, heads, self._arcs.capacities[part]))
        better = network.solve(costs[part])
        assert better is not None
        self._potentials[nodes] = network.potentials()
        flows[part] = better
