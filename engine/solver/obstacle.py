"""Why a problem has no plan."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.model.numbers import Rational, quotient, spell
from engine.model.problem import Problem
from engine.solver.linear.transport import Transport, fits_compiled
from engine.solver.region import Limits, Mask, Region, ample_flow
from engine.solver.watch import Watch


@dataclass(frozen=True)
class Obstacle:
    """The `lines` of one side need `needed`, and the `partners` that they can reach allow only `possible`.

    For the side "flow", `needed` is the fixed flow and `possible` the nearest flow that a plan can have.
    """

    side: Literal["sources", "destinations", "flow"]
    lines: tuple[int, ...]
    partners: tuple[int, ...]
    needed: Rational
    possible: Rational

    def describe(self, problem: Problem) -> str:
        needed, possible = spell(self.needed), spell(self.possible)
        if self.side == "flow":
            limit = "allow at most" if self.possible < self.needed else "need at least"
            return f"The flow is fixed at {needed}, but the supplies and demands {limit} {possible}."
        own, other = (problem.sources, problem.destinations)[:: 1 if self.side == "sources" else -1]
        must, can = ("ship", "take") if self.side == "sources" else ("receive", "supply")
        need = f"{_listed(own, self.lines)} must {must} {needed}{' in all' * (len(self.lines) > 1)}"
        if not self.partners:
            return f"{need}, but every route there is forbidden."
        return f"{need}, but open routes lead only to {_listed(other, self.partners)}, which can {can} {possible}."


def _listed(names: tuple[str, ...], indices: tuple[int, ...]) -> str:
    shown = [names[index] for index in indices[:5]]
    if len(indices) > 5:
        shown.append(f"{len(indices) - 5} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))


def find_obstacle(problem: Problem) -> Obstacle | None:
    """None if a plan exists. If the sources can be served, and the destinations can, then both can at once."""
    region = Region.of(problem, ample_flow(problem) + (problem.flow or 0), free_flow=True)
    if obstacle := _unserved(region, "sources") or _unserved(region, "destinations"):
        return obstacle
    if problem.flow is not None:
        for way in (1, -1):
            extreme = quotient(int(_extreme_plan(region, way).sum()), region.scale)
            if way * (extreme - problem.flow) > 0:
                return Obstacle("flow", (), (), problem.flow, extreme)
    return None


def _extreme_plan(region: Region, way: int) -> np.ndarray:
    """The scaled amounts of a plan with the least flow (`way` 1) or the most (−1)."""
    cells, exact = np.flatnonzero(region.routes), not fits_compiled(region)
    amounts = np.zeros(region.routes.shape, dtype=object if exact else np.int64)
    amounts.flat[cells] = Transport(region, cells, exact, Watch()).solve(np.full(len(cells), way, dtype=amounts.dtype))
    return amounts


def _unserved(region: Region, side: Literal["sources", "destinations"]) -> Obstacle | None:
    order = 1 if side == "sources" else -1
    own, other = (region.rows, region.columns)[::order]
    sides: list[list[Limits]] = [[(0, low) for low, _ in own], [(0, high) for _, high in other]]
    relaxed = Region.between(region.problem, sides[::order][0], sides[::order][1], (0, region.flow[0]), region.routes)
    amounts, routes = _extreme_plan(relaxed, -1), region.routes
    if side == "destinations":
        amounts, routes = amounts.T, routes.T
    lines: Mask = np.array(
        [got < low * relaxed.scale for got, (low, _) in zip(amounts.sum(1).tolist(), own, strict=True)]
    )
    if not lines.any():
        return None
    # Add every line that competes with the unserved ones for the same partners.
    while True:
        partners = routes[lines].any(axis=0)
        grown = lines | (amounts[:, partners] > 0).any(axis=1)
        if (grown == lines).all():
            break
        lines = grown
    stuck, reached = tuple(np.flatnonzero(lines).tolist()), tuple(np.flatnonzero(partners).tolist())
    return Obstacle(side, stuck, reached, sum(own[k][0] for k in stuck), sum(other[k][1] for k in reached))
