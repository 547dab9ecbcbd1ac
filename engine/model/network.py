"""A transshipment network, and the textbook's way of writing it as a tableau.

A node that sends gets a row, and a node that receives gets a column. A node that can pass goods on gets both, with a
buffer added to each: more than could ever pass through. Its own cell costs 0 and holds what is left of the buffer,
so whatever else its column takes in, its row must send out again.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from engine.errors import ProblemError
from engine.model.numbers import Rational, exact, quoted, spell
from engine.model.surd import Exact
from engine.model.table import FORBIDDEN_MARKS, as_list


class Arc(NamedTuple):
    """`tail` and `head` are places in the network's `names`. A `limit` of None is no limit."""

    tail: int
    head: int
    cost: Rational
    limit: Rational | None = None


class Flow(NamedTuple):
    arc: Arc
    amount: Exact


class HasAmounts(Protocol):
    """A plan, as far as a network needs to know it."""

    @property
    def amounts(self) -> Mapping[tuple[int, int], Exact]: ...


@dataclass(frozen=True)
class Transshipment:
    """`net` is each node's supply, or its demand as a negative. `sign` is 1 for costs and −1 for profits."""

    names: tuple[str, ...]
    net: tuple[Rational, ...]
    arcs: tuple[Arc, ...]
    sign: int = 1

    @classmethod
    def read(cls, nodes: object, arcs: object, sign: int = 1) -> Transshipment:
        """From the `nodes` and `arcs` of a problem file. Raises ProblemError."""
        net = _read_nodes(nodes)
        return cls(tuple(net), tuple(net.values()), _read_arcs(arcs, list(net)), sign)

    def to_dict(self) -> dict[str, Any]:
        arcs = []
        for tail, head, cost, limit in self.arcs:
            written: list[str | Rational] = [self.names[tail], self.names[head], cost]
            arcs.append(written if limit is None else [*written, limit])
        return {"nodes": dict(zip(self.names, self.net, strict=True)), "arcs": arcs}

    @cached_property
    def rows(self) -> tuple[int, ...]:
        """The node of each row: those with a supply come first."""
        sending = {arc.tail for arc in self.arcs}
        nodes = [node for node, net in enumerate(self.net) if net > 0 or node in sending]
        return tuple(sorted(nodes, key=lambda node: self.net[node] <= 0))

    @cached_property
    def columns(self) -> tuple[int, ...]:
        """The node of each column: those with a demand come last."""
        receiving = {arc.head for arc in self.arcs}
        nodes = [node for node, net in enumerate(self.net) if net < 0 or node in receiving]
        return tuple(sorted(nodes, key=lambda node: self.net[node] < 0))

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @cached_property
    def passing(self) -> frozenset[int]:
        """The nodes with both a row and a column."""
        return frozenset(self.rows) & frozenset(self.columns)

    @cached_property
    def total_supply(self) -> Rational:
        return sum(net for net in self.net if net > 0)

    @cached_property
    def total_demand(self) -> Rational:
        return -sum(net for net in self.net if net < 0)

    @cached_property
    def buffer(self) -> Rational:
        """All the goods there are, and what can circle on top of them where going round a cycle pays."""
        goods = max(self.total_supply, self.total_demand)
        if self._paying_cycle(self.arcs):
            return goods + sum(arc.limit or 0 for arc in self.arcs)
        return goods

    @cached_property
    def _places(self) -> tuple[dict[int, int], dict[int, int]]:
        return {node: i for i, node in enumerate(self.rows)}, {node: j for j, node in enumerate(self.columns)}

    def cell(self, tail: int, head: int) -> tuple[int, int]:
        """The cell of an arc, or with the same node twice, that node's own cell."""
        row_of, column_of = self._places
        return row_of[tail], column_of[head]

    def is_own_cell(self, cell: tuple[int, int]) -> bool:
        """Whether the cell holds a buffer and is no route."""
        row, column = cell
        return row < len(self.rows) and column < len(self.columns) and self.rows[row] == self.columns[column]

    def tableau_keys(self) -> dict[str, Any]:
        """The tableau, as arguments for Problem."""
        costs = {self.cell(arc.tail, arc.head): arc.cost for arc in self.arcs}
        costs |= {self.cell(node, node): 0 for node in self.passing}
        limits = {self.cell(arc.tail, arc.head): arc.limit for arc in self.arcs if arc.limit is not None}
        spare = self.total_supply - self.total_demand
        keys = {
            "sources": [self.names[node] for node in self.rows],
            "destinations": [self.names[node] for node in self.columns],
            "supply": [self._amount(node, max(self.net[node], 0), at_most=spare > 0) for node in self.rows],
            "demand": [self._amount(node, max(-self.net[node], 0), at_most=spare < 0) for node in self.columns],
            "r": self._table(costs),
        }
        if limits:
            keys["upper"] = self._table(limits)
        return keys

    def _amount(self, node: int, own: Rational, at_most: bool) -> Rational | str:
        """Only a node's own amount may fall short. A buffer that did would make goods vanish or appear."""
        buffer = self.buffer if node in self.passing else 0
        if not own or not at_most:
            return own + buffer
        return f"{spell(buffer)}..{spell(own + buffer)}" if buffer else f"<={spell(own)}"

    def _table(self, entries: Mapping[tuple[int, int], Rational]) -> list[list[Rational | None]]:
        table: list[list[Rational | None]] = [[None] * len(self.columns) for _ in self.rows]
        for (i, j), entry in entries.items():
            table[i][j] = entry
        return table

    def flows(self, plan: HasAmounts) -> tuple[Flow, ...]:
        """The loaded arcs of a plan of the tableau, in the order given, without the buffers."""
        flows = (Flow(arc, plan.amounts.get(self.cell(arc.tail, arc.head), 0)) for arc in self.arcs)
        return tuple(flow for flow in flows if flow.amount)

    def sent(self, plan: HasAmounts) -> tuple[Exact, ...]:
        """What each node sends less what it receives, to set beside `net`."""
        sent: list[Exact] = [0] * len(self.names)
        for arc, amount in self.flows(plan):
            sent[arc.tail] += amount
            sent[arc.head] -= amount
        return tuple(sent)

    @cached_property
    def endless_cycle(self) -> tuple[Arc, ...]:
        """A cycle that pays and has no limit, or (). With one, a network that has a plan has no best plan."""
        return self._paying_cycle(tuple(arc for arc in self.arcs if arc.limit is None))

    def why_unbounded(self) -> str:
        cycle = self.endless_cycle
        path = "→".join(self.names[node] for node in (cycle[0].tail, *(arc.head for arc in cycle)))
        gain = spell(-self.sign * sum(arc.cost for arc in cycle))
        moves = "falls" if self.sign > 0 else "rises"
        return f"Any amount can go round {path}, and Z {moves} by {gain} with each unit that does."

    def _paying_cycle(self, arcs: tuple[Arc, ...]) -> tuple[Arc, ...]:
        """Bellman and Ford: a path that still shortens after as many rounds as there are nodes holds a cycle."""
        arcs = tuple(arc for arc in arcs if arc.tail in self.passing and arc.head in self.passing)
        distance: dict[int, Rational] = dict.fromkeys(self.passing, 0)
        arrival: dict[int, Arc] = {}
        for _ in range(len(self.passing) + 1):
            shortened = None
            for arc in arcs:
                through = distance[arc.tail] + self.sign * arc.cost
                if through < distance[arc.head]:
                    distance[arc.head], arrival[arc.head], shortened = through, arc, arc.head
            if shortened is None:
                return ()
            if cycle := _cycle_behind(shortened, arrival):
                return cycle
        raise AssertionError("a path shortened for ever without a cycle")


