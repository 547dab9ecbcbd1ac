"""Where one cell's numbers come from, at one step."""

from engine import Step
from engine.improve.pricing import Prices
from engine.problem import Cell
from engine.steps.certify import DualProof
from engine.steps.improve import ImproveStep
from engine.steps.paradox import ExtraUnits, MatrixM, ProcedureStep, ShadowPrices
from engine.steps.start import Allocation, Penalties, RussellScores
from engine.tableau import lines_of
from tui.render import arithmetic
from tui.render.numbers import decimal, exactly, num, term
from tui.render.scenes.matrix import largest_lambda
from tui.render.scenes.start import penalty_sum, russell_sum
from tui.render.text import listed
from tui.render.voice import capital, voice_of


def explain_cell(step: Step, cell: Cell) -> str:
    tableau = step.tableau
    sentences = [_what_it_is(step, cell)]
    if isinstance(step, ShadowPrices | MatrixM | ProcedureStep | ExtraUnits):
        sentences.append(_in_matrix(step, cell))
    elif not tableau.direction(cell):
        pass
    elif isinstance(step, Penalties | Allocation | RussellScores):
        sentences.append(_on_board(step, cell))
    elif isinstance(step, ImproveStep | DualProof) and step.plan is step.prices.basis.plan:
        sentences += [_carried(step, cell), _priced(step.prices, cell)]
    else:
        sentences.append(_carried(step, cell))
    return " ".join(filter(None, sentences))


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


def _carried(step: Step, cell: Cell) -> str:
    if step.plan is None or cell not in step.plan.amounts:
        return ""
    amount, problem, rates = step.plan.amounts[cell], step.tableau.problem, step.tableau.rates(cell)
    shares = (
        f"{term(amount)}·{term(getattr(rates, key))} = {decimal(amount * getattr(rates, key))}"
        f" to {'Z' if problem.linear else key.upper()}"
        for key in problem.tables
    )
    return f"It carries {exactly(amount).removeprefix('= ')}, which adds {listed(shares)}."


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


def _priced(prices: Prices, cell: Cell) -> str:
    problem, voice = prices.basis.tableau.problem, voice_of(prices.basis.tableau)
    if cell in prices.basis.amounts:
        return (
            "It is basic, so u + v matches it:"
            f" {'; '.join(arithmetic.shadow_price(prices, cell, key) for key in problem.tables)}."
        )
    primes = "" if problem.linear else f"Less u and v: {arithmetic.reduced_rates(prices, cell)}. "
    return f"{primes}Its {voice.test} is {arithmetic.test_formula(prices)} = {arithmetic.test_value(prices, cell)}."


def _in_matrix(step: ShadowPrices | MatrixM | ProcedureStep | ExtraUnits, cell: Cell) -> str:
    matrix = step.matrix
    if matrix.at(cell) is None:
        return "No open routes join its source to its destination, so it has no shadow price."
    prices = ", ".join(
        f"U{'¹²³'['rst'.index(key)] * (not matrix.problem.linear)} ="
        f" {arithmetic.shadow_price(matrix.prices, cell, key)}"
        for key in matrix.problem.tables
    )
    return f"{prices}. M = {arithmetic.m_entry(matrix, cell)}. {largest_lambda(matrix.extra(cell).length)}"
