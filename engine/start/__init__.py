"""The Start stage: a first plan by one of the starting rules."""

from collections.abc import Generator

from engine.basis import Basis, span
from engine.choices import Chooser
from engine.problem import Problem
from engine.start.board import Board, Pick, Rule
from engine.start.least_cost import least_cost
from engine.start.northwest import northwest
from engine.start.reroute import reroute
from engine.start.russell import russell
from engine.start.surplus import settle_surplus
from engine.start.vogel import vogel
from engine.steps import Step
from engine.steps.start import Ratios, StartPlan
from engine.tableau import Tableau

_RULES: dict[str, tuple[Rule, str]] = {
    "fcpm": (vogel, "c"),
    "vogel": (vogel, "r"),
    "vogel-s": (vogel, "s"),
    "vogel-t": (vogel, "t"),
    "least-cost": (least_cost, "c"),
    "russell": (russell, "c"),
    "northwest": (northwest, "c"),
}
STARTS = tuple(_RULES)


def starts_for(problem: Problem) -> tuple[str, ...]:
    """The starts whose rate this problem has. The others still run, on c."""
    return tuple(name for name, (_, rate) in _RULES.items() if rate in ("c", *problem.tables))


def first_plan(tableau: Tableau, start: str, chooser: Chooser) -> Generator[Step, None, Basis]:
    """The problem must have a plan."""
    problem = tableau.problem
    rule, rate = _RULES[start]
    if start == "fcpm" and problem.sense == "max":
        rule = least_cost
    board = Board.empty(tableau, rate if rate in problem.tables else "c")
    if board.rate == "c" and not problem.linear and rule is not northwest:
        yield Ratios(tableau, None, start)
    board = yield from settle_surplus(board, chooser)
    next_move = rule(board)
    while board.rows:
        stuck = next(board.open_cells(), None) is None
        pick = Pick([(board.rows[0], board.columns[0])], "closed") if stuck else next_move(board)
        if pick.working:
            yield pick.working
        allocation = board.allocate(pick, chooser)
        board = allocation.board
        if allocation.amount or not stuck:
            yield allocation
    found = yield from reroute(Basis(tableau, board.amounts))
    kept = {cell: amount for cell, amount in found.amounts.items() if tableau.direction(cell)}
    basis = span(tableau, kept, tableau.open_cells())
    added = tuple(cell for cell in basis.amounts if cell not in kept and tableau.direction(cell))
    yield StartPlan(tableau, basis.plan, basis, start, added)
    return basis