def _cycle_behind(node: int, arrival: Mapping[int, Arc]) -> tuple[Arc, ...]:
    """Follow the arcs back from a node. If they come round, that cycle, from its first node on."""
    trail: dict[int, Arc] = {}
    while node in arrival and node not in trail:
        trail[node] = arrival[node]
        node = arrival[node].tail
    if node not in trail:
        return ()
    cycle = list(trail.values())[list(trail).index(node) :][::-1]
    first = cycle.index(min(cycle))
    return tuple(cycle[first:] + cycle[:first])


def _read_nodes(nodes: object) -> dict[str, Rational]:
    if not isinstance(nodes, Mapping):
        found = "it is missing" if nodes is None else f"found {quoted(nodes)}"
        raise ProblemError(f"must give each node's net supply by name, as {{A = 5, B = -5}}, but {found}", "nodes")
    net: dict[str, Rational] = {}
    for index, (key, amount) in enumerate(nodes.items()):
        name = _name(key, "nodes", index)
        if name in net:
            raise ProblemError(f"{quoted(name)} is given twice", "nodes", (index,))
        net[name] = _number(amount, f"the amount of {quoted(name)}", "nodes", index)
    if not any(amount > 0 for amount in net.values()):
        raise ProblemError("no node has a supply; write one as a positive amount", "nodes")
    if not any(amount < 0 for amount in net.values()):
        raise ProblemError("no node has a demand; write one as a negative amount", "nodes")
    return net


