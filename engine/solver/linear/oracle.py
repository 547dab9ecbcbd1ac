"""What the search needs from a linear solver, whichever kind of number it works in."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from numpy.typing import NDArray

from engine.model.numbers import quotient
from engine.model.plan import Plan
from engine.solver.region import Region

# A float on the fast path and a Fraction on the exact one; the search is written once for both.
Number = Any
Weights = tuple[Number, Number, Number]


@dataclass(frozen=True, eq=False)
class Vertex:
    """A corner plan: its loaded routes as flat indices, its scaled amounts, and its totals signed for minimising."""

    cells: NDArray[Any]
    amounts: NDArray[Any]
    r: Number
    s: Number
    t: Number

    def plan(self, region: Region) -> Plan:
        width, scale = len(region.columns), region.scale
        amounts = self.amounts.tolist() if scale == 1 else [quotient(x, scale) for x in self.amounts.tolist()]
        return Plan.of(region.problem, {divmod(c, width): x for c, x in zip(self.cells.tolist(), amounts, strict=True)})


class Proof(NamedTuple):
    """No plan's weighted total is below `floor`, as the column duals `v` and the flow's price show."""

    floor: Number
    v: Any
    flow_price: Number


class Oracle(Protocol):
    region: Region
    exact: bool

    def solve(self, weights: Weights) -> Vertex:
        """The least weighted sum of R, S and T on the routes in use. The weights of R and S are never negative."""

    def prove(self) -> Proof:
        """A floor for the last weights that holds on all routes."""

    def widen(self) -> bool:
        """Bring in the routes that the last proof found cheap; False if there are none."""
