"""Taking goods off closed cells, when a starting rule ran into a dead end.

This is the textbook's prohibitive cost M, kept symbolic: only the multiples of M are priced.
"""

from collections.abc import Generator

from engine.model.basis import Basis
from engine.stages.start.steps import Reroute
from engine.stages.step import Step


def reroute(basis: Basis) -> Generator[Step, None, Basis]:
    tableau = basis.tableau
    borrowed = frozenset(cell for cell, x in basis.amounts.items() if tableau.direction(cell) <= 0 <= x)
    while any(basis.amounts[cell] for cell in borrowed):
        u, v = basis.duals(borrowed.__contains__, 0)
        helpful = [
            (i, j)
            for i, j in tableau.open_cells()
            if tableau.directions[i][j] * (u[i] + v[j]) > 0 and (i, j) not in basis.amounts
        ]
        # Prefer a loop that moves something. Failing that, the first cell is Bland's choice, so this cannot cycle.
        loops = (
            basis.loop(cell, borrowed) for cell in sorted(helpful, key=lambda c: tableau.problem.sign * tableau.cost(c))
        )
        loop = next((loop for loop in loops if loop.limit), None) or basis.loop(helpful[0], borrowed)
        blocking = basis.blocking(loop)
        leaving = next((cell for cell in blocking if cell in borrowed), blocking[0])
        yield Reroute(tableau, None, basis, borrowed, loop, leaving)
        basis, borrowed = basis.pivot(loop, leaving), borrowed - {leaving}
    return basis
