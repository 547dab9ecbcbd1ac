"""The tableau while it is being filled: what every starting rule shares."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType

from engine.model.numbers import Rational, tidy
from engine.model.problem import Cell
from engine.model.tableau import Line, Tableau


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

    def filled(self, cell: Cell, amount: Rational, crossed: tuple[Line, ...]) -> Board:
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
