"""Where one cell's numbers come from."""

from engine.model.problem import Cell
from engine.stages.paradox.steps import ParadoxStep
from tui.lessons.inspection import about_cell
from tui.lessons.paradox.matrix import m_sum, shadow_sum
from tui.words.numbers import num


def inspect_matrix(step: ParadoxStep, cell: Cell) -> str:
    return about_cell(step, cell, _in_matrix(step, cell))


def _in_matrix(step: ParadoxStep, cell: Cell) -> str:
    matrix = step.matrix
    if matrix.at(cell) is None:
        routes = "loaded" if matrix.problem.objective.has_charges else "open"
        return f"No path of {routes} routes joins its source to its destination, so it has no shadow price."
    prices = ", ".join(shadow_sum(matrix, cell, key) for key in matrix.problem.tables)
    limit = matrix.extra(cell).length
    room = "Its path allows any λ." if limit is None else f"Its path allows λ up to {num(limit)}."
    return f"{prices}. {m_sum(matrix, cell)}. {room}"
