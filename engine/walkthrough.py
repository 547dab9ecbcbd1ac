"""The stages chained together. Later stages are imported when reached, so the first step never waits for numpy."""

from collections.abc import Generator, Iterator, Mapping
from typing import Any

from engine.choices import Chooser
from engine.errors import NoOptimumError, ProblemError
from engine.improve import RULES, improve
from engine.numbers import Rational, exact
from engine.paradox.result import Paradox
from engine.problem import Problem
from engine.solution import solve
from engine.start import STARTS, first_plan
from engine.steps import Step, result_of
from engine.steps.improve import Verdict
from engine.steps.start import Dummies, NoPlan, Setup
from engine.tableau import Tableau

MAX_STEPPING_CELLS = 10_000
# Up to this size `analyse_paradox` pivots as a walk does, so that both pick the same plan among equals.
_PIVOTED_CELLS = 400


def walk(
    problem: Problem,
    start: str = "fcpm",
    rule: str = "safe",
    *,
    zero_row: int | None = None,
    lam: Any = 1,
    choices: Mapping[int, Any] | None = None,
) -> Iterator[Step]:
    """Every step of every stage, computed as it is asked for.

    `zero_row` is the row whose u is 0, and `lam` the λ of matrix M. `choices` maps the number of a step's
    `decision` to another of its options.
    """
    for name, given, known in (("start", start, STARTS), ("rule", rule, RULES)):
        if given not in known:
            raise ValueError(f"{name} must be one of {', '.join(known)}, not {given!r}")
    if zero_row is not None and zero_row < 0:
        raise ValueError("zero_row cannot be negative")
    if problem.cells > MAX_STEPPING_CELLS:
        raise ProblemError(f"{problem.cells:,} cells are too many to step through; the limit is {MAX_STEPPING_CELLS:,}")
    return _all_stages(problem, start, rule, zero_row, read_lambda(lam), Chooser(choices))


def read_lambda(value: Any) -> Rational:
    if (lam := exact(value)) <= 0:
        raise ValueError("λ must be above 0")
    return lam


def _all_stages(
    problem: Problem, start: str, rule: str, zero_row: int | None, lam: Rational, chooser: Chooser
) -> Iterator[Step]:
    if verdict := (yield from pivot_stages(problem, start, rule, chooser, zero_row)):
        from engine.certify.stage import certify
        from engine.paradox.stage import paradox_stage

        if base := (yield from certify(verdict)):
            yield from paradox_stage(problem, base, lam, chooser, zero_row)


def pivot_stages(
    problem: Problem, start: str, rule: str, chooser: Chooser, zero_row: int | None = None
) -> Generator[Step, None, Verdict | None]:
    """Start and Improve. Returns None if there is no plan."""
    tableau = Tableau(problem)
    yield Setup(tableau, None, start)
    if (
        problem.flow is not None
        or (tableau.has_dummy and not problem.imbalance)
        or any(0 in row for row in problem.open)
    ):
        from engine.certify.obstacle import find_obstacle

        if obstacle := find_obstacle(problem):
            yield NoPlan(tableau, None, obstacle)
            return None
    if tableau.has_dummy:
        yield Dummies(tableau, None)
    basis = yield from first_plan(tableau, start, chooser)
    return (yield from improve(basis, rule, chooser, zero_row))


def analyse_paradox(problem: Problem, *, lam: Any = 1) -> Paradox:
    """Whether more can be shipped for less, and how. Raises NoOptimumError if the problem has no optimum."""
    from engine.certify.stage import base_of, optimum_of
    from engine.paradox.stage import paradox_stage

    lam, solution = read_lambda(lam), solve(problem)
    if (found := optimum_of(solution)) is None:
        raise NoOptimumError(solution.status, solution.message)
    verdict = result_of(pivot_stages(problem, "fcpm", "safe", Chooser())) if problem.cells <= _PIVOTED_CELLS else None
    return result_of(paradox_stage(problem, base_of(found, verdict), lam, Chooser()))
