"""The Relax stage: the charges, the most that each route can carry, and the rates that result."""

from collections.abc import Generator

from engine.model.problem import Problem
from engine.model.tableau import Tableau
from engine.stages.relax.spreading import relaxation_of
from engine.stages.relax.steps import GivenCharges, MostCarried, SpreadCharges
from engine.stages.step import Step


def relax(problem: Problem) -> Generator[Step, None, Problem]:
    """Returns a problem with the same plans and no charges, whose optimum no plan of this one can beat."""
    tableau = Tableau(problem)
    yield GivenCharges(tableau, None)
    yield MostCarried(tableau, None)
    relaxed = relaxation_of(problem)
    yield SpreadCharges(tableau, None, relaxed)
    return relaxed
