"""What can be said of a cell at any step."""

from engine import Step
from engine.model.problem import Cell
from tui.lessons import arithmetic
from tui.words.numbers import decimal, exactly, num, term
from tui.words.text import listed
from tui.words.voice import voice_of


def about_cell(step: Step, cell: Cell, *sentences: str) -> str:
    """What the cell is, and then whatever a lesson has to add."""
    return " ".join(filter(None, [_what_it_is(step, cell), *sentences]))


def inspect_plan(step: Step, cell: Cell) -> str:
    """For a step that shows just a plan, or just the problem."""
    return about_cell(step, cell, carried(step, cell))


def _what_it_is(step: Step, cell: Cell) -> str:
    tableau, voice = step.tableau, voice_of(step.tableau)
    if not tableau.direction(cell):
        return (
            "This line must be met exactly, so it has no slack."
            if tableau.is_dummy(cell)
            else "This route is forbidden."
        )
    if tableau.is_dummy(cell):
        what = "the total flow" if cell == tableau.problem.shape else "what its line leaves unused"
        return (
            "This is no real route: it counts"
            f" {what if tableau.direction(cell) > 0 else 'its line’s surplus, as a negative'}."
        )
    rates = tableau.rates(cell)
    if tableau.problem.linear:
        return f"Its {voice.cost} is {num(rates.r)} a unit."
    given = ", ".join(arithmetic.unbroken(f"{key} = {num(getattr(rates, key))}") for key in tableau.problem.tables)
    return f"{given}, so c = {arithmetic.ratio_cost(tableau, cell)}."


def carried(step: Step, cell: Cell) -> str:
    if step.plan is None or cell not in step.plan.amounts:
        return ""
    amount, problem, rates = step.plan.amounts[cell], step.tableau.problem, step.tableau.rates(cell)
    shares = (
        f"{term(amount)}·{term(getattr(rates, key))} = {decimal(amount * getattr(rates, key))}"
        f" to {'Z' if problem.linear else key.upper()}"
        for key in problem.tables
    )
    return f"It carries {exactly(amount).removeprefix('= ')}, which adds {listed(shares)}."
