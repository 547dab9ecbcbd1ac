"""Where one cell's numbers come from."""

from engine.model.problem import Cell
from engine.stages.paradox.steps import ExtraUnits, MatrixM, ProcedureStep, ShadowPrices
from tui.lessons import arithmetic
from tui.lessons.inspection import about_cell
from tui.lessons.paradox.matrix import largest_lambda


def inspect_matrix(step: ShadowPrices | MatrixM | ProcedureStep | ExtraUnits, cell: Cell) -> str:
    return about_cell(step, cell, _in_matrix(step, cell))


def _in_matrix(step: ShadowPrices | MatrixM | ProcedureStep | ExtraUnits, cell: Cell) -> str:
    matrix = step.matrix
    if matrix.at(cell) is None:
        return "No open routes join its source to its destination, so it has no shadow price."
    prices = ", ".join(
        f"U{'¹²³'['rst'.index(key)] * (not matrix.problem.linear)} ="
        f" {arithmetic.shadow_price(matrix.prices, cell, key)}"
        for key in matrix.problem.tables
    )
    return f"{prices}. M = {arithmetic.m_entry(matrix, cell)}. {largest_lambda(matrix.extra(cell).length)}"
