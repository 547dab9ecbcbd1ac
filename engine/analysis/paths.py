"""Shortest paths, paying cycles and largest flows. Nothing here knows about tableaux.

Costs are whole numbers, in 64 bits or as Python objects, so every result is exact. The searches are Bellman and
Ford's: each round relaxes, all at once, the arcs out of the nodes that the last round brought nearer.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.surd import Exact

Array = NDArray[Any]
Neighbours = Mapping[int, Sequence[int]]


class Arcs(NamedTuple):
    tails: Array
    heads: Array
    costs: Array

    def reversed(self) -> "Arcs":
        return Arcs(self.heads, self.tails, self.costs)

    def only(self, kept: Array) -> "Arcs":
        return Arcs(self.tails[kept], self.heads[kept], self.costs[kept])

    def between(self, groups: Array) -> "Arcs":
        """With each node replaced by its group."""
        return Arcs(groups[self.tails], groups[self.heads], self.costs)

    def reduced(self, potentials: Array) -> "Arcs":
        """Every cycle keeps its cost, and every path changes by the potentials of its ends alone."""
        return Arcs(self.tails, self.heads, self.costs + potentials[self.tails] - potentials[self.heads])

    def pairs(self) -> list[tuple[int, int]]:
        return list(zip(self.tails.tolist(), self.heads.tolist(), strict=True))


def neighbours_of(pairs: Iterable[tuple[int, int]]) -> dict[int, list[int]]:
    neighbours: dict[int, list[int]] = {}
    for tail, head in pairs:
        neighbours.setdefault(tail, []).append(head)
    return neighbours


def distances(arcs: Arcs, count: int, starts: Any, far: int, goal: int | None = None) -> Array:
    """From the nearest of `starts` to each node, or `far`. No cost is negative. With a `goal`, only its is sure."""
    distance = np.full(count, far, dtype=arcs.costs.dtype)
    distance[starts] = 0
    nearer = distance < far
    while nearer.any():
        tails, heads, costs = arcs.only(np.flatnonzero(nearer[arcs.tails]))
        before = distance.copy()
        np.minimum.at(distance, heads, before[tails] + costs)
        nearer = distance < before
        if goal is not None:
            nearer &= distance < distance[goal]
    return distance


def settle(arcs: Arcs, count: int) -> tuple[Array, list[int]]:
    """Potentials that leave no cost negative, and []. Where there are none, the arcs of a cycle that pays."""
    distance = np.zeros(count, dtype=arcs.costs.dtype)
    arrival = np.full(count, -1)
    nearer = np.ones(count, dtype=bool)
    while nearer.any():
        tried = np.flatnonzero(nearer[arcs.tails])
        tails, heads, costs = arcs.only(tried)
        before, offers = distance.copy(), distance[tails] + costs
        np.minimum.at(distance, heads, offers)
        nearer = distance < before
        taken = nearer[heads] & (offers == distance[heads])
        arrival[heads[taken]] = tried[taken]
        if cycle := _cycle_among(arrival.tolist(), arcs.tails, np.flatnonzero(nearer).tolist()):
            return distance, cycle
    return distance, []


def _cycle_among(arrival: list[int], tails: Array, starts: list[int]) -> list[int]:
    """Follow back the arcs by which nodes were last reached. They can come round only on a cycle that pays."""
    reached_from: dict[int, int] = {}
    for start in starts:
        node, trail = start, []
        while node not in reached_from and arrival[node] >= 0:
            reached_from[node] = start
            trail.append(node)
            node = int(tails[arrival[node]])
        if trail and reached_from.get(node) == start:
            return [arrival[step] for step in reversed(trail[trail.index(node) :])]
    return []


def fewest_arcs(neighbours: Neighbours, start: int, goal: int, usable: Callable[[int, int], bool]) -> list[int]:
    """The nodes of a path over the arcs that are `usable`, or []."""
    came_from = {start: start}
    queue = [start]
    for node in queue:
        for following in neighbours.get(node, ()):
            if following not in came_from and usable(node, following):
                came_from[following] = node
                queue.append(following)
        if goal in came_from:
            path = [goal]
            while path[-1] != start:
                path.append(came_from[path[-1]])
            return path[::-1]
    return []


class Pipes:
    """Arcs with room in them; a room of None has no limit."""

    def __init__(self, rooms: Mapping[tuple[int, int], Exact | None]) -> None:
        backward = [(head, tail) for tail, head in rooms if (head, tail) not in rooms]
        self._rooms = dict.fromkeys(backward, 0) | dict(rooms)
        self._neighbours = neighbours_of(self._rooms)

    def largest_flow(self, start: int, goal: int) -> Exact | None:
        """Edmonds and Karp's: fill a path of fewest arcs, until none is left. None if there is no limit."""
        rooms = dict(self._rooms)
        total: Exact = 0
        while path := fewest_arcs(self._neighbours, start, goal, lambda tail, head: rooms[tail, head] != 0):
            amount = least(rooms[pair] for pair in pairwise(path))
            if amount is None:
                return None
            for tail, head in pairwise(path):
                for pair, change in (((tail, head), -amount), ((head, tail), amount)):
                    if (room := rooms[pair]) is not None:
                        rooms[pair] = room + change
            total += amount
        return total


def least(limits: Iterable[Exact | None]) -> Exact | None:
    """The tightest of some limits, among which None is no limit."""
    return min((limit for limit in limits if limit is not None), default=None)
