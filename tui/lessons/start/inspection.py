"""Where one cell's numbers come from."""

from engine.model.problem import Cell
from engine.model.tableau import lines_of
from engine.stages.start.steps import Allocation, LowerBounds, Penalties, RussellScores
from tui.lessons.arithmetic import least_of, unbroken
from tui.lessons.inspection import about_cell
from tui.lessons.start.views import penalty_sum, russell_sum
from tui.words.numbers import num
from tui.words.voice import capital, voice_of

BoardStep = Penalties | Allocation | RussellScores | LowerBounds


def inspect_board(step: BoardStep, cell: Cell) -> str:
    return about_cell(step, cell, _on_board(step, cell))


def inspect_penalties(step: Penalties, cell: Cell) -> str:
    voice = voice_of(step.tableau)
    lines = [line for line in lines_of(cell) if line in step.penalties and step.board.is_open(cell)]
    sums = (f"{capital(voice.line(line))} has the penalty {unbroken(penalty_sum(step, line))}." for line in lines)
    return about_cell(step, cell, _on_board(step, cell), *sums)


def inspect_scores(step: RussellScores, cell: Cell) -> str:
    score = f"Its score is {russell_sum(step, cell)}." if step.board.is_open(cell) else ""
    return about_cell(step, cell, _on_board(step, cell), score)


def _on_board(step: BoardStep, cell: Cell) -> str:
    board, voice, held = step.board, voice_of(step.tableau), step.board.holds(cell)
    if not step.tableau.direction(cell):
        return f"For now, {num(held)} is parked on it." if held else ""
    if cell in board.amounts:
        return f"It has been given {voice.amount(held)}."
    if cell in board.full:
        return "It is full."
    if crossed := [line for line in lines_of(cell) if board.crossed(line)]:
        return f"It stays {'at its lower bound' if held else 'empty'}, with {voice.lines(crossed)} crossed out."
    if step.tableau.direction(cell) < 0:
        return "The starting rule does not fill it."
    if board.waits(cell):
        return "It is left until the real routes are done."
    most = f"{least_of(list(map(num, board.caps(cell))))} = {num(board.most(cell))}"
    return f"It could take {most} more." if held else f"It could take {most}."
