"""Every model as one balanced tableau, so that one pivot routine serves them all.

A dummy column holds each row's slack and a dummy row each column's. A "<=" line's dummy cell is an ordinary
cell; a ">=" line's holds a negative amount, its surplus; an "=" line's is closed. When both dummy lines exist
and the flow is free, the cell where they cross carries the flow.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from engine.model.numbers import Rational, common_denominator, quotient
from engine.model.plan import Rates, rates_of
from engine.model.problem import Cell, Problem

_DIRECTIONS = {"=": 0, "<=": 1, ">=": -1}
NO_RATES = Rates(0, 0, 0)


class Line(NamedTuple):
    axis: Literal["row", "column"]
    number: int

    def holds(self, cell: Cell) -> bool:
        return cell[self.axis == "column"] == self.number


class Notation(NamedTuple):
    """Conventions that change no number of a walk. Each step's tableau carries them to whoever shows it."""

    # Reduced costs are written u + v − c.
    reversed_signs: bool = False
    # A basic zero is written ε.
    epsilon: bool = False
    # The margins hold u and v. The stepping-stone method has none.
    duals: bool = True


def lines_of(cell: Cell) -> tuple[Line, Line]:
    return Line("row", cell[0]), Line("column", cell[1])


class Tableau:
    """`directions[i][j]` is 1 where the amount is ≥ 0, −1 where it is ≤ 0, and 0 where the cell is closed."""

    def __init__(
        self,
        problem: Problem,
        amounts: tuple[Sequence[Rational], Sequence[Rational]] | None = None,
        notation: Notation | None = None,
    ) -> None:
        """`amounts` replaces the supplies and demands by balanced "=" ones."""
        self.problem, self.notation = problem, notation or Notation()
        supply, demand = map(list, amounts or (problem.supply, problem.demand))
        directions = [list(row) for row in problem.open]
        if amounts is None:
            _add_dummies(problem, supply, demand, directions)
        self.supply, self.demand = tuple(supply), tuple(demand)
        self.directions = tuple(map(tuple, directions))
        self.rows, self.columns = len(supply), len(demand)

    def __repr__(self) -> str:
        return f"<Tableau {self.rows}×{self.columns}>"

    @property
    def has_dummy(self) -> bool:
        return (self.rows, self.columns) != self.problem.shape

    def is_dummy(self, cell: Cell) -> bool:
        return cell[0] >= len(self.problem.supply) or cell[1] >= len(self.problem.demand)

    def direction(self, cell: Cell) -> int:
        return self.directions[cell[0]][cell[1]]

    def open_cells(self) -> Iterator[Cell]:
        return ((i, j) for i, row in enumerate(self.directions) for j, direction in enumerate(row) if direction)

    def lines(self) -> list[Line]:
        return [Line("row", i) for i in range(self.rows)] + [Line("column", j) for j in range(self.columns)]

    def rates(self, cell: Cell) -> Rates:
        return NO_RATES if self.is_dummy(cell) or not self.direction(cell) else rates_of(self.problem, cell)

    def cost(self, cell: Cell) -> Rational:
        """c = r + s/t."""
        r, s, t = self.rates(cell)
        return quotient(r * t + s, t) if t else r

    def measure(self, rate: str, cell: Cell) -> Rational:
        """The cell's c, r, s or t."""
        value: Rational = self.cost(cell) if rate == "c" else getattr(self.rates(cell), rate)
        return value

    @cached_property
    def whole_rates(self) -> tuple[int, tuple[list[list[int]], ...]]:
        """A scale, and the r, s and t tables multiplied by it: pricing in integers is many times faster."""
        rows, columns = self.problem.shape
        given = self.problem.tables
        tables = [[[x or 0 for x in row] for row in given.get(key, ())] for key in Rates._fields]
        scale = common_denominator(x for table in tables for row in table for x in set(row))
        zeros = [0] * self.columns
        return scale, tuple(
            [[int(x * scale) for x in row] + zeros[columns:] for row in table] + [zeros] * (self.rows - rows)
            if table
            else [zeros] * self.rows
            for table in tables
        )


def _add_dummies(problem: Problem, supply: list[Rational], demand: list[Rational], directions: list[list[int]]) -> None:
    row_slack, column_slack = ([_DIRECTIONS[relation] for relation in side] for side in problem.relations)
    total_supply, total_demand = sum(supply), sum(demand)
    flow = problem.flow
    if flow is None and not (any(row_slack) and any(column_slack)):
        flow = total_demand if any(row_slack) else total_supply
    if any(row_slack):
        demand.append(total_supply - (flow or 0))
        for row, direction in zip(directions, row_slack, strict=True):
            row.append(direction)
    if any(column_slack):
        supply.append(total_demand - (flow or 0))
        directions.append(column_slack + [int(flow is None)] * any(row_slack))
