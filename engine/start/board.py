"""The tableau while it is being filled: what every starting rule shares."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import NamedTuple

from engine.choices import Chooser
from engine.numbers import Rational, tidy
from engine.problem import Cell
from engine.steps import Step
from engine.steps.start import Allocation, Reason
from engine.tableau import Line, Tableau, lines_of


@dataclass(frozen=True, eq=False)
class Board:
    """`rate` names what the rule compares (c, r, s or t); `sign` is −1 when higher is better."""

    tableau: Tableau = field(repr=False)
    rate: str
    sign: int
    amounts: Mapping[Cell, Rational]
    supply_left: tuple[Rational, ...]
    demand_left: tuple[Rational, ...]
    rows: tuple[int, ...]
    columns: tuple[int, ...]

    @classmethod
    def empty(cls, tableau: Tableau, rate: str) -> Board:
        sign = 1 if rate == "t" else tableau.problem.sign
        rows, columns = tuple(range(tableau.rows)), tuple(range(tableau.columns))
        return cls(tableau, rate, sign, MappingProxyType({}), tableau.supply, tableau.demand, rows, columns)

    def value(self, cell: Cell) -> Rational:
        return self.tableau.measure(self.rate, cell)

    def left(self, line: Line) -> Rational:
        return (self.supply_left if line.axis == "row" else self.demand_left)[line.number]

    def crossed(self, line: Line) -> bool:
        return line.number not in (self.rows if line.axis == "row" else self.columns)

    def open_cells(self) -> Iterator[Cell]:
        directions = self.tableau.directions
        return ((i, j) for i in self.rows for j in self.columns if directions[i][j] > 0)

    def _with(self, cell: Cell, amount: Rational, crossed: tuple[Line, ...]) -> Board:
        supply, demand = list(self.supply_left), list(self.demand_left)
        supply[cell[0]], demand[cell[1]] = tidy(supply[cell[0]] - amount), tidy(demand[cell[1]] - amount)
        return replace(
            self,
            amounts=MappingProxyType({**self.amounts, cell: amount}),
            supply_left=tuple(supply),
            demand_left=tuple(demand),
            rows=tuple(i for i in self.rows if ("row", i) not in crossed),
            columns=tuple(j for j in self.columns if ("column", j) not in crossed),
        )

    def allocate(self, pick: Pick, chooser: Chooser, amount: Rational | None = None) -> Allocation:
        """Fill one cell and cross out one line, so that the filled cells end up as a spanning tree."""
        decision = chooser.decide(pick.cells)
        row, column = lines = lines_of(decision.chosen)
        if amount is None:
            amount = min(self.left(row), self.left(column))
        others = {row: len(self.rows) - 1, column: len(self.columns) - 1}
        used_up = [line for line in lines if self.left(line) == amount and others[line]]
        crossing = chooser.decide(used_up) if used_up else None
        after = self._with(decision.chosen, amount, (crossing.chosen,) if crossing else lines)
        line = pick.lines.get(decision.chosen)
        return Allocation(self.tableau, None, self, after, decision, amount, pick.reason, crossing, line)


class Pick(NamedTuple):
    """A rule's next move: the equally good cells, the step that shows the working, and each cell's line."""

    cells: list[Cell]
    reason: Reason
    working: Step | None = None
    lines: Mapping[Cell, Line] = MappingProxyType({})


# A rule is prepared once for the empty board, then asked for a move while any cell is open.
Rule = Callable[[Board], Callable[[Board], Pick]]


def ranked(board: Board) -> list[tuple[Rational, Cell]]:
    """The open cells from best to worst, each with its value signed so that lower is better."""
    values = [(board.sign * board.value(cell), cell) for cell in board.open_cells()]
    # Floats settle most comparisons quickly; the exact value settles the rest.
    return sorted(values, key=lambda entry: (float(entry[0]), entry))


def best_of(entries: Iterator[tuple[Rational, Cell]]) -> list[Cell]:
    """The leading cells of a ranking that tie for first place."""
    best, first = next(entries)
    cells = [first]
    for value, cell in entries:
        if value != best:
            break
        cells.append(cell)
    return cells


def still_open(board: Board, ranking: list[tuple[Rational, Cell]]) -> Iterator[tuple[Rational, Cell]]:
    rows, columns = set(board.rows), set(board.columns)
    return (entry for entry in ranking if entry[1][0] in rows and entry[1][1] in columns)
