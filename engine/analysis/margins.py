"""Shadow prices and ranges for plain costs, from shortest paths in the residual graph.

Moving a line's amount forces its link to carry more or less, and the cheapest way to make up for that is the shortest
path back. Its cost is the price, and the largest flow over all such paths is how long the price holds. A route's cost
can move until some cycle through the route pays: that is, by the shortest path between its ends that avoids it.
No basis is chosen, so all this is as true of a degenerate plan as of any other.
"""

from functools import cache, cached_property

import numpy as np

from engine.analysis.costs import beyond_any_path, whole_costs
from engine.analysis.lines import Sides
from engine.analysis.paths import Arcs, Array, Pipes, all_distances, distances, settle
from engine.analysis.residual import Residual
from engine.analysis.worth import RouteWorth
from engine.model.numbers import Rational, quotient
from engine.model.plan import Plan
from engine.model.problem import Cell, Problem
from engine.model.surd import Exact
from engine.model.tableau import Line

# Up to this many trees, one pass gives all the distances between them sooner than a search from each.
_FEW_TREES = 400
_CHEAP_CHORDS_FOR_A_NODE = 6


class Improvable(Exception):
    """A cycle pays. A large problem is solved to a tolerance, so this can be so of a plan that `solve` gave."""


class Margins:
    def __init__(self, problem: Problem, plan: Plan, sides: Sides) -> None:
        self._costs, self._scale = whole_costs(problem)
        self._far = beyond_any_path(self._costs)
        self._problem, self._minimising = problem, problem.sign > 0
        self.graph = graph = Residual(problem, plan, sides, self._costs)
        lifts, paying = settle(graph.chords.between(graph.trees), graph.tree_count)
        if paying:
            raise Improvable
        self.chords, self._potentials = graph.chords, graph.potentials
        self._lift(lifts)
        self._choose_prices()
        self._potential_of: list[int] = self._potentials.tolist()
        self._tree_of: list[int] = graph.trees.tolist()
        self._from_tree = cache(self._distances_from_tree)
        self._money = cache(self._in_money)
        self._toward = cache(self._shortest_paths)

    def _lift(self, by_tree: Array) -> None:
        lifts = by_tree[self.graph.trees]
        self.chords, self._potentials = self.chords.reduced(lifts), self._potentials + lifts

    def _search(self, arcs: Arcs, starts: object) -> Array:
        return distances(arcs.between(self.graph.trees), self.graph.tree_count, starts, self._far)

    def _choose_prices(self) -> None:
        """A degenerate plan has many sets of prices. Take those of one more supply and one less demand."""
        to_hub = self._search(self.chords.reversed(), self.graph.trees[self.graph.source])
        reached = to_hub < self._far
        self._lift(-np.minimum(to_hub, to_hub[reached].max()))
        # Where that move leaves no plan, take the price of the opposite one.
        onward = self._search(self.chords, reached)
        self._lift(np.minimum(onward, onward[onward < self._far].max()))

    def _in_money(self, whole: int) -> Rational:
        signed = whole if self._minimising else -whole
        return signed if self._scale == 1 else quotient(signed, self._scale)

    def _gap(self, tail: int, head: int) -> int:
        return self._potential_of[head] - self._potential_of[tail]

    def price(self, line: Line) -> Rational:
        return self._money(-self._gap(*self.graph.line_link(line)))

    @property
    def flow_price(self) -> Rational:
        return self._money(self._gap(self.graph.source, self.graph.sink))

    def stretch(self, line: Line, way: int) -> tuple[Rational, Exact | None] | None:
        """The change in Z for each unit that the line's total is forced up (1) or down (−1), and for how many."""
        tail, head = self.graph.line_link(line)
        start, end = (head, tail) if way > 0 else (tail, head)
        node, hub = min(start, end), max(start, end)
        distance, pipes = self._toward(hub, inward=end == hub)
        if distance[node] >= self._far:
            return None
        return self._money(distance[node] + self._gap(start, end)), pipes.largest_flow(node, hub)

    def _shortest_paths(self, hub: int, inward: bool) -> tuple[list[int], Pipes]:
        """Each node's distance to the hub or from it, and the arcs of all those paths, turned toward the hub."""
        graph = self.graph
        toward = self.chords if inward else self.chords.reversed()
        distance = self._search(toward.reversed(), graph.trees[hub])[graph.trees]
        on_a_path = distance[toward.tails] == toward.costs + distance[toward.heads]
        arcs = toward.only(on_a_path & (distance[toward.tails] < self._far)).pairs() + graph.tree_arcs
        rooms = {(tail, head): graph.room(tail, head) if inward else graph.room(head, tail) for tail, head in arcs}
        return distance.tolist(), Pipes(rooms)

    def route(self, cell: Cell) -> RouteWorth:
        graph = self.graph
        row, column = graph.route_link(cell)
        level = self._gap(row, column)
        low = high = None
        if graph.has_arc(row, column) and (back := self._detour(column, row)) < self._far:
            low = self._money(level - back)
        if cell in graph.plan.amounts and graph.has_arc(column, row):
            forth = self._detour(row, column)
            high = self._money(level + forth) if forth < self._far else None
        reduced = self._money(int(self._costs[cell]) - level)
        return self._worth(low, high, reduced)

    def all_routes(self) -> list[list[RouteWorth | None]]:
        """As `route` gives them, with None where forbidden. The empty routes, which are nearly all, go in bulk."""
        graph, problem, money, far = self.graph, self._problem, self._money, self._far
        rows, columns = problem.shape
        if graph.tree_count > _FEW_TREES:
            return [
                [self.route((i, j)) if usable[j] else None for j in range(columns)]
                for i, usable in enumerate(problem.open)
            ]
        between_trees = all_distances(self.chords.between(graph.trees), graph.tree_count, far)
        backs = between_trees[np.ix_(graph.trees[rows : graph.source], graph.trees[:rows])].T
        levels = self._potentials[rows : graph.source] - self._potentials[:rows, None]
        limited = (backs < far) & graph.empty_with_room
        table: list[list[RouteWorth | None]] = []
        for row in zip(
            problem.open, limited.tolist(), (levels - backs).tolist(), (self._costs - levels).tolist(), strict=True
        ):
            table.append([])
            for usable, has_end, end, reduced in zip(*row, strict=True):
                table[-1].append(self._worth(money(end) if has_end else None, None, money(reduced)) if usable else None)
        for i, j in graph.plan.amounts:
            table[i][j] = self.route((i, j))
        return table

    def _worth(self, low: Rational | None, high: Rational | None, reduced: Rational) -> RouteWorth:
        """Profits were negated to find them, which turned the ends round."""
        return RouteWorth(low, high, reduced) if self._minimising else RouteWorth(high, low, reduced)

    def _detour(self, start: int, end: int) -> int:
        """The shortest path between a route's ends that does not take the route."""
        graph = self.graph
        if graph.parent[start] != end and graph.parent[end] != start:
            return self._from_tree(self._tree_of[start])[self._tree_of[end]]
        # Without the route, its tree falls in two.
        groups = graph.trees.copy()
        groups[graph.subtree(start if graph.parent[start] == end else end)] = graph.tree_count
        for chords, sure_up_to in (self._cheap_chords, (self.chords, self._far)):
            found = distances(chords.between(groups), graph.tree_count + 1, groups[start], self._far, groups[end])
            if found[groups[end]] <= sure_up_to:
                break
        return int(found[groups[end]])

    @cached_property
    def _cheap_chords(self) -> tuple[Arcs, int]:
        """Most detours need only these. One that is no longer than the dearest of them cannot gain by any other."""
        count = _CHEAP_CHORDS_FOR_A_NODE * self.graph.count
        if len(self.chords.costs) <= count:
            return self.chords, self._far
        dearest = int(np.partition(self.chords.costs, count)[count])
        return self.chords.only(self.chords.costs <= dearest), dearest

    def _distances_from_tree(self, tree: int) -> list[int]:
        found: list[int] = self._search(self.chords, tree).tolist()
        return found
