"""The transportation problem with objective Z = R + S/T: steps, global optimum, proof and paradox.

The names listed here are the public interface. The engine does no input or output.
"""

from engine.analysis.checking import Check, check_plan
from engine.analysis.sensitivity import Sensitivity, analyse_sensitivity
from engine.checker.verifying import verify
from engine.errors import CertificateError, NoOptimumError, ProblemError
from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.model.surd import Surd
from engine.random_problems import generate
from engine.solver.entry import solve
from engine.solver.solution import Solution
from engine.stages.improve.run import RULES
from engine.stages.paradox.analysis import analyse_paradox
from engine.stages.paradox.result import Paradox
from engine.stages.start.run import STARTS
from engine.stages.step import Step
from engine.walks import walk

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
