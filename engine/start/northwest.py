"""The corner rule: always the open cell nearest the top left."""

from collections.abc import Callable

from engine.start.board import Board, Pick


def northwest(_: Board) -> Callable[[Board], Pick]:
    return lambda board: Pick([next(board.open_cells())], "corner")
