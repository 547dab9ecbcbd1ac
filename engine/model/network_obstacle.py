"""Why a network has no plan, told in its own nodes and arcs.

Send as much as the arcs allow. If a node that must be served still falls short, take every node that could pass it
more. All the arcs into that group are full, so the group needs more than it can get.
"""

from collections import defaultdict
from dataclasses import dataclass

from engine.model.network import Arc, Transshipment
from engine.model.numbers import Rational, spell

_NEEDS, _GOODS = -1, -2
_MOST_NAMED = 5
# What more can pass from a node to each of its neighbours.
Room = dict[int, dict[int, Rational]]


@dataclass(frozen=True)
class Cut:
    """On balance the `nodes` must receive `needed` (or send it, if `sending`), and only the `arcs` can carry it."""

    nodes: tuple[int, ...]
    sending: bool
    needed: Rational
    arcs: tuple[Arc, ...]

    def describe(self, network: Transshipment) -> str:
        names = network.names
        must, way = ("send", "out") if self.sending else ("receive", "in")
        need = f"{_listed([names[node] for node in self.nodes])} must {must} {spell(self.needed)}"
        if len(self.nodes) > 1:
            need += " on balance"
        if not self.arcs:
            return f"{need}, but no arc leads {way}."
        arcs = _listed([f"{names[arc.tail]}→{names[arc.head]}" for arc in self.arcs])
        possible = spell(sum(arc.limit or 0 for arc in self.arcs))
        return f"{need}, but the only way {way} is by {arcs}, which can carry {possible}."


def why_no_flow(network: Transshipment) -> str:
    """An empty text if there is a plan."""
    cut = find_cut(network)
    return cut.describe(network) if cut else ""


def find_cut(network: Transshipment) -> Cut | None:
    """None if there is a plan. The smaller side's amounts must be met, so the search starts from there."""
    sending = network.total_supply < network.total_demand
    needs = network.net if sending else tuple(-net for net in network.net)
    ample = network.total_supply + network.total_demand
    room: Room = defaultdict(lambda: defaultdict(int))
    for node, need in enumerate(needs):
        if need > 0:
            room[_NEEDS][node] = need
        else:
            room[node][_GOODS] = -need
    for arc in network.arcs:
        near, far = _ends(arc, sending)
        room[near][far] += ample if arc.limit is None else arc.limit
    while _GOODS in (came_from := _reach(room)):
        _fill(room, came_from)
    group = came_from.keys() - {_NEEDS}
    if not group:
        return None
    crossing = [arc for arc in network.arcs if _ends(arc, sending)[0] in group and _ends(arc, sending)[1] not in group]
    return Cut(tuple(sorted(group)), sending, sum(needs[node] for node in group), tuple(crossing))


def _ends(arc: Arc, sending: bool) -> tuple[int, int]:
    """The end nearer to the nodes that must be served, and the other."""
    return (arc.tail, arc.head) if sending else (arc.head, arc.tail)


def _reach(room: Room) -> dict[int, int]:
    came_from, queue = {_NEEDS: _NEEDS}, [_NEEDS]
    for node in queue:
        for neighbour, left in room[node].items():
            if left and neighbour not in came_from:
                came_from[neighbour] = node
                queue.append(neighbour)
                if neighbour == _GOODS:
                    return came_from
    return came_from


def _fill(room: Room, came_from: dict[int, int]) -> None:
    path, node = [], _GOODS
    while node != _NEEDS:
        path.append((came_from[node], node))
        node = came_from[node]
    amount = min(room[near][far] for near, far in path)
    for near, far in path:
        room[near][far] -= amount
        room[far][near] += amount


def _listed(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1} more"]
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
