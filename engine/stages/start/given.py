"""Starting from a plan that the caller gives.

Pivots need a basis. If the loaded cells form a loop, goods move round it, the better way, until a corner meets a bound.
If they are too few to join all the lines, the cheapest cells that close no loop join them, with a zero.
"""

from collections.abc import Generator, Mapping
from types import MappingProxyType
from typing import Any

from engine.errors import ProblemError
from engine.model.basis import Basis, Forest, Loop, is_inside, span
from engine.model.numbers import Rational, exact, spell, tidy
from engine.model.plan import Edge, Plan, rational
from engine.model.problem import Cell, Problem
from engine.model.tableau import Tableau
from engine.stages.start.steps import GivenPlan, StartPlan, Untangle
from engine.stages.step import Step

GIVEN = "given"
# Each loop is a step that holds a whole plan.
_MOST_LOOPS = 1000


def read_first_plan(problem: Problem, given: Any) -> dict[Cell, Rational]:
    """The amounts of a Plan, of rows or of a mapping. Raises ProblemError, naming the first fault."""
    try:
        amounts = _amounts_of(problem, given)
        _check_routes(problem, amounts)
        _check_totals(problem, Plan.of(problem, amounts))
        tableau = Tableau(problem)
        if len(_inside(tableau, amounts)) > tableau.rows + tableau.columns + _MOST_LOOPS:
            raise ValueError(f"it has more than {_MOST_LOOPS:,} loops, too many to take apart step by step")
    except (ValueError, TypeError) as error:
        raise ProblemError(f"the pivots cannot start from this plan: {error}") from None
    return amounts


def _amounts_of(problem: Problem, given: Any) -> dict[Cell, Rational]:
    rows, columns = problem.shape
    if isinstance(given, Plan):
        given = {cell: rational(amount) for cell, amount in given.amounts.items()}
    elif not isinstance(given, Mapping):
        if [len(row) for row in given] != [columns] * rows:
            raise ValueError(f"it must have {rows} rows of {columns} amounts")
        given = {(i, j): amount for i, row in enumerate(given) for j, amount in enumerate(row)}
    for i, j in given:
        if i not in range(rows) or j not in range(columns):
            raise ValueError(f"the cell {i, j} is outside the problem")
    amounts = {(int(i), int(j)): exact(amount) for (i, j), amount in given.items() if amount is not None}
    return {cell: amount for cell, amount in amounts.items() if amount}


def _check_routes(problem: Problem, amounts: Mapping[Cell, Rational]) -> None:
    for i, source in enumerate(problem.sources):
        for j, destination in enumerate(problem.destinations):
            amount, route = amounts.get((i, j), 0), f"{source}→{destination}"
            if amount and not problem.open[i][j]:
                raise ValueError(f"{route} is forbidden")
            _check(f"{route} carries", amount, problem.lower_of((i, j)), problem.upper_of((i, j)))


def _check_totals(problem: Problem, plan: Plan) -> None:
    sides = (problem.sources, problem.destinations), ("ships", "receives"), plan.line_totals, problem.limits
    for names, verb, totals, limits in zip(*sides, strict=True):
        for name, total, (least, most) in zip(names, totals, limits, strict=True):
            _check(f"{name} {verb}", rational(total), least, most)
    _check("its total flow is", rational(plan.flow), problem.flow or 0, problem.flow)


def _check(what: str, amount: Rational, least: Rational, most: Rational | None) -> None:
    if least == most != amount:
        raise ValueError(f"{what} {spell(amount)}, not {spell(least)}")
    if amount < least:
        raise ValueError(f"{what} {spell(amount)}, and the least allowed is {spell(least)}")
    if most is not None and amount > most:
        raise ValueError(f"{what} {spell(amount)}, and the most allowed is {spell(most)}")


def make_basic(tableau: Tableau, given: Mapping[Cell, Rational]) -> Generator[Step, None, Basis]:
    """`given` must be a plan of the tableau's problem."""
    problem, amounts = tableau.problem, _with_slack(tableau, given)
    plan, corners, inside = Plan.of(problem, amounts), _some_loop(tableau, amounts), len(_inside(tableau, amounts))
    if corners or _zeros_in(_completed(tableau, amounts)):
        yield GivenPlan(tableau, plan, MappingProxyType(amounts), inside, bool(corners))
    while corners:
        loop = _better_way(tableau, plan, amounts, corners)
        units = loop.limit or 0
        moved = amounts | {cell: tidy(amounts[cell] + sign * units) for cell, sign in loop.moves.items()}
        after = Plan.of(problem, moved)
        yield Untangle(tableau, plan, MappingProxyType(amounts), loop, after)
        plan, amounts = after, {cell: amount for cell, amount in moved.items() if amount}
        corners = _some_loop(tableau, amounts)
    basis = _completed(tableau, amounts)
    yield StartPlan(tableau, basis.plan, basis, GIVEN, _zeros_in(basis))
    return basis


def _with_slack(tableau: Tableau, given: Mapping[Cell, Rational]) -> dict[Cell, Rational]:
    """The dummy cells hold what the plan leaves over."""
    plan, (rows, columns) = Plan.of(tableau.problem, given), tableau.problem.shape
    shipped, received = plan.line_totals
    amounts = dict(given)
    if tableau.columns > columns:
        amounts |= {(i, columns): tidy(tableau.supply[i] - rational(x)) for i, x in enumerate(shipped)}
    if tableau.rows > rows:
        amounts |= {(rows, j): tidy(tableau.demand[j] - rational(x)) for j, x in enumerate(received)}
    if tableau.rows > rows and tableau.columns > columns and tableau.direction((rows, columns)):
        amounts[rows, columns] = rational(plan.flow)
    return {cell: amount for cell, amount in sorted(amounts.items()) if amount}


def _inside(tableau: Tableau, amounts: Mapping[Cell, Rational]) -> list[Cell]:
    return [cell for cell, amount in amounts.items() if is_inside(tableau, cell, amount)]


def _some_loop(tableau: Tableau, amounts: Mapping[Cell, Rational]) -> tuple[Cell, ...]:
    """The corners of the first loop that the loaded cells close, or none."""
    forest = Forest(tableau)
    tree: dict[Cell, Rational] = {}
    for cell in _inside(tableau, amounts):
        if not forest.join(cell):
            return span(tableau, tree, ()).corners(cell)
        tree[cell] = amounts[cell]
    return ()


def _better_way(tableau: Tableau, plan: Plan, amounts: Mapping[Cell, Rational], corners: tuple[Cell, ...]) -> Loop:
    """Of the two ways round, the one that ends at the better Z. At least one has an end: a real route shrinks."""

    def room(cell: Cell, sign: int) -> Rational | None:
        return tableau.room(cell, amounts[cell], sign)

    problem = tableau.problem
    ways = [Loop.through(corners, sign, room) for sign in (1, -1)]
    ends = {loop: Edge(problem, plan, loop.moves, loop.limit).z_at(loop.limit) for loop in ways if loop.limit}
    return min(ends, key=lambda loop: problem.sign * ends[loop])


def _completed(tableau: Tableau, amounts: Mapping[Cell, Rational]) -> Basis:
    cheapest_first = sorted(tableau.open_cells(), key=lambda cell: tableau.problem.sign * tableau.cost(cell))
    return span(tableau, amounts, cheapest_first)


def _zeros_in(basis: Basis) -> tuple[Cell, ...]:
    tableau = basis.tableau
    return tuple(
        cell for cell, x in basis.amounts.items() if tableau.direction(cell) and not is_inside(tableau, cell, x)
    )
