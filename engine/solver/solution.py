"""What a solve found: its status, plan and proof."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.model.surd import Exact
from engine.solver.watch import Progress

if TYPE_CHECKING:
    from engine.solver.linear.oracle import Proof
    from engine.solver.optimum import Optimum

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
    proof: str = field(default="", repr=False, kw_only=True)

    @property
    def z(self) -> Exact | None:
        return self.plan.z if self.plan else None

    @property
    def gap(self) -> float | None:
        """The distance from Z to the bound, relative to Z."""
        return Progress(float(self.plan.z), self.bound).gap if self.plan else None

    def certificate(self) -> dict[str, Any]:
        """The proof of optimality, ready for `json.dump` and for `verify`."""
        from engine.solver.certificate import write_certificate

        if self.status != "optimal" or self._optimum is None or not self._optimum.cuts:
            raise ValueError("only an optimal solution found without whole=True has a certificate")
        return write_certificate(self._optimum, self._least_r)
