"""Where one cell's numbers come from."""

from engine.model.problem import Cell
from engine.stages.certify.steps import DualProof
from engine.stages.improve.pricing import Prices
from engine.stages.improve.steps import ImproveStep
from tui.lessons import arithmetic
from tui.lessons.inspection import about_cell, carried, inspect_plan
from tui.words.voice import voice_of


def inspect_prices(step: ImproveStep | DualProof, cell: Cell) -> str:
    """After a move the prices are those of the plan before it, and say nothing of this one."""
    if not step.tableau.direction(cell) or step.plan is not step.prices.basis.plan:
        return inspect_plan(step, cell)
    return about_cell(step, cell, carried(step, cell), _priced(step.prices, cell))


def _priced(prices: Prices, cell: Cell) -> str:
    basis, tableau = prices.basis, prices.basis.tableau
    voice, problem = voice_of(tableau), tableau.problem
    if cell in basis.amounts:
        if not tableau.notation.duals:
            return "It is basic: a stone that loops may turn on."
        sums = "; ".join(arithmetic.shadow_price(prices, cell, key) for key in problem.tables)
        return f"It is basic, so u + v matches it: {sums}."
    if not basis.direction(cell):
        return "It cannot move, so it needs no test."
    formula = f"{arithmetic.test_formula(prices)} = "
    sentences = []
    if problem.objective.has_ratio:
        sentences.append(f"{', '.join(arithmetic.reduced_rates(prices, cell))}.")
    elif not tableau.notation.duals:
        formula = ""
    sentences.append(f"Its {voice.test} is {formula}{arithmetic.test_value(prices, cell)}.")
    if cell in basis.at_upper:
        sentences.append(f"It can only fall, which helps if that is {voice.unpromising}.")
    return " ".join(sentences)