def _read_arcs(arcs: object, names: list[str]) -> tuple[Arc, ...]:
    places = {name: place for place, name in enumerate(names)}
    read: dict[tuple[int, int], Arc] = {}
    for index, entry in enumerate(as_list(arcs, "arcs", "arcs")):
        arc = _read_arc(entry, index, places)
        ends = arc.tail, arc.head
        if ends in read:
            raise ProblemError(
                f"{names[arc.tail]}→{names[arc.head]} is entry {list(read).index(ends) + 1} too; a tableau has one"
                " cell for it, so lead the second through a node of its own",
                "arcs",
                (index,),
            )
        read[ends] = arc
    if not read:
        raise ProblemError("is empty", "arcs")
    return tuple(read.values())


def _read_arc(entry: object, index: int, places: Mapping[str, int]) -> Arc:
    if not isinstance(entry, list | tuple) or len(entry) not in (3, 4):
        raise ProblemError("an arc is [from, to, cost], or [from, to, cost, limit]", "arcs", (index,))
    tail, head = (_place(_name(end, "arcs", index), places, index) for end in entry[:2])
    if tail == head:
        raise ProblemError(f"leads from {quoted(entry[0])} to itself", "arcs", (index,))
    cost = _number(entry[2], "its cost", "arcs", index)
    if len(entry) == 3 or entry[3] is None or str(entry[3]).strip().lower() in FORBIDDEN_MARKS:
        return Arc(tail, head, cost)
    limit = _number(entry[3], "its limit", "arcs", index)
    if limit < 0:
        raise ProblemError(f"a limit cannot be negative, but this is {spell(limit)}", "arcs", (index,))
    return Arc(tail, head, cost, limit)


def _place(name: str, places: Mapping[str, int], index: int) -> int:
    if name in places:
        return places[name]
    alike = get_close_matches(name, places, n=1)
    advice = f"did you mean {quoted(alike[0])}?" if alike else "list it there, with 0 if it only passes goods on"
    raise ProblemError(f"{quoted(name)} is not among the nodes; {advice}", "arcs", (index,))


def _name(value: object, key: str, index: int) -> str:
    if type(value) is not int and not isinstance(value, str):
        raise ProblemError(f"a node's name must be text, not {quoted(value)}", key, (index,))
    if not str(value).strip():
        raise ProblemError("a node's name cannot be blank", key, (index,))
    return str(value)


def _number(value: object, what: str, key: str, index: int) -> Rational:
    try:
        return exact(value)
    except ValueError as error:
        raise ProblemError(f"{what}: {error}", key, (index,)) from None
