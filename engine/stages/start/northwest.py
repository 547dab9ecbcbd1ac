"""The corner rule: always the open cell nearest the top left."""

from collections.abc import Callable

from engine.stages.start.board import Board
from engine.stages.start.picking import Pick


def northwest(_: Board) -> Callable[[Board], Pick]:
    return lambda board: Pick([next(board.open_cells())], "corner")
