"""What reading a problem takes and gives, and how it fails."""

from dataclasses import dataclass
from pathlib import Path

from engine import Problem
from engine.model.numbers import magnitude, spell

MAX_BYTES = 200_000_000
LAYOUTS = ("tableau", "rims-first", "demand-top", "supply-left", "numbered", "lists", "costs-first", "blocks", "routes")


@dataclass(frozen=True)
class ReadOptions:
    """Each field is a command-line flag that settles one kind of doubt."""

    layout: str | None = None
    decimal: str | None = None
    rates: int | None = None
    sheet: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class Reading:
    """`layout` describes how a table was understood; it is empty for TOML and JSON."""

    problem: Problem
    layout: str = ""
    notices: tuple[str, ...] = ()
    path: Path | None = None

    @property
    def summary(self) -> str:
        problem = self.problem
        totals = f"supply {spell(sum(problem.supply))}, demand {spell(sum(problem.demand))}"
        size = f"{problem.shape[0]}×{problem.shape[1]}"
        return f"{size} {'linear' if problem.linear else 'fractional'}, {totals}" + f"; {self.layout}" * bool(
            self.layout
        )

    @property
    def imbalance_notice(self) -> str:
        gap = self.problem.imbalance
        larger, fate = ("Supply exceeds demand", "unshipped") if gap > 0 else ("Demand exceeds supply", "unmet")
        return f"{larger} by {spell(magnitude(gap))}; that much is left {fate}, at no cost." if gap else ""


class InputError(Exception):
    """Bad input. The message names the place and the cause."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.place, self.cause = place, cause

    def within(self, outer: str) -> "InputError":
        return InputError(", ".join(filter(None, [outer, self.place])), self.cause)


class Ambiguous(InputError):
    """More than one reading fits. Each comes with the flags that select it."""

    def __init__(self, place: str, doubt: str, readings: dict[str, Reading]) -> None:
        choices = "; ".join(f"{flags} for {reading.summary.replace(';', ',')}" for flags, reading in readings.items())
        super().__init__(place, f"{doubt}. Choose with {choices}")
        self.doubt, self.readings = doubt, readings

    def within(self, outer: str) -> "Ambiguous":
        return Ambiguous(super().within(outer).place, self.doubt, self.readings)


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError("", f"is larger than the limit of {MAX_BYTES // 10**6} MB, unpacked")


def reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
