"""Taking goods off the cells that may not have them, when a starting rule ran into a dead end.

This is the textbook's prohibitive cost M, kept symbolic: each unit on a closed cell, or above a cell's upper bound,
costs one M, and only the multiples of M are priced. Such a cell is "borrowed" until it leaves the basis.
"""

from collections.abc import Generator

from engine.model.basis import Basis, Loop
from engine.model.numbers import Rational
from engine.model.problem import Cell
from engine.stages.start.steps import Reroute
from engine.stages.step import Step


def reroute(basis: Basis) -> Generator[Step, None, Basis]:
    """The problem must have a plan."""
    borrowed = frozenset(cell for cell in basis.amounts if _is_borrowed(basis, cell))
    while any(excess(basis, cell) for cell in borrowed):
        loop = _helpful_loop(basis, borrowed)
        leaving = next((cell for cell in loop.blocking if cell in borrowed), loop.blocking[0])
        yield Reroute(basis.tableau, None, basis, borrowed, loop, leaving)
        basis, borrowed = basis.pivot(loop, leaving), borrowed - {leaving}
    return basis


def excess(basis: Basis, cell: Cell) -> Rational:
    """What a cell holds above the most that it may."""
    room = basis.can_rise(cell)
    return 0 if room is None else max(0, -room)


def _is_borrowed(basis: Basis, cell: Cell) -> bool:
    if basis.tableau.direction(cell) > 0:
        return excess(basis, cell) > 0
    return basis.amounts[cell] >= 0


def _helpful_loop(basis: Basis, borrowed: frozenset[Cell]) -> Loop:
    def room(cell: Cell, sign: int) -> Rational | None:
        if cell not in borrowed:
            return basis.room(cell, sign)
        return None if sign > 0 else excess(basis, cell)

    def loop_of(cell: Cell) -> Loop:
        return Loop.through(basis.corners(cell), basis.direction(cell), room)

    tableau = basis.tableau
    u, v = basis.duals(lambda cell: 1 if cell in borrowed else 0, 0)
    helpful = [(i, j) for i, j in basis.outsiders() if basis.direction((i, j)) * (u[i] + v[j]) > 0]
    cheapest_first = sorted(helpful, key=lambda cell: tableau.problem.sign * tableau.cost(cell))
    # Prefer a loop that moves something. Failing that, the first cell is Bland's choice, so this cannot cycle.
    return next((loop for loop in map(loop_of, cheapest_first) if loop.limit), None) or loop_of(helpful[0])
