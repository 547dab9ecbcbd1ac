"""The Improve stage: price, enter, loop, leave, pivot, until a verdict."""

from collections.abc import Generator, Iterator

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
    Stone,
    Verdict,
)
from engine.stages.settings import RULES as RULES
from engine.stages.settings import Settings
from engine.stages.step import Step

# With more empty cells than this, stepping-stone shows a few of their loops and then all the results.
_MOST_STONES, _SAMPLE_STONES = 30, 3


def improve(basis: Basis, settings: Settings, chooser: Chooser) -> Generator[Step, None, Verdict]:
    tableau, rule = basis.tableau, settings.rule
    visited = {_identity(basis): basis}
    pivots = zero_moves = 0
    while True:
        prices, plan = Prices.of(basis, settings.zero_row), basis.plan
        if settings.method == "stepping-stone":
            yield from _stones(prices)
        else:
            yield Duals(tableau, plan, prices)
        scores = prices.scores()
        yield Pricing(tableau, plan, prices, len(scores), _example(basis, scores))
        if not scores:
            return (yield from _passed(prices, pivots))
        # Pivots that move nothing can go round for ever, unless Bland's rule takes over.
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
        leaving = chooser.decide(loop.blocking[:1] if entry.rule == "bland" else loop.blocking)
        yield Leaving(tableau, plan, prices, loop, leaving, loop.limit)
        basis, pivots = basis.pivot(loop, leaving.chosen), pivots + 1
        zero_moves = 0 if loop.limit else zero_moves + 1
        yield Pivot(tableau, basis.plan, prices, pivots, loop, leaving.chosen, loop.limit, basis)
        if _identity(basis) in visited and rule == "paper":
            lap = [*list(visited.values())[list(visited).index(_identity(basis)) :], basis]
            cycle = tuple(corner.plan.z for corner in lap)
            yield (verdict := Verdict(tableau, basis.plan, prices, "cycles", pivots, basis, cycle=cycle))
            return verdict
        visited[_identity(basis)] = basis


def _identity(basis: Basis) -> tuple[tuple[Cell, ...], frozenset[Cell]]:
    return tuple(basis.amounts), basis.at_upper


def _stones(prices: Prices) -> Iterator[Stone]:
    basis = prices.basis
    cells = basis.outsiders()
    shown = cells if len(cells) <= _MOST_STONES else cells[:_SAMPLE_STONES]
    for number, cell in enumerate(shown, 1):
        yield Stone(basis.tableau, basis.plan, prices, basis.loop(cell), number, len(cells))


def _example(basis: Basis, scores: Scores) -> Cell | None:
    if scores:
        return scores[0][1]
    return next(iter(basis.outsiders()), None)


def _passed(prices: Prices, pivots: int) -> Generator[Step, None, Verdict]:
    basis = prices.basis
    tableau, problem = basis.tableau, basis.tableau.problem
    plain = problem.objective.plain
    loop = costless_loop(prices) if plain else None
    verdict = Verdict(tableau, basis.plan, prices, "optimal" if plain else "local", pivots, basis, loop)
    yield verdict
    if loop:
        units = loop.limit or 1
        yield OtherOptimum(tableau, Plan.of(problem, basis.moved(loop.moves, units)), prices, loop, units)
    return verdict
