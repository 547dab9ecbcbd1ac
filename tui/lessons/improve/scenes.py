"""Scenes of the Improve stage."""

from dataclasses import replace

from engine.model.numbers import magnitude
from engine.model.problem import Cell
from engine.model.tableau import Line
from engine.stages.improve.pricing import Prices
from engine.stages.improve.steps import (
    Duals,
    Entering,
    ImproveStep,
    Leaving,
    LoopFound,
    OtherOptimum,
    Pivot,
    Pricing,
    Slide,
    Verdict,
)
from tui.figures.entry import Entry
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.lessons import arithmetic
from tui.lessons.arithmetic import unbroken
from tui.lessons.tableaux import amounts_view, duals_margin, loaded, marked, plan_view, pointed, with_loop, with_margin
from tui.words.numbers import decimal, exactly, num, term, units
from tui.words.text import counted, listed
from tui.words.voice import voice_of


def basis_view(prices: Prices) -> TableauView:
    return with_margin(amounts_view(prices.basis.tableau, prices.basis.amounts), duals_margin(prices))


def priced_view(prices: Prices) -> TableauView:
    tableau = prices.basis.tableau

    def test_value(cell: Cell) -> Entry:
        value = prices.test_value(cell)
        return Entry(num(value), "bad" if tableau.problem.sign * value < 0 else "muted")

    return with_margin(amounts_view(tableau, prices.basis.amounts, test_value), duals_margin(prices))


def duals(step: Duals) -> Scene:
    prices, voice, problem = step.prices, voice_of(step.tableau), step.tableau.problem
    rows, key = step.tableau.rows, next(iter(problem.tables))
    what = voice.cost if problem.linear else "rate"
    text = (
        f"Set {unbroken('u = 0')} on {voice.rows[prices.zero_row]},"
        f" and make {unbroken('u + v')} equal the {what} on every basic cell"
    )
    text += ". " if problem.linear else f", once for each of {listed(problem.tables)}. For {key}: "
    chain = []
    for node, parent, cell in [b for b in prices.basis.branches(prices.zero_row) if step.tableau.direction(b[2])][:3]:
        known, found = (getattr((prices.u + prices.v)[at], key) for at in (parent, node))
        name = f"u({voice.rows[node]})" if node < rows else f"v({voice.columns[node - rows]})"
        chain.append(unbroken(f"{name} = {num(getattr(step.tableau.rates(cell), key))} − {term(known)} = {num(found)}"))
    text += ", ".join(chain) + (", and so on." if len(prices.basis.amounts) > 3 else ".")
    row = prices.zero_row
    view = replace(
        basis_view(prices), lit_lines=(Line("row", row),), look_at=next(c for c in prices.basis.amounts if c[0] == row)
    )
    return Scene("u and v", text, view)


def pricing(step: Pricing) -> Scene:
    prices, voice, cell = step.prices, voice_of(step.tableau), step.example
    title = f"{voice.test.capitalize()}s"
    if cell is None:
        return Scene(title, "Every open cell is basic, so there is no other cell to test.", priced_view(prices))
    text = f"Each empty cell gets a {voice.test}, {arithmetic.test_formula(prices)}"
    if step.tableau.problem.linear:
        text += (
            f": what one unit there would do to Z. For {voice.cell(cell)} it is {arithmetic.test_value(prices, cell)}."
        )
    else:
        text += (
            f", where a prime means the rate less u and v. At {voice.cell(cell)},"
            f" {arithmetic.reduced_rates(prices, cell)},"
        )
        text += f" which gives {arithmetic.test_value(prices, cell)}."
    many = {0: "None is", 1: "One is"}.get(step.improving, f"{step.improving} are")
    return Scene(title, f"{text} {many} {voice.negative}.", replace(priced_view(prices), lit=(cell,)))


def entering(step: Entering) -> Scene:
    prices, voice, cell = step.prices, voice_of(step.tableau), step.cell
    name, value = voice.cell(cell), arithmetic.test_value(prices, cell)
    if step.passed_over:
        other, z = step.passed_over
        harm = "its loop has no end" if z is None else f"its full pivot would give Z {exactly(z)}, no better than now"
        text = f"The paper's rule would pivot on {voice.cell(other)}, but {harm}. "
        if step.rule == "detour":
            text += f"The safe rule takes {name} instead, whose full pivot {voice.lowers} Z."
        else:
            text += (
                f"No full pivot {voice.lowers} Z, so the safe rule goes only part of the way round the loop of {name}."
            )
    elif step.rule == "bland":
        text = (
            "Many pivots in a row have moved nothing. Bland's rule, which cannot cycle,"
            f" takes the first {voice.negative}"
        )
        text += f" cell: {name}, with {value}."
    else:
        text = f"{name} enters: its {voice.test}, {value}, is the most {voice.negative}."
    if step.decision.tie:
        text += f" It ties with {voice.cells(other for other in step.decision.options if other != cell)}."
    view = marked(priced_view(prices), {cell: Entry(f"★ {num(prices.test_value(cell))}", "accent")})
    return Scene(f"{name} enters", text, view)


def loop_found(step: LoopFound) -> Scene:
    voice, loop, problem = voice_of(step.tableau), step.loop, step.tableau.problem
    text = f"To keep every row and column total, goods must move round a loop of {len(loop.cells)} corners: ★ and basic"
    text += " cells, gaining (+) and giving (−) by turns."
    text += " ★ holds a surplus, so it grows by going below zero." * (loop.signs[0] < 0)
    change = step.prices.reduced(loop.cells[0])
    effects = [f"{'Z' if problem.linear else key.upper()} by {num(getattr(change, key))}" for key in problem.tables]
    text += f" Each unit moved changes {listed(effects)}."
    return Scene(
        f"The loop of {voice.cell(loop.cells[0])}",
        text,
        with_loop(basis_view(step.prices), loop, step.prices.basis.amounts),
    )


