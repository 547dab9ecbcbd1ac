"""The transportation problem with objective Z = R + S/T: steps, global optimum, proof and paradox.

The names listed here are the public interface. The engine does no input or output.
"""

import importlib
from typing import TYPE_CHECKING

from engine.errors import CertificateError, NoOptimumError, ProblemError
from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.model.surd import Surd
from engine.stages.settings import RULES
from engine.stages.start.run import STARTS
from engine.stages.step import Step
from engine.walks import walk

if TYPE_CHECKING:
    from engine.analysis.checking import Check, check_plan
    from engine.analysis.sensitivity import Sensitivity, analyse_sensitivity
    from engine.checker.verifying import verify
    from engine.random_problems import generate
    from engine.solver.entry import solve
    from engine.solver.solution import Solution
    from engine.stages.paradox.analysis import analyse_paradox
    from engine.stages.paradox.result import Paradox

__all__ = [
    "RULES",
    "STARTS",
    "CertificateError",
    "Check",
    "NoOptimumError",
    "Paradox",
    "Plan",
    "Problem",
    "ProblemError",
    "Sensitivity",
    "Solution",
    "Step",
    "Surd",
    "analyse_paradox",
    "analyse_sensitivity",
    "check_plan",
    "generate",
    "solve",
    "verify",
    "walk",
]

# These are imported when first used, since the app's first step needs none of them.
_HOMES = {
    "Check": "engine.analysis.checking",
    "Paradox": "engine.stages.paradox.result",
    "Sensitivity": "engine.analysis.sensitivity",
    "Solution": "engine.solver.solution",
    "analyse_paradox": "engine.stages.paradox.analysis",
    "analyse_sensitivity": "engine.analysis.sensitivity",
    "check_plan": "engine.analysis.checking",
    "generate": "engine.random_problems",
    "solve": "engine.solver.entry",
    "verify": "engine.checker.verifying",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'engine' has no attribute {name!r}")
        return getattr(importlib.import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
