"""Vogel's rule: serve first the line that would lose most by missing its best cell."""

from collections.abc import Callable
from itertools import islice
from types import MappingProxyType

from engine.model.numbers import Rational, tidy
from engine.model.problem import Cell
from engine.model.tableau import Line, lines_of
from engine.stages.start.board import Board
from engine.stages.start.picking import Pick, best_of, ranked, still_open
from engine.stages.start.steps import Penalties, Penalty


def vogel(empty: Board) -> Callable[[Board], Pick]:
    ranking = ranked(empty)
    by_line: dict[Line, list[tuple[Rational, Cell]]] = {line: [] for line in empty.tableau.lines()}
    for entry in ranking:
        for line in lines_of(entry[1]):
            by_line[line].append(entry)

    earlier: dict[Line, Penalty] = {}

    def pick(board: Board) -> Pick:
        penalties = {}
        if not board.one_line_left:
            for line, entries in by_line.items():
                if not board.crossed(line) and len(two := list(islice(still_open(board, entries), 2))) == 2:
                    penalties[line] = Penalty(tidy(two[1][0] - two[0][0]), two[0][1], two[1][1])
        if not penalties:
            return Pick(best_of(still_open(board, ranking)), "last_line")
        top = max(penalty.value for penalty in penalties.values())
        largest = tuple(line for line, penalty in penalties.items() if penalty.value == top)
        lines: dict[Cell, Line] = {}
        for line in largest:
            for cell in best_of(still_open(board, by_line[line])):
                lines.setdefault(cell, line)
        changed = tuple(line for line, penalty in penalties.items() if penalty != earlier.get(line))
        working = Penalties(board.tableau, None, board, MappingProxyType(penalties), largest, not earlier, changed)
        earlier.update(penalties)
        return Pick(list(lines), "penalty", lines, penalties=working)

    return pick
