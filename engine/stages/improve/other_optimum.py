"""Whether a linear problem has a second optimal plan.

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
        if basis.amounts.get(cell) or tableau.direction(cell) > 0:
            arcs[row].append((column, cell))
        if basis.amounts.get(cell) or tableau.direction(cell) < 0:
            arcs[column].append((row, cell))
    reached: dict[int, dict[int, tuple[Cell, ...]]] = {}
    for cell in free:
        if cell in basis.amounts:
            continue
        tail, head = (cell[0], tableau.rows + cell[1])[:: tableau.direction(cell)]
        if head not in reached:
            reached[head] = _paths_from(head, arcs)
        if tail in reached[head]:
            return basis.loop_through((cell, *reached[head][tail]))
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
