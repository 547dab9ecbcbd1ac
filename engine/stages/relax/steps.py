"""The steps that turn a problem with fixed charges into an ordinary one."""

from dataclasses import dataclass

from engine.model.problem import Problem
from engine.stages.step import Step


class RelaxStep(Step):
    stage = "relax"


class GivenCharges(RelaxStep):
    kind = "fixed_charges"


class MostCarried(RelaxStep):
    kind = "most_carried"


@dataclass(frozen=True, eq=False)
class SpreadCharges(RelaxStep):
    kind = "spread_charges"
    relaxed: Problem
