"""Why a learner's cell is not the next move, in that step's own numbers."""

from engine.model.numbers import magnitude
from engine.model.problem import Cell
from engine.model.tableau import lines_of
from engine.stages.improve.steps import Entering, Leaving, LoopFound
from engine.stages.paradox.steps import ProcedureStep
from engine.stages.start.steps import Allocation, Penalties, RussellScores
from tui.lessons.arithmetic import compared, ratio_cost
from tui.lessons.start.scenes import measure, shown
from tui.words.numbers import decimal, num
from tui.words.text import listed
from tui.words.voice import capital, voice_of


def wrong_allocation(step: Allocation, working: object, cell: Cell) -> str:
    voice, board, (what, best) = voice_of(step.tableau), step.before, measure(step.before)
    name, right = voice.cell(cell), step.cell
    if crossed := [line for line in lines_of(cell) if board.crossed(line)]:
        return f"{capital(voice.line(crossed[0]))} is crossed out, so {name} cannot be filled."
    if step.tableau.direction(cell) <= 0:
        return f"{name} is closed."
    if step.reason == "corner":
        return f"The corner rule ignores costs, and there is an open cell nearer the top left than {name}."
    if isinstance(working, RussellScores):
        scores = [compared(step.tableau, board.rate, working.score(other)) for other in (cell, right)]
        return f"{name} scores {scores[0]}, but the {best} score is {scores[1]}."
    if isinstance(working, Penalties):
        if line := next((line for line in lines_of(cell) if line in working.largest), None):
            better = shown(board, working.penalties[line].best)
            return (
                f"{capital(voice.line(line))} is right, but {name} has {what} {shown(board, cell)},"
                f" and the {best} there is {better}."
            )
        own = listed(
            f"{voice.line(line)} has {compared(step.tableau, board.rate, found.value) if found else 'none'}"
            for line in lines_of(cell)
            for found in [working.penalties.get(line)]
        )
        largest = compared(step.tableau, board.rate, working.penalties[working.largest[0]].value)
        return f"The largest penalty is {largest}, but {own}."
    return f"{name} has {what} {shown(board, cell)}, but the {best} still open is {shown(board, right)}."


def wrong_entering(step: Entering, cell: Cell) -> str:
    voice, prices = voice_of(step.tableau), step.prices
    name = voice.cell(cell)
    if not step.tableau.direction(cell):
        return f"{name} is closed."
    if cell in prices.basis.amounts:
        return f"{name} is basic already; an empty cell must enter."
    has = f"{name} has a {voice.test} of {num(prices.test_value(cell))}"
    if step.tableau.problem.sign * prices.test_value(cell) >= 0:
        return f"{has}, which is not {voice.negative}, so it would not improve Z."
    edge = prices.basis.edge(prices.basis.loop(cell))
    if step.rule == "bland":
        return (
            f"{has}, but the pivots have stalled,"
            f" and Bland's rule takes the first {voice.negative} cell in reading order."
        )
    if step.rule == "slide":
        return f"{has}, but no full pivot helps now, and part of another loop reaches a {voice.lower} Z."
    if edge.length is None:
        return f"{has}, but its loop has no end, so the safe rule looks for another cell."
    if magnitude(prices.test_value(cell)) >= magnitude(prices.test_value(step.cell)):
        return (
            f"{has}, but its full pivot gives Z ≈ {decimal(edge.z_at(edge.length))}, which is no better;"
            " the safe rule skips it."
        )
    return f"{has}, but {num(prices.test_value(step.cell))} is more {voice.negative}."


def wrong_corner(step: LoopFound, cell: Cell) -> str:
    voice = voice_of(step.tableau)
    if cell not in step.prices.basis.amounts:
        return f"{voice.cell(cell)} is empty. Apart from ★, every corner must be a basic cell."
    return f"{voice.cell(cell)} is basic, but a path that turns there meets a dead end and cannot get back to ★."


def wrong_leaving(step: Leaving, cell: Cell) -> str:
    name, amounts = voice_of(step.tableau).cell(cell), step.prices.basis.amounts
    if cell not in step.loop.cells:
        return f"{name} is not a corner of the loop, so its amount does not change."
    if cell not in step.loop.shrinking:
        return f"{name} moves away from zero as goods go round, so it never empties."
    if magnitude(amounts[cell]) == step.amount:
        return f"{name} empties too, but Bland's rule takes the first such cell in reading order."
    return (
        f"{name} holds {num(magnitude(amounts[cell]))}, but another corner holds only {num(step.amount)},"
        " and empties first."
    )


def wrong_fixed_cell(step: ProcedureStep, cell: Cell) -> str:
    assert step.decision
    voice, state = voice_of(step.tableau), step.state
    name, lines = voice.cell(cell), lines_of(cell)
    if not state.deleted.isdisjoint(lines):
        return f"{name} lies in a deleted line."
    if cell not in step.plan.amounts:
        return f"{name} carries nothing; the procedure fixes a loaded cell."
    if any(line in state.kept for line in lines):
        best = ratio_cost(step.tableau, step.decision.chosen)
        return f"{name} qualifies, with {ratio_cost(step.tableau, cell)}, but another is {voice.lower}: {best}."
    facts = listed(
        f"{voice.line(line)} has {state.counts[line]} {voice.negative} and {len(state.loaded[line])} loaded"
        if line in state.counts
        else f"{voice.line(line)} has no {voice.negative}"
        for line in lines
    )
    return f"We need a line with {state.counts[state.kept[0]]} {voice.negative} and 1 loaded, but {facts}."
