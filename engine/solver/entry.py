"""`solve`, which loads the search (and numpy with it) only when it is called."""

from collections.abc import Callable

from engine.model.problem import Problem
from engine.solver.solution import Solution
from engine.solver.watch import Progress, Watch


def solve(
    problem: Problem,
    *,
    whole: bool = False,
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Solution:
    """The best plan, proved to a relative 1e-9; with `whole`, the best that ships whole units.

    At the time limit (in seconds), or on KeyboardInterrupt, it returns the best plan so far with status "stopped".
    """
    from engine.solver.solving import solve_problem

    return solve_problem(problem, Watch(time_limit, progress), whole)
