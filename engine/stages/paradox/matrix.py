"""Matrix M: what shipping λ more from a source and to a destination does to Z, on one basis."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from itertools import cycle

from engine.model.numbers import Rational, tidy
from engine.model.plan import Edge, Rates
from engine.model.problem import Cell
from engine.stages.improve.pricing import Prices


class Matrix:
    """`values[i][j]` is None where the path between the two lines would need a route that it cannot use."""

    def __init__(self, prices: Prices, lam: Rational) -> None:
        self.prices, self.lam = prices, lam
        self.basis, self.problem = prices.basis, prices.basis.tableau.problem
        parts, first_column = self._parts(), len(prices.u)
        _, s, t = self.basis.plan.rational_totals
        self.values: tuple[tuple[Rational | None, ...], ...] = tuple(
            tuple(
                _entry(lam, s, t, u.r + v.r, u.s + v.s, u.t + v.t) if parts[row] == parts[column] else None
                for column, v in enumerate(prices.v, first_column)
            )
            for row, u in enumerate(prices.u)
        )

    def _parts(self) -> dict[int, int]:
        """A label for each line's node, shared by the lines that usable basic cells join."""
        parts = {0: 0}
        for node, parent, cell in self.basis.branches(0):
            is_unpaid = self.problem.charge_of(cell) and not self.basis.amounts[cell]
            is_usable = self.basis.tableau.direction(cell) and not is_unpaid
            parts[node] = parts[parent] if is_usable else node
        return parts

    def __repr__(self) -> str:
        return f"<Matrix M, λ = {self.lam}>"

    def at(self, cell: Cell) -> Rational | None:
        return self.values[cell[0]][cell[1]]

    def shadow(self, cell: Cell) -> Rates | None:
        return None if self.at(cell) is None else self.prices.shadow(cell)

    @cached_property
    def promising(self) -> Mapping[Cell, Rational | None]:
        """The cells whose M says that Z improves (negative, when minimising), each with the largest λ it allows."""
        sign, found = self.problem.sign, {}
        for i, row in enumerate(self.values):
            if columns := [j for j, value in enumerate(row) if value and sign * value < 0]:
                limits = self._largest_lambdas(i)
                found.update({(i, j): limits[j] for j in columns})
        return found

    def _largest_lambdas(self, row: int) -> list[Rational | None]:
        """On the way from the row to a column, a cell entered from its row takes λ, and any other gives up λ."""
        rows = self.basis.tableau.rows
        limits: list[Rational | None] = [None] * (rows + self.basis.tableau.columns)
        for node, parent, cell in self.basis.branches(row):
            limit = limits[parent]
            room = self.basis.can_fall(cell) if node < rows else self.basis.can_rise(cell)
            limits[node] = room if limit is None or (room is not None and room < limit) else limit
        return limits[rows:]

    def extra(self, cell: Cell) -> Edge:
        """The plans that ship more from the cell's source and to its destination."""
        moves = dict(zip(self.basis.path(*cell), cycle((1, -1))))
        return Edge(self.problem, self.basis.plan, moves, self._largest_lambdas(cell[0])[cell[1]])

    def usable_units(self, cell: Cell) -> Rational:
        """λ, or as much of it as the basis allows."""
        limit = self.promising[cell]
        return self.lam if limit is None else min(self.lam, limit)

    @cached_property
    def example(self) -> Cell | None:
        """The promising cell most worth showing: one that really improves Z, if any does."""
        sign, (_, s, t) = self.problem.sign, self.basis.plan.rational_totals
        ranked = sorted(self.promising, key=lambda cell: sign * (self.at(cell) or 0))
        real = (c for c in ranked if sign * _entry(self.usable_units(c), s, t, *self.prices.shadow(c)) < 0)
        return next(real, ranked[0] if ranked else None)


def _entry(lam: Rational, s: Rational, t: Rational, u1: Rational, u2: Rational, u3: Rational) -> Rational:
    return tidy(lam * (t * (t + lam * u3) * u1 + t * u2 - s * u3))
