"""Row minima and column minima: finish one line at a time, always on its best open cell."""

from collections.abc import Callable

from engine.model.tableau import lines_of
from engine.stages.start.board import Board
from engine.stages.start.picking import Pick, best_of, ranked, still_open


def row_minima(empty: Board) -> Callable[[Board], Pick]:
    return _line_by_line(empty, side=0)


def column_minima(empty: Board) -> Callable[[Board], Pick]:
    return _line_by_line(empty, side=1)


def _line_by_line(empty: Board, side: int) -> Callable[[Board], Pick]:
    """`side` is the place of the line's number in a cell: 0 for rows, 1 for columns."""
    # The sort is stable, so each line keeps its cells from best to worst.
    ranking = sorted(ranked(empty), key=lambda entry: entry[1][side])

    def pick(board: Board) -> Pick:
        _, first = next(still_open(board, ranking))
        line = lines_of(first)[side]
        cells = best_of(entry for entry in still_open(board, ranking) if line.holds(entry[1]))
        return Pick(cells, "in_line", lines=dict.fromkeys(cells, line))

    return pick
