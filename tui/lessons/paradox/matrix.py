"""Scenes of the shadow prices and of matrix M."""

from collections.abc import Callable
from dataclasses import replace

from engine.model.numbers import Rational
from engine.model.problem import Cell
from engine.stages.paradox.matrix import Matrix
from engine.stages.paradox.steps import ExtraUnits, MatrixM, ParadoxStep, ShadowPrices
from tui.figures.entry import Entry
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.lessons import arithmetic
from tui.lessons.arithmetic import unbroken
from tui.lessons.tableaux import bare_view, duals_margin, loaded, marked, plan_view, pointed, with_margin
from tui.words.numbers import decimal, equals, num, term, units
from tui.words.voice import voice_of

_UNDEFINED = Entry("–", "muted")


def _numbers_view(matrix: Matrix, value: Callable[[Cell], Entry]) -> TableauView:
    """One number in each cell; the amounts take the place of the rates."""
    tableau, amounts = matrix.basis.tableau, matrix.basis.amounts

    def above(cell: Cell) -> tuple[str, str]:
        return "×" if not tableau.direction(cell) else loaded(amounts[cell]).text if cell in amounts else "", ""

    return replace(
        bare_view(tableau), rates=above, value=lambda cell: _UNDEFINED if matrix.at(cell) is None else value(cell)
    )


def matrix_view(matrix: Matrix) -> TableauView:
    def entry(cell: Cell) -> Entry:
        text = num(matrix.at(cell) or 0)
        return Entry(f"{text} !", "bad") if cell in matrix.promising else Entry(text)

    return _numbers_view(matrix, entry)


def _preamble(step: ParadoxStep) -> str:
    if step.base.amounts != step.plan.amounts:
        return "The optimum lies inside an edge and has no basis, so this stage prices the last corner instead. "
    problem = step.tableau.problem
    if (step.tableau.supply, step.tableau.demand) != (problem.supply, problem.demand):
        return "Could shipping more do better? From here on, the amounts are what the optimum really ships. "
    return "Could shipping more do better? "


def shadow_prices(step: ShadowPrices) -> Scene:
    matrix, voice, key, problem = step.matrix, voice_of(step.tableau), step.rate, step.tableau.problem
    cells = [
        cell
        for cell in ((i, j) for i in range(min(9, step.tableau.rows)) for j in range(min(9, step.tableau.columns)))
        if matrix.at(cell) is not None
    ]
    cell = (
        matrix.example
        or next((c for c in cells if c not in matrix.basis.amounts), None)
        or next(iter(step.plan.amounts))
    )
    total = "Z" if problem.linear else key.upper()
    if step.first:
        text = (
            f"{_preamble(step)}A cell's shadow price, {unbroken('u + v')},"
            f" is what {total} gains if its source supplies one"
        )
        text += " more unit and its destination takes one more, over the basic routes."
    else:
        text = f"The same for {key}: what {total} gains from that extra unit."
    text += f" For {voice.cell(cell)} it is {arithmetic.shadow_price(matrix.prices, cell, key)}."
    view = _numbers_view(matrix, lambda other: Entry(num(getattr(matrix.prices.shadow(other), key))))
    view = with_margin(marked(view, {cell: pointed(view.value(cell))}), duals_margin(matrix.prices, key))
    return Scene("Shadow prices" + f" for {key}" * (not problem.linear), text, view)


def matrix_m(step: MatrixM) -> Scene:
    matrix, voice = step.matrix, voice_of(step.tableau)
    if matrix.problem.linear:
        text = f"{unbroken('M = λ·(u + v)')} is the change in Z from λ more units; here λ = {num(matrix.lam)}."
    else:
        text = (
            "With U¹, U², U³ the three shadow prices, M = λ(T² + λT·U³)·U¹ + λT·U² − λS·U³ has the sign of the change"
        )
        text += f" in Z from λ more units; here {unbroken(f'λ = {num(matrix.lam)}')}."
    if cell := matrix.example:
        count = len(matrix.promising)
        text += f" M has {'one' if count == 1 else count} {voice.negative} {'entry' if count == 1 else 'entries'} (!)."
        text += f" At {voice.cell(cell)}, M = {arithmetic.m_entry(matrix, cell)}."
    else:
        text += f" No entry is {voice.negative}, so on this basis no extra unit {voice.lowers} Z."
    return Scene("Matrix M", text, replace(matrix_view(matrix), lit=(cell,) if cell else ()))


def largest_lambda(limit: Rational | None) -> str:
    return "The basis allows any λ." if limit is None else f"The basis allows λ up to {num(limit)}."


def extra_units(step: ExtraUnits) -> Scene:
    matrix, voice, (i, j), before = step.matrix, voice_of(step.tableau), step.cell, step.edge.origin
    givers = [
        cell for cell, way in step.edge.moves.items() if way < 0 and matrix.basis.amounts[cell] == step.edge.length
    ]
    change = step.plan.z - before.z
    if not step.amount:
        text = (
            f"To ship more from {voice.rows[i]} and to {voice.columns[j]}, goods must come off {voice.cell(givers[0])},"
        )
        text += f" which holds none: the largest λ is 0. So this {voice.negative} M promises what no λ can deliver."
    else:
        text = (
            f"Let {voice.rows[i]} supply {num(step.amount)} more and {voice.columns[j]}"
            f" take {num(step.amount)} more, along the path shown."
        )
        if step.amount == matrix.lam and not matrix.problem.linear:
            text += (
                " Z changes by M/(T·T′) ="
                f" {num(matrix.at(step.cell) or 0)}/({term(before.T)}·{term(step.plan.T)}) {equals(change)}"
            )
        else:
            text += f" Z changes by {decimal(change)}"
        text += ": more for less." if matrix.problem.sense == "min" and change < 0 else "."
        text += " " + largest_lambda(step.edge.length)
        text = text[:-1] + f", when {voice.cell(givers[0])} runs out." if givers else text
    corners = {
        cell: Entry(
            f"{'+' if way > 0 else '−'} {loaded(step.plan.amounts.get(cell, 0)).text}", "good" if way > 0 else "bad"
        )
        for cell, way in step.edge.moves.items()
    }
    view = marked(plan_view(step.tableau, step.plan, before, grown=True), corners)
    view = replace(view, path=tuple(corners), closed=False, lit=tuple(corners)[:1])
    return Scene(f"{units(step.amount)} more" if step.amount else "No room for more", text, view)
