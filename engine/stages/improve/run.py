"""The Improve stage: price, enter, loop, leave, pivot, until a verdict."""

from collections.abc import Generator

from engine.model.basis import Basis
from engine.model.plan import Plan
from engine.model.problem import Cell
from engine.stages.choices import Chooser
from engine.stages.improve.entering import Scores, paper_entry, safe_entry
from engine.stages.improve.other_optimum import costless_loop
from engine.stages.improve.pricing import Prices
from engine.stages.improve.steps import (
    Duals,
    Entering,
    Leaving,
    LoopFound,
    OtherOptimum,
    Pivot,
    Pricing,
    Slide,
    Verdict,
)
from engine.stages.settings import Settings
from engine.stages.step import Step

RULES = ("safe", "paper")


def improve(basis: Basis, settings: Settings, chooser: Chooser) -> Generator[Step, None, Verdict]:
    tableau, rule = basis.tableau, settings.rule
    visited = {tuple(basis.amounts): basis}
    pivots = zero_moves = 0
    while True:
        prices, plan = Prices.of(basis, settings.zero_row), basis.plan
        yield Duals(tableau, plan, prices)
        scores = prices.scores()
        yield Pricing(tableau, plan, prices, len(scores), _example(basis, scores))
        if not scores:
            return (yield from _passed(prices, pivots))
        stalled = zero_moves >= tableau.rows + tableau.columns
        entry = paper_entry(scores, chooser) if rule == "paper" else safe_entry(basis, scores, chooser, stalled)
        yield Entering(tableau, plan, prices, *entry)
        loop = basis.loop(entry.decision.chosen)
        yield LoopFound(tableau, plan, prices, loop)
        edge = basis.edge(loop)
        if entry.rule == "slide" and edge.turning_point is not None:
            plan = edge.plan_at(edge.turning_point)
            yield Slide(tableau, plan, prices, loop, edge, edge.turning_point)
            yield (verdict := Verdict(tableau, plan, prices, "edge", pivots, basis, loop))
            return verdict
        if loop.limit is None:
            yield (verdict := Verdict(tableau, plan, prices, "endless", pivots, basis, loop))
            return verdict
        leaving = chooser.decide(basis.blocking(loop)[: 1 if entry.rule == "bland" else None])
        yield Leaving(tableau, plan, prices, loop, leaving, loop.limit)
        basis, pivots = basis.pivot(loop, leaving.chosen), pivots + 1
        zero_moves = 0 if loop.limit else zero_moves + 1
        yield Pivot(tableau, basis.plan, prices, pivots, loop, leaving.chosen, loop.limit, basis)
        if rule == "paper" and (cells := tuple(basis.amounts)) in visited:
            lap = [*list(visited.values())[list(visited).index(cells) :], basis]
            cycle = tuple(corner.plan.z for corner in lap)
            yield (verdict := Verdict(tableau, basis.plan, prices, "cycles", pivots, basis, cycle=cycle))
            return verdict
        visited[tuple(basis.amounts)] = basis


def _example(basis: Basis, scores: Scores) -> Cell | None:
    if scores:
        return scores[0][1]
    return next((cell for cell in basis.tableau.open_cells() if cell not in basis.amounts), None)


def _passed(prices: Prices, pivots: int) -> Generator[Step, None, Verdict]:
    basis = prices.basis
    tableau, problem = basis.tableau, basis.tableau.problem
    loop = costless_loop(prices) if problem.linear else None
    verdict = Verdict(tableau, basis.plan, prices, "optimal" if problem.linear else "local", pivots, basis, loop)
    yield verdict
    if loop:
        units = loop.limit or 1
        yield OtherOptimum(tableau, Plan.of(problem, basis.moved(loop.moves, units)), prices, loop, units)
    return verdict
