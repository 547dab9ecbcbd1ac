"""What a teacher asks for, and the requests that can be refused without trying."""

from dataclasses import dataclass

from engine.stages.start.run import STARTS

FEATURES = ("degenerate", "unbalanced", "several-optima", "paradox", "ratio")
SHORTEST_SIDE, LONGEST_SIDE = 2, 8


class OrderError(ValueError):
    """The exercises cannot be made; the message says why."""


@dataclass(frozen=True)
class Order:
    """Problems of this size, on which the start is followed by exactly `pivots` pivots. Raises OrderError.

    An exercise has the `features` asked for, and none of the others but perhaps the paradox.
    """

    rows: int = 3
    columns: int = 4
    start: str = "vogel"
    pivots: int = 2
    features: frozenset[str] = frozenset()
    sense: str = "min"

    def __post_init__(self) -> None:
        if reason := self._obstacle():
            raise OrderError(reason)

    @property
    def dummy(self) -> str:
        """A dummy's cells all cost 0, so they would tie for the least cost unless they are left until last."""
        return "last" if self.start == "least-cost" and "unbalanced" in self.features else "in-turn"

    def _obstacle(self) -> str:
        if unknown := sorted(self.features - set(FEATURES)):
            return f"an exercise can be made with {', '.join(FEATURES)}, but not {unknown[0]!r}"
        if self.start not in STARTS:
            return f"the start must be one of {', '.join(STARTS)}, not {self.start!r}"
        if min(self.rows, self.columns) < SHORTEST_SIDE:
            return "with a single source or destination there is nothing to choose; the least size is 2×2"
        if max(self.rows, self.columns) > LONGEST_SIDE:
            return f"an exercise has at most {LONGEST_SIDE} lines a side; `generate` makes larger problems"
        if self.pivots < 0:
            return "the number of pivots cannot be negative"
        if self.start in ("vogel-s", "vogel-t") and "ratio" not in self.features:
            return f"the start {self.start} needs a ratio"
        if {"ratio", "several-optima"} <= self.features:
            return "several optima are read off a zero reduced cost, which needs plain costs and not a ratio"
        if "paradox" in self.features and self.sense == "max":
            return "the paradox is a fall in cost, so it needs a problem that minimises"
        if (self.rows, self.columns) == (2, 2) and self.pivots > 1 and "unbalanced" not in self.features:
            return "a balanced 2×2 problem has only two corner plans, so it never needs more than one pivot"
        return ""
