"""The transportation problem with objective Z = R + S/T: steps, global optimum, proof and paradox.

The names listed here are the public interface. The engine does no input or output.
"""

from engine.checker import verify
from engine.errors import CertificateError, NoOptimumError, ProblemError
from engine.improve import RULES
from engine.paradox.result import Paradox
from engine.plan import Plan
from engine.problem import Problem
from engine.random_problems import generate
from engine.solution import Solution, solve
from engine.start import STARTS
from engine.steps import Step
from engine.surd import Surd
from engine.walkthrough import analyse_paradox, walk

__all__ = [
    "RULES",
    "STARTS",
    "CertificateError",
    "NoOptimumError",
    "Paradox",
    "Plan",
    "Problem",
    "ProblemError",
    "Solution",
    "Step",
    "Surd",
    "analyse_paradox",
    "generate",
    "solve",
    "verify",
    "walk",
]
