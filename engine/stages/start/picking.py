"""What the starting rules share: ranking the open cells, and filling the one that a rule picks."""

from collections.abc import Callable, Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from engine.model.numbers import Rational
from engine.model.problem import Cell
from engine.model.tableau import Line, lines_of
from engine.stages.choices import Chooser
from engine.stages.start.board import Board
from engine.stages.start.steps import Allocation, Reason
from engine.stages.step import Step


class Pick(NamedTuple):
    """A rule's next move: the equally good cells, the step that shows the working, and each cell's line."""

    cells: list[Cell]
    reason: Reason
    working: Step | None = None
    lines: Mapping[Cell, Line] = MappingProxyType({})


# A rule is prepared once for the empty board, then asked for a move while any cell is open.
StartRule = Callable[[Board], Callable[[Board], Pick]]


def ranked(board: Board) -> list[tuple[Rational, Cell]]:
    """The open cells from best to worst, each with its value signed so that lower is better."""
    values = [(board.sign * board.value(cell), cell) for cell in board.open_cells()]
    # Floats settle most comparisons quickly; the exact value settles the rest.
    return sorted(values, key=lambda entry: (float(entry[0]), entry))


def best_of(entries: Iterator[tuple[Rational, Cell]]) -> list[Cell]:
    """The leading cells of a ranking that tie for first place."""
    best, first = next(entries)
    cells = [first]
    for value, cell in entries:
        if value != best:
            break
        cells.append(cell)
    return cells


def still_open(board: Board, ranking: list[tuple[Rational, Cell]]) -> Iterator[tuple[Rational, Cell]]:
    rows, columns = set(board.rows), set(board.columns)
    return (entry for entry in ranking if entry[1][0] in rows and entry[1][1] in columns)


def allocate(board: Board, pick: Pick, chooser: Chooser, amount: Rational | None = None) -> Allocation:
    """Fill one cell and cross out one line, so that the filled cells end up as a spanning tree."""
    decision = chooser.decide(pick.cells)
    row, column = lines = lines_of(decision.chosen)
    if amount is None:
        amount = min(board.left(row), board.left(column))
    others = {row: len(board.rows) - 1, column: len(board.columns) - 1}
    used_up = [line for line in lines if board.left(line) == amount and others[line]]
    crossing = chooser.decide(used_up) if used_up else None
    after = board.filled(decision.chosen, amount, (crossing.chosen,) if crossing else lines)
    line = pick.lines.get(decision.chosen)
    return Allocation(board.tableau, None, board, after, decision, amount, pick.reason, crossing, line)
