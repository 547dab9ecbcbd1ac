"""A basis is a spanning tree over the rows and columns: it gives the duals, the loops and the pivots."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from engine.model.numbers import Rational, magnitude, tidy
from engine.model.plan import Edge, Plan
from engine.model.problem import Cell
from engine.model.tableau import Tableau


@dataclass(frozen=True)
class Loop:
    """A closed path of corners, the entering cell first. `limit` is None when nothing stops the move."""

    cells: tuple[Cell, ...]
    signs: tuple[int, ...]
    shrinking: tuple[Cell, ...]
    limit: Rational | None

    @property
    def moves(self) -> dict[Cell, int]:
        return dict(zip(self.cells, self.signs, strict=True))


class Basis:
    """The basic cells and their amounts. Node i is row i, and node `rows + j` is column j.

    Where forbidden routes split the tableau in parts, a closed cell holding 0 joins them; no loop passes through it.
    """

    def __init__(self, tableau: Tableau, amounts: Mapping[Cell, Rational]) -> None:
        self.tableau = tableau
        self.amounts: Mapping[Cell, Rational] = MappingProxyType(dict(sorted(amounts.items())))

    def __repr__(self) -> str:
        return f"Basis({dict(self.amounts)})"

    @cached_property
    def plan(self) -> Plan:
        return Plan.of(self.tableau.problem, self.amounts)

    @property
    def busiest_row(self) -> int:
        counts = [0] * self.tableau.rows
        for i, _ in self.amounts:
            counts[i] += 1
        return counts.index(max(counts))

    def branches(self, root: int) -> list[tuple[int, int, Cell]]:
        """Each (node, its parent, the cell between them), in an order that has parents first."""
        rows = self.tableau.rows
        neighbours: list[list[tuple[int, Cell]]] = [[] for _ in range(rows + self.tableau.columns)]
        for cell in self.amounts:
            neighbours[cell[0]].append((rows + cell[1], cell))
            neighbours[rows + cell[1]].append((cell[0], cell))
        found = [(node, root, cell) for node, cell in neighbours[root]]
        for node, parent, _ in found:
            found += [(child, node, cell) for child, cell in neighbours[node] if child != parent]
        return found

    def duals(self, rate: Callable[[Cell], Rational], zero_row: int) -> tuple[list[Rational], list[Rational]]:
        """u and v with u + v = rate on every basic cell."""
        values: list[Rational] = [0] * (self.tableau.rows + self.tableau.columns)
        for node, parent, cell in self.branches(zero_row):
            values[node] = tidy(rate(cell) - values[parent])
        return values[: self.tableau.rows], values[self.tableau.rows :]

    @cached_property
    def _parents(self) -> dict[int, tuple[int, Cell]]:
        return {node: (parent, cell) for node, parent, cell in self.branches(0)}

    def path(self, row: int, column: int) -> list[Cell]:
        """The basic cells that lead from a row to a column."""
        down, up = self._to_root(row), self._to_root(self.tableau.rows + column)
        while down and up and down[-1] == up[-1]:
            down.pop()
            up.pop()
        return down + up[::-1]

    def _to_root(self, node: int) -> list[Cell]:
        cells = []
        while node:
            node, cell = self._parents[node]
            cells.append(cell)
        return cells

    def loop(self, entering: Cell, borrowed: Collection[Cell] = ()) -> Loop:
        return self.loop_through((entering, *self.path(*entering)), borrowed)

    def loop_through(self, cells: tuple[Cell, ...], borrowed: Collection[Cell] = ()) -> Loop:
        """`borrowed` cells hold a positive amount for now, although they may not in a plan."""
        first = self.tableau.direction(cells[0])
        signs = tuple(first * (-1) ** corner for corner in range(len(cells)))
        shrinking = tuple(
            cell
            for cell, sign in zip(cells, signs, strict=True)
            if sign * (1 if cell in borrowed else self.tableau.direction(cell)) < 0
        )
        return Loop(cells, signs, shrinking, min((magnitude(self.amounts[cell]) for cell in shrinking), default=None))

    def blocking(self, loop: Loop) -> tuple[Cell, ...]:
        """The cells that empty first; any of them may leave."""
        return tuple(sorted(cell for cell in loop.shrinking if magnitude(self.amounts[cell]) == loop.limit))

    def edge(self, loop: Loop) -> Edge:
        return Edge(self.tableau.problem, self.plan, loop.moves, loop.limit)

    def moved(self, moves: Mapping[Cell, int], units: Rational) -> dict[Cell, Rational]:
        return {
            **self.amounts,
            **{cell: tidy(self.amounts.get(cell, 0) + sign * units) for cell, sign in moves.items()},
        }

    def pivot(self, loop: Loop, leaving: Cell) -> Basis:
        amounts = self.moved(loop.moves, magnitude(self.amounts[leaving]))
        del amounts[leaving]
        return Basis(self.tableau, amounts)


class Forest:
    """Which rows and columns some cells already connect."""

    def __init__(self, tableau: Tableau) -> None:
        self._rows = tableau.rows
        self._leaders = list(range(tableau.rows + tableau.columns))

    def _leader(self, node: int) -> int:
        while self._leaders[node] != node:
            self._leaders[node] = self._leaders[self._leaders[node]]
            node = self._leaders[node]
        return node

    def join(self, cell: Cell) -> bool:
        """Add a cell; False if it would close a loop."""
        row, column = self._leader(cell[0]), self._leader(self._rows + cell[1])
        self._leaders[row] = column
        return row != column


def span(tableau: Tableau, amounts: Mapping[Cell, Rational], spare: Iterable[Cell]) -> Basis:
    """Fill a corner plan up to a basis with zeros, taken from `spare` in order."""
    forest, filled = Forest(tableau), dict(amounts)
    for cell in amounts:
        forest.join(cell)
    bridges = [(0, j) for j in range(tableau.columns)] + [(i, 0) for i in range(tableau.rows)]
    for cells in (spare, bridges):
        for cell in cells:
            if len(filled) == tableau.rows + tableau.columns - 1:
                break
            if forest.join(cell):
                filled[cell] = 0
    return Basis(tableau, filled)
