"""Where one cell's numbers come from."""

from engine.model.problem import Cell
from engine.stages.hungarian.square import times_covered
from engine.stages.hungarian.steps import Assigned, Covered, HungarianStep, Paired, Reduced, Regrets, Shifted
from tui.lessons.hungarian.scenes import regret_sum, shift_sum
from tui.lessons.hungarian.views import entry_text, square_voice
from tui.words.numbers import num, term

_COVERS = ("No line covers it", "One line covers it", "Two lines cross on it")


def about_pair(step: HungarianStep, cell: Cell, *sentences: str) -> str:
    """What the pair is, and then whatever a lesson has to add."""
    problem = step.tableau.problem
    if step.square.entry(cell) is None:
        return "This pair is forbidden. It has no number, so it can never become a zero."
    if cell[0] >= problem.shape[0] or cell[1] >= problem.shape[1]:
        what = "This is no real pair: it stands for being left over, and adds nothing to Z."
    else:
        what = f"Its {square_voice(step).cost} is {num(problem.tables['r'].at(*cell))}."
    return " ".join([what, *sentences])


def _so_far(step: HungarianStep, cell: Cell) -> str:
    square, (row, column) = step.square, cell
    start = "That" if square.top is None else "Its regret"
    parts = " − ".join(map(term, (square.costs[row][column] or 0, square.off_rows[row], square.off_columns[column])))
    return f"{start}, less what its row and its column have lost, is {parts} = {entry_text(square, cell)}."


def inspect_regret(step: Regrets, cell: Cell) -> str:
    return about_pair(step, cell, f"Its regret is {regret_sum(step, cell)}.")


def inspect_reduced(step: Reduced, cell: Cell) -> str:
    least = step.least[cell[0] if step.axis == "row" else cell[1]]
    change = f"{entry_text(step.before, cell)} − {term(least)} = {entry_text(step.square, cell)}"
    return about_pair(step, cell, f"The least entry in its {step.axis} was {num(least)}, so it becomes {change}.")


def inspect_covered(step: Covered, cell: Cell) -> str:
    return about_pair(step, cell, _so_far(step, cell), f"{_COVERS[times_covered(cell, step.lines)]}.")


def inspect_shifted(step: Shifted, cell: Cell) -> str:
    times = times_covered(cell, step.lines)
    change = f"stays {entry_text(step.square, cell)}" if times == 1 else f"becomes {shift_sum(step, cell)}"
    return about_pair(step, cell, f"{_COVERS[times]}, so it {change}.")


def inspect_paired(step: Paired, cell: Cell) -> str:
    pairs = (*step.earlier, step.cell)
    if cell in pairs:
        state = "It is assigned."
    elif rival := next((pair for pair in pairs if pair[0] == cell[0] or pair[1] == cell[1]), None):
        state = f"It is ruled out by {square_voice(step).cell(rival)}."
    else:
        state = "It is a zero that is still free." if step.square.entry(cell) == 0 else "Only a zero can be assigned."
    return about_pair(step, cell, _so_far(step, cell), state)


def inspect_assigned(step: Assigned, cell: Cell) -> str:
    if cell in step.pairs:
        return about_pair(step, cell, "It is assigned.")
    if entry := step.square.entry(cell):
        return about_pair(step, cell, f"Any assignment that uses it is worse by at least {num(entry)}, its last entry.")
    return about_pair(step, cell, "It ended as a zero, but is not needed.")
