"""A move of goods round a loop."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.model.plan import Plan
from engine.model.problem import Cell
from engine.model.surd import Exact


@dataclass(frozen=True)
class Shift:
    """Moving `units` gives `plan`. `moves` has 1 for each route that gains and −1 for each that loses, in order.

    `room` is the most that could be moved, or None. A loop that is not `closed` changes what some lines ship.
    """

    moves: Mapping[Cell, int]
    units: Exact
    room: Exact | None
    closed: bool
    plan: Plan
