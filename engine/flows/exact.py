"""A network simplex in Python integers, for numbers that 64 bits cannot hold. Same interface as the compiled one."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray


class ExactNetwork:
    """The tree starts as artificial arcs to a root, and stays strongly feasible, so it cannot cycle."""

    def __init__(
        self,
        supplies: list[int],
        tails: NDArray[Any],
        heads: NDArray[Any],
        capacities: NDArray[Any],
        check: Callable[[], None],
    ) -> None:
        self._check = check
        self._root = root = len(supplies)
        self._arcs = len(tails)
        self._tails: list[int] = tails.tolist() + [n if supply >= 0 else root for n, supply in enumerate(supplies)]
        self._heads: list[int] = heads.tolist() + [root if supply >= 0 else n for n, supply in enumerate(supplies)]
        self._capacities: list[Any] = capacities.tolist() + [math.inf] * root
        self._flows = [0] * self._arcs + [abs(supply) for supply in supplies]
        # 1 for an empty arc, −1 for a full one: the way in which it could move.
        self._sides = [1] * self._arcs
        self._parents = [root] * root
        self._links = list(range(self._arcs, self._arcs + root))
        self._children: list[set[int]] = [set() for _ in range(root)] + [set(range(root))]
        self._depths = [0] * (root + 1)
        self._potentials = [0] * (root + 1)
        self._costs: list[int] = []
        self._next_arc = 0

    def solve(self, costs: NDArray[Any]) -> NDArray[Any] | None:
        real = costs.tolist()
        self._costs = real + [(max(real, default=0) + 1) * (self._root + 1)] * self._root
        for node in self._children[self._root]:
            self._reprice(node)
        pivots = 0
        while (arc := self._entering()) is not None:
            self._pivot(arc)
            if (pivots := pivots + 1) % 256 == 0:
                self._check()
        return None if any(self._flows[self._arcs :]) else np.array(self._flows[: self._arcs], dtype=object)

    def potentials(self) -> NDArray[Any]:
        return np.array(self._potentials[:-1], dtype=object)

    def _entering(self) -> int | None:
        """The best arc of the next block that has any."""
        block, pi = max(32, math.isqrt(self._arcs)), self._potentials
        for _ in range(self._arcs // block + 2):
            part = slice(self._next_arc, min(self._next_arc + block, self._arcs))
            self._next_arc = part.stop if part.stop < self._arcs else 0
            arcs = zip(self._sides[part], self._costs[part], self._tails[part], self._heads[part], strict=True)
            gains = [side * (cost + pi[tail] - pi[head]) for side, cost, tail, head in arcs]
            if gains and (best := min(gains)) < 0:
                return int(part.start + gains.index(best))
        return None

    def _pivot(self, entering: int) -> None:
        side = self._sides[entering]
        start, end = (self._tails[entering], self._heads[entering])[::side]
        down, up = self._paths_to_apex(start, end)
        cycle = [(self._links[n], 1 if self._heads[self._links[n]] == n else -1, n) for n in reversed(down)]
        cycle.append((entering, side, -1))
        cycle += [(self._links[n], 1 if self._tails[self._links[n]] == n else -1, n) for n in up]
        room = [self._capacities[arc] - self._flows[arc] if way > 0 else self._flows[arc] for arc, way, _ in cycle]
        amount = min(room)
        position = len(room) - 1 - room[::-1].index(amount)
        for arc, way, _ in cycle:
            self._flows[arc] += way * amount
        leaving, way, cut_off = cycle[position]
        if leaving < self._arcs:
            self._sides[leaving] = -way
        if leaving != entering:
            inside, outside = (start, end) if position < len(down) else (end, start)
            self._rehang(inside, outside, entering, cut_off)

    def _paths_to_apex(self, first: int, second: int) -> tuple[list[int], list[int]]:
        paths: tuple[list[int], list[int]] = [], []
        while first != second:
            if self._depths[first] >= self._depths[second]:
                paths[0].append(first)
                first = self._parents[first]
            else:
                paths[1].append(second)
                second = self._parents[second]
        return paths

    def _rehang(self, top: int, parent: int, link: int, old_top: int) -> None:
        """Hang the subtree that was cut off from `top` instead of `old_top`, turning the path between them over."""
        node = top
        while True:
            old_parent, old_link = self._parents[node], self._links[node]
            self._children[old_parent].remove(node)
            self._children[parent].add(node)
            self._parents[node], self._links[node] = parent, link
            if node == old_top:
                break
            node, parent, link = old_parent, node, old_link
        self._reprice(top)

    def _reprice(self, top: int) -> None:
        nodes = [top]
        for node in nodes:
            parent, link = self._parents[node], self._links[node]
            cost = self._costs[link]
            self._potentials[node] = self._potentials[parent] + (cost if self._heads[link] == node else -cost)
            self._depths[node] = self._depths[parent] + 1
            nodes += self._children[node]
