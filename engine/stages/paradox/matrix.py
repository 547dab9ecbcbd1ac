"""Matrix M: what shipping λ more from a source and to a destination does to Z, on one basis."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from engine.model.numbers import Rational, tidy
from engine.model.plan import Edge, Rates
from engine.model.problem import Cell
from engine.stages.improve.pricing import Prices


class Matrix:
    """`values[i][j]` is None where forbidden routes leave no path between the two lines."""

    def __init__(self, prices: Prices, lam: Rational) -> None:
        self.prices, self.lam = prices, lam
        self.basis, self.problem = prices.basis, prices.basis.tableau.problem
        parts = {0: 0}
        for node, parent, cell in self.basis.branches(0):
            parts[node] = parts[parent] if self.basis.tableau.direction(cell) else node
        rows = len(prices.u)
        _, s, t = self.basis.plan.rational_totals
        self.values: tuple[tuple[Rational | None, ...], ...] = tuple(
            tuple(
                _entry(lam, s, t, ur + vr, us + vs, ut + vt) if parts[i] == parts[j] else None
                for j, (vr, vs, vt) in enumerate(prices.v, rows)
            )
            for i, (ur, us, ut) in enumerate(prices.u)
        )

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
        """On the way from the row to a column, every cell entered from its column gives up λ."""
        rows = self.basis.tableau.rows
        limits: list[Rational | None] = [None] * (rows + self.basis.tableau.columns)
        for node, parent, cell in self.basis.branches(row):
            limit = limits[parent]
            if node < rows and (limit is None or self.basis.amounts[cell] < limit):
                limit = self.basis.amounts[cell]
            limits[node] = limit
        return limits[rows:]

    def extra(self, cell: Cell) -> Edge:
        """The plans that ship more from the cell's source and to its destination."""
        moves = {corner: (-1) ** k for k, corner in enumerate(self.basis.path(*cell))}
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
