"""The Start stage: a first plan by one of the starting rules."""

from collections.abc import Generator

from engine.model.basis import Basis, span
from engine.model.problem import Problem
from engine.model.tableau import Tableau
from engine.stages.choices import Chooser
from engine.stages.settings import Settings
from engine.stages.start.board import Board
from engine.stages.start.least_cost import least_cost
from engine.stages.start.line_minima import column_minima, row_minima
from engine.stages.start.northwest import northwest
from engine.stages.start.picking import Pick, StartRule, allocate
from engine.stages.start.reroute import reroute
from engine.stages.start.russell import russell
from engine.stages.start.steps import Dummies, NoPlan, Ratios, Setup, StartPlan
from engine.stages.start.surplus import settle_surplus
from engine.stages.start.vogel import vogel
from engine.stages.step import Step

_RULES: dict[str, tuple[StartRule, str]] = {
    "fcpm": (vogel, "c"),
    "vogel": (vogel, "r"),
    "vogel-s": (vogel, "s"),
    "vogel-t": (vogel, "t"),
    "least-cost": (least_cost, "c"),
    "russell": (russell, "c"),
    "northwest": (northwest, "c"),
    "row-minima": (row_minima, "c"),
    "column-minima": (column_minima, "c"),
}
STARTS = tuple(_RULES)


def starts_for(problem: Problem) -> tuple[str, ...]:
    """The starts that differ on this problem. The others still run: a rate that is missing is replaced by c."""
    if problem.t is None:
        return tuple(name for name in STARTS if name not in ("fcpm", "vogel-s", "vogel-t"))
    return tuple(name for name, (_, rate) in _RULES.items() if rate in ("c", *problem.tables))


def start_stage(problem: Problem, settings: Settings, chooser: Chooser) -> Generator[Step, None, Basis | None]:
    """Returns the first basis, or None if the problem has no plan."""
    tableau = Tableau(problem, notation=settings.notation)
    yield Setup(tableau, None, settings.start)
    if _may_have_no_plan(tableau):
        from engine.solver.obstacle import find_obstacle

        if obstacle := find_obstacle(problem):
            yield NoPlan(tableau, None, obstacle)
            return None
    if tableau.has_dummy:
        yield Dummies(tableau, None)
    return (yield from first_plan(tableau, settings.start, chooser))


def _may_have_no_plan(tableau: Tableau) -> bool:
    """The usual problem always has one, and need not wait for the solver to say so."""
    problem = tableau.problem
    has_slack = tableau.has_dummy and not problem.imbalance
    return problem.flow is not None or has_slack or any(0 in row for row in problem.open)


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
        allocation = allocate(board, pick, chooser)
        board = allocation.board
        if allocation.amount or not stuck:
            yield allocation
    found = yield from reroute(Basis(tableau, board.amounts))
    kept = {cell: amount for cell, amount in found.amounts.items() if tableau.direction(cell)}
    basis = span(tableau, kept, tableau.open_cells())
    added = tuple(cell for cell in basis.amounts if cell not in kept and tableau.direction(cell))
    yield StartPlan(tableau, basis.plan, basis, start, added)
    return basis
