"""What can be said of a cell at any step."""

from engine import Step
from engine.model.problem import Cell
from engine.model.tableau import Tableau
from tui.lessons import arithmetic
from tui.words.numbers import equals, exactly, num, term
from tui.words.text import listed
from tui.words.voice import voice_of


def about_cell(step: Step, cell: Cell, *sentences: str) -> str:
    """What the cell is, and then whatever a lesson has to add."""
    return " ".join(filter(None, [_what_it_is(step, cell), *sentences]))


def inspect_plan(step: Step, cell: Cell) -> str:
    """For a step that shows just a plan, or just the problem."""
    return about_cell(step, cell, carried(step, cell))


def _what_it_is(step: Step, cell: Cell) -> str:
    tableau, voice, problem = step.tableau, voice_of(step.tableau), step.tableau.problem
    if tableau.is_dummy(cell):
        return _about_dummy(tableau, cell)
    if not tableau.direction(cell):
        return "This route is forbidden."
    rates = tableau.rates(cell)
    if problem.objective.has_ratio:
        given = ", ".join(arithmetic.unbroken(f"{key} = {num(getattr(rates, key))}") for key in problem.tables)
        sentences = [f"{given}, so c = {arithmetic.ratio_cost(tableau, cell)}."]
    else:
        sentences = [f"Its {voice.cost} is {num(rates.r)} a unit."]
    if charge := problem.charge_of(cell):
        sentences.append(f"Using it at all brings a charge of {num(charge)}.")
    if bounds := _bounds_in_words(tableau, cell):
        sentences.append(f"It must carry {bounds}.")
    return " ".join(sentences)


def _about_dummy(tableau: Tableau, cell: Cell) -> str:
    direction, upper = tableau.direction(cell), tableau.upper(cell)
    if cell == tableau.problem.shape:
        return "This is no real route: it counts the total flow." if direction else "The total flow is fixed."
    if not direction:
        return "This line must be met exactly, so it has no slack."
    if direction < 0:
        return "This is no real route: it counts its line’s surplus, as a negative."
    limit = "" if upper is None else f", which its range limits to {num(upper)}"
    return f"This is no real route: it counts what its line leaves unused{limit}."


def _bounds_in_words(tableau: Tableau, cell: Cell) -> str:
    lower, upper = tableau.lower(cell), tableau.upper(cell)
    if upper is None:
        return f"at least {num(lower)}" if lower else ""
    if lower == upper:
        return f"exactly {num(upper)}"
    return f"from {num(lower)} to {num(upper)}" if lower else f"at most {num(upper)}"


def carried(step: Step, cell: Cell) -> str:
    if step.plan is None or cell not in step.plan.amounts:
        return ""
    amount, problem, rates = step.plan.amounts[cell], step.tableau.problem, step.tableau.rates(cell)
    shares = []
    for key in problem.tables:
        rate, total = getattr(rates, key), key.upper() if problem.objective.has_ratio else "Z"
        shares.append(f"{term(amount)}·{term(rate)} {equals(amount * rate)} to {total}")
    return f"It carries {exactly(amount).removeprefix('= ')}, which adds {listed(shares)}."