def leaving(step: Leaving) -> Scene:
    voice, amounts = voice_of(step.tableau), step.prices.basis.amounts
    held = [num(magnitude(amounts[cell])) for cell in step.loop.shrinking]
    most = f"min({', '.join(held[:8])}{', …' * (len(held) > 8)}) = " * (len(held) > 1) + units(step.amount)
    surplus = any(step.tableau.direction(cell) < 0 for cell in step.loop.cells[1:])
    text = f"No {'amount may pass through' if surplus else '− corner may go below'} zero, so the loop can carry {most}."
    name = voice.cell(step.cell)
    text += f" That empties {name}, which leaves." if step.amount else f" {name} is empty already, and leaves."
    if step.decision.tie:
        text += (
            f" It ties with {voice.cells(c for c in step.decision.options if c != step.cell)},"
            " where a zero stays basic."
        )
    return Scene(
        f"{voice.cell(step.cell)} leaves", text, with_loop(basis_view(step.prices), step.loop, amounts, step.cell)
    )


def pivot(step: Pivot) -> Scene:
    voice, problem, before = voice_of(step.tableau), step.tableau.problem, step.prices.basis.plan.z
    cell = step.loop.cells[0]
    text = (
        f"Move {units(step.amount)} round the loop: {voice.cell(cell)} is now basic,"
        f" and {voice.cell(step.leaving)} is not."
    )
    gain = problem.sign * (before - step.plan.z)
    if not step.amount:
        text += " Nothing moves, so Z is unchanged; but the new basis has new u and v."
    elif gain > 0 and problem.linear:
        text += (
            f" Z {voice.falls} by {num(step.amount)}·{num(magnitude(step.prices.test_value(cell)))}"
            f" = {num(gain)}, from {num(before)}."
        )
    elif gain > 0:
        text += f" Z {voice.falls} from {decimal(before)} to {decimal(step.plan.z)}."
    else:
        moved = f"{voice.rises} from {decimal(before)} to {decimal(step.plan.z)}" if gain else "ends where it began"
        text += f" But Z {moved}! It improved at first, then turned: the test value knows only the slope at the start."
    amounts = step.basis.amounts
    changed = {corner: loaded(amounts[corner], "accent") for corner in step.loop.cells if corner in amounts}
    view = marked(amounts_view(step.tableau, amounts), changed | {cell: pointed(changed[cell])})
    return Scene(f"Pivot {step.number}", text, replace(view, lit=(cell,)))


def _moved_view(step: ImproveStep) -> TableauView:
    return plan_view(step.tableau, step.plan, step.prices.basis.plan)


def slide(step: Slide) -> Scene:
    voice = voice_of(step.tableau)
    text = (
        f"After h units, {arithmetic.z_along(step.edge)}. It is {voice.lowest} where its slope is zero,"
        f" at h {exactly(step.amount)}"
    )
    text += "." if step.loop.limit is None else f", short of the {num(step.loop.limit)} that the loop can carry."
    return Scene("Slide part of the way", text, _moved_view(step))


def verdict(step: Verdict) -> Scene:
    voice, after = voice_of(step.tableau), f"after {counted(step.pivots, 'pivot')}" if step.pivots else "as it stands"
    if step.outcome == "edge":
        text = (
            "This plan lies inside an edge, between two corner plans,"
            " so it has no basis to test and the pivots end here."
        )
        return Scene("Inside an edge", f"{text} The next stage asks whether any plan does better.", _moved_view(step))
    if step.outcome == "cycles":
        lap = " → ".join(map(decimal, step.cycle[:6])) + " → …" * (len(step.cycle) > 6)
        text = f"This basis has come up before, so the paper's rule would go round for ever: Z = {lap}."
        return Scene(
            "The rule cycles", f"{text} The safe rule avoids this.", amounts_view(step.tableau, step.basis.amounts)
        )
    if step.outcome == "endless" and step.loop:
        text = "No corner of this loop ever runs out, so no cell can leave and the pivots end here."
        view = with_loop(basis_view(step.prices), step.loop, step.basis.amounts)
        return Scene("A loop with no end", f"{text} The next stage asks whether there is an optimum at all.", view)
    text = f"No {voice.test} is {voice.negative}, so the plan "
    if step.outcome == "local":
        text += (
            f"passes the paper's test {after}. The test sees only the slopes beside a plan,"
            " so at best it proves a local optimum."
        )
        return Scene("The test is passed", f"{text} The next stage checks every other plan.", priced_view(step.prices))
    text += f"is optimal {after}."
    if step.loop is None:
        return Scene("Optimal", f"{text} It is the only optimal plan.", priced_view(step.prices))
    text += (
        f" It is not the only one: {voice.cell(step.loop.cells[0])} has a {voice.test} of 0,"
        " so its loop changes nothing."
    )
    return Scene("Optimal", text, with_loop(priced_view(step.prices), step.loop, step.basis.amounts))


def other_optimum(step: OtherOptimum) -> Scene:
    text = f"Moving {units(step.amount)} round that loop gives another plan with the same Z."
    return Scene("Another optimal plan", f"{text} Any mixture of the two is optimal too.", _moved_view(step))
