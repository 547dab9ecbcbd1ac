"""Where one cell's numbers come from."""

from engine.model.problem import Cell
from engine.model.tableau import lines_of
from engine.stages.start.steps import Allocation, Penalties, RussellScores
from tui.lessons.inspection import about_cell
from tui.lessons.start.scenes import penalty_sum, russell_sum
from tui.words.numbers import num
from tui.words.voice import capital, voice_of


def inspect_board(step: Penalties | Allocation | RussellScores, cell: Cell) -> str:
    if not step.tableau.direction(cell):
        return about_cell(step, cell)
    return about_cell(step, cell, _on_board(step, cell))


def _on_board(step: Penalties | Allocation | RussellScores, cell: Cell) -> str:
    board, voice, lines = step.board, voice_of(step.tableau), lines_of(cell)
    if cell in board.amounts:
        return f"It has been given {num(board.amounts[cell])}."
    if crossed := [line for line in lines if board.crossed(line)]:
        return f"It stays empty, with {voice.lines(crossed)} crossed out."
    if step.tableau.direction(cell) < 0:
        return "The starting rule does not fill it."
    left = [board.left(line) for line in lines]
    text = f"It could take min({num(left[0])}, {num(left[1])}) = {num(min(left))}."
    if isinstance(step, RussellScores):
        return f"{text} Its score is {russell_sum(step, cell)}."
    if isinstance(step, Penalties):
        text += "".join(
            f" {capital(voice.line(line))} has the penalty {penalty_sum(step, line)}."
            for line in lines
            if line in step.penalties
        )
    return text
