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
    problem, voice = prices.basis.tableau.problem, voice_of(prices.basis.tableau)
    if cell in prices.basis.amounts:
        return (
            "It is basic, so u + v matches it:"
            f" {'; '.join(arithmetic.shadow_price(prices, cell, key) for key in problem.tables)}."
        )
    primes = "" if problem.linear else f"Less u and v: {arithmetic.reduced_rates(prices, cell)}. "
    return f"{primes}Its {voice.test} is {arithmetic.test_formula(prices)} = {arithmetic.test_value(prices, cell)}."
