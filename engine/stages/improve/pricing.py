"""The duals of a basis, and the test value that they give each cell."""

from __future__ import annotations

from dataclasses import dataclass, field

from engine.model.basis import Basis
from engine.model.numbers import Rational, common_denominator, tidy
from engine.model.plan import Rates
from engine.model.problem import Cell


@dataclass(frozen=True, eq=False)
class Prices:
    """Holds only u and v; a table of test values for every pivot would not fit in memory at 100×100."""

    basis: Basis = field(repr=False)
    zero_row: int
    u: tuple[Rates, ...]
    v: tuple[Rates, ...]

    @classmethod
    def of(cls, basis: Basis, zero_row: int | None = None) -> Prices:
        row = basis.busiest_row if zero_row is None or zero_row >= basis.tableau.rows else zero_row
        rates = {cell: basis.tableau.rates(cell) for cell in basis.amounts}
        u_r, v_r = basis.duals(lambda cell: rates[cell].r, row)
        u_s, v_s = basis.duals(lambda cell: rates[cell].s, row)
        u_t, v_t = basis.duals(lambda cell: rates[cell].t, row)
        return cls(basis, row, tuple(map(Rates, u_r, u_s, u_t)), tuple(map(Rates, v_r, v_s, v_t)))

    def shadow(self, cell: Cell) -> Rates:
        """u + v."""
        u, v = self.u[cell[0]], self.v[cell[1]]
        return Rates(tidy(u.r + v.r), tidy(u.s + v.s), tidy(u.t + v.t))

    def reduced(self, cell: Cell) -> Rates:
        """r′, s′ and t′: what one more unit on this cell, or one more of surplus, does to R, S and T."""
        tableau = self.basis.tableau
        pairs = zip(tableau.rates(cell), self.shadow(cell), strict=True)
        return Rates(*(tidy(tableau.direction(cell) * (rate - shadow)) for rate, shadow in pairs))

    @property
    def _weights(self) -> Rates:
        _, s, t = self.basis.plan.rational_totals
        return Rates(t * t, t, -s)

    def test_value(self, cell: Cell) -> Rational:
        """r′·T² + s′·T − t′·S. With plain costs this is the reduced cost."""
        return _weighted(self._weights, self.reduced(cell))

    def promise(self, cell: Cell) -> Rational:
        """The test value, signed so that it is above 0 if the cell's one possible move would improve Z."""
        wanted = 1 if cell in self.basis.at_upper else -1
        return wanted * self.basis.tableau.problem.sign * self.test_value(cell)

    def scores(self, below: int = 0) -> list[tuple[int, Cell]]:
        """The cells whose score is < `below`, in reading order. A score is −`promise`, scaled to a whole number."""
        tableau = self.basis.tableau
        scale, tables = tableau.whole_rates
        factor = common_denominator(self._weights) * tableau.problem.sign
        weights = Rates(*(weight * factor for weight in self._weights))
        wr, ws, wt = map(int, weights)
        u, v = ([int(_weighted(weights, duals) * scale) for duals in side] for side in (self.u, self.v))
        found = []
        for i, (ui, directions, rs, ss, ts) in enumerate(zip(u, self._directions(), *tables, strict=True)):
            row = [
                d * (r * wr + s * ws + t * wt - ui - vj)
                for d, r, s, t, vj in zip(directions, rs, ss, ts, v, strict=True)
            ]
            if min(row) < below:
                found += [(score, (i, j)) for j, score in enumerate(row) if score < below and directions[j]]
        return found

    def _directions(self) -> list[list[int]]:
        """`Basis.direction` for every cell at once."""
        basis = self.basis
        directions = [list(row) for row in basis.tableau.directions]
        for i, j in basis.at_upper | basis.tableau.pinned:
            directions[i][j] = basis.direction((i, j))
        return directions


def _weighted(weights: Rates, rates: Rates) -> Rational:
    return tidy(weights.r * rates.r + weights.s * rates.s + weights.t * rates.t)
