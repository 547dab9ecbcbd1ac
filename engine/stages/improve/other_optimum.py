"""Whether a problem with plain costs has a second optimal plan.

A zero reduced cost is not proof: in a degenerate plan its loop may carry nothing, and yet a loop through several
such cells may carry something. So this looks for any loop of zero-cost cells that can move.
"""

from engine.model.basis import Loop
from engine.model.problem import Cell
from engine.stages.improve.pricing import Prices


def costless_loop(prices: Prices) -> Loop | None:
    basis, tableau = prices.basis, prices.basis.tableau
    free = [cell for _, cell in prices.scores(below=1)]
    # An arc says that the cell's amount can rise (row to column) or fall (column to row).
    arcs: dict[int, list[tuple[int, Cell]]] = {node: [] for node in range(tableau.rows + tableau.columns)}
    for cell in free:
        row, column = cell[0], tableau.rows + cell[1]
        if basis.can_rise(cell) != 0:
            arcs[row].append((column, cell))
        if basis.can_fall(cell) != 0:
            arcs[column].append((row, cell))
    reached: dict[int, dict[int, tuple[Cell, ...]]] = {}
    for cell in free:
        if cell in basis.amounts:
            continue
        row, column, direction = cell[0], tableau.rows + cell[1], basis.direction(cell)
        tail, head = (row, column) if direction > 0 else (column, row)
        if head not in reached:
            reached[head] = _paths_from(head, arcs)
        if tail in reached[head]:
            return Loop.through((cell, *reached[head][tail]), direction, basis.room)
    return None


def _paths_from(origin: int, arcs: dict[int, list[tuple[int, Cell]]]) -> dict[int, tuple[Cell, ...]]:
    paths: dict[int, tuple[Cell, ...]] = {origin: ()}
    queue = [origin]
    for node in queue:
        for neighbour, cell in arcs[node]:
            if neighbour not in paths:
                paths[neighbour] = (*paths[node], cell)
                queue.append(neighbour)
    return paths
