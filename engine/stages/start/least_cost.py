"""The best open cell, repeatedly. It is also FCPM's rule for maximising."""

from collections.abc import Callable

from engine.stages.start.board import Board
from engine.stages.start.picking import Pick, best_of, ranked, still_open


def least_cost(empty: Board) -> Callable[[Board], Pick]:
    ranking = ranked(empty)
    return lambda board: Pick(best_of(still_open(board, ranking)), "cheapest")
