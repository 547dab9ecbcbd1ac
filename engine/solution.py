"""`solve`: the global optimum of any problem, with its status and proof."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from engine.certify.watch import Progress, Watch
from engine.plan import Plan
from engine.problem import Problem
from engine.surd import Exact

if TYPE_CHECKING:
    from engine.certify.optimum import Optimum
    from engine.certify.oracle import Proof

Status = Literal["optimal", "infeasible", "unbounded", "stopped"]


@dataclass(frozen=True)
class Solution:
    """`bound` is a value that no plan can beat. `message` says why, when the status is not "optimal"."""

    problem: Problem = field(repr=False)
    status: Status
    plan: Plan | None = None
    bound: float | None = None
    message: str = ""
    _optimum: Optimum | None = field(default=None, repr=False, compare=False)
    _least_r: Proof | None = field(default=None, repr=False, compare=False)

    @property
    def z(self) -> Exact | None:
        return self.plan.z if self.plan else None

    @property
    def gap(self) -> float | None:
        """The distance from Z to the bound, relative to Z."""
        return Progress(float(self.plan.z), self.bound).gap if self.plan else None

    def certificate(self) -> dict[str, Any]:
        """The proof of optimality, ready for `json.dump` and for `verify`."""
        from engine.certify.certificate import write_certificate

        if self.status != "optimal" or self._optimum is None or not self._optimum.cuts:
            raise ValueError("only an optimal solution found without whole=True has a certificate")
        return write_certificate(self._optimum, self._least_r)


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
    from engine.certify.solver import solve_problem

    return solve_problem(problem, Watch(time_limit, progress), whole)
