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
        u, v = zip(*(basis.duals({c: x[k] for c, x in rates.items()}.__getitem__, row) for k in range(3)), strict=True)
        return cls(basis, row, tuple(map(Rates, *u)), tuple(map(Rates, *v)))

    def shadow(self, cell: Cell) -> Rates:
        """u + v."""
        u, v = self.u[cell[0]], self.v[cell[1]]
        return Rates(tidy(u.r + v.r), tidy(u.s + v.s), tidy(u.t + v.t))

    def reduced(self, cell: Cell) -> Rates:
        """r′, s′ and t′: what one unit round this cell's loop does to R, S and T."""
        tableau = self.basis.tableau
        pairs = zip(tableau.rates(cell), self.shadow(cell), strict=True)
        return Rates(*(tidy(tableau.direction(cell) * (rate - shadow)) for rate, shadow in pairs))

    @property
    def _weights(self) -> Rates:
        _, s, t = self.basis.plan.rational_totals
        return Rates(t * t, t, -s)

    def test_value(self, cell: Cell) -> Rational:
        """r′·T² + s′·T − t′·S. For a linear problem this is the reduced cost."""
        return _weighted(self._weights, self.reduced(cell))

    def scores(self, below: int = 0) -> list[tuple[int, Cell]]:
        """The open cells whose test value, scaled to a whole number and signed so that less is better, is < `below`."""
        tableau = self.basis.tableau
        scale, tables = tableau.whole_rates
        factor = common_denominator(self._weights) * tableau.problem.sign
        weights = Rates(*(weight * factor for weight in self._weights))
        wr, ws, wt = map(int, weights)
        u, v = ([int(_weighted(weights, duals) * scale) for duals in side] for side in (self.u, self.v))
        found = []
        for i, (ui, directions, rs, ss, ts) in enumerate(zip(u, tableau.directions, *tables, strict=True)):
            row = [
                d * (r * wr + s * ws + t * wt - ui - vj)
                for d, r, s, t, vj in zip(directions, rs, ss, ts, v, strict=True)
            ]
            if min(row) < below:
                found += [(score, (i, j)) for j, score in enumerate(row) if score < below and directions[j]]
        return found


def _weighted(weights: Rates, rates: Rates) -> Rational:
    return tidy(weights.r * rates.r + weights.s * rates.s + weights.t * rates.t)
