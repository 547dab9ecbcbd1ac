"""Unlabelled amounts that stand apart from their matrix, with the names in between, as Julia's tutorials have them."""

from collections.abc import Iterator
from itertools import product

from tui.files.layouts.panel import Panel
from tui.files.layouts.parts import Amounts, Parts
from tui.files.layouts.tableau import describe_edges, doubt_of_shape
from tui.files.words import rim_word


def apart_offers(panel: Panel, panels: list[Panel], decimal: str) -> Iterator[Parts]:
    matrix = panel.matrix
    if matrix is None or not (matrix.row_names or matrix.column_names):
        return
    grid = matrix.grid
    lines = [line.amounts for other in panels for line in other.lines]
    for other in panels:
        if other is not panel and other.matrix and 1 in other.matrix.grid.shape:
            block = other.block
            lines.append(Amounts.at(other.sheet, list(product(block.rows, block.columns))))
    downs = [line for line in lines if line.grid.rows == grid.rows and len(line.grid.columns) == 1]
    acrosses = [line for line in lines if line.grid.columns == grid.columns and len(line.grid.rows) == 1]
    if len(downs) != 1 or len(acrosses) != 1:
        return
    supply, demand = downs[0], acrosses[0]
    if rim_word(supply.label)[0] == "demand" or rim_word(demand.label)[0] == "supply":
        return
    name, description = describe_edges(grid, supply.grid, demand.grid)
    doubt = doubt_of_shape(supply, demand, decimal)
    yield Parts(name, description, 2, supply, demand, {"r": grid}, matrix.row_names, matrix.column_names, doubt=doubt)
