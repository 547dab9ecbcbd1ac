"""`generate`: seeded problems for exercises and benchmarks."""

import random
from collections import Counter

from engine.errors import ProblemError
from engine.model.problem import Problem, check_size

KINDS = ("linear", "fractional", "paradox", "degenerate", "ratio-heavy")


def generate(rows: int, columns: int, *, seed: int = 0, kind: str = "fractional") -> Problem:
    """A balanced problem with supplies in 5–49, a random split of them as demands, and rates in 1–99.

    Args:
        seed: The same arguments always give the same problem.
        kind: "linear" has plain costs, and "fractional" a ratio too. "paradox" always has the paradox, "degenerate"
            has only degenerate corners, and "ratio-heavy" multiplies s by 30 times the total supply.

    Raises:
        ProblemError: For an unknown kind, or a size that is too small or too large.

    >>> problem = generate(2, 2, kind="linear")
    >>> problem.name, problem.supply
    ('Random linear 2×2, seed 0', (42, 39))
    """
    if kind not in KINDS:
        raise ProblemError(f"must be one of {', '.join(KINDS)}", "kind")
    least = 2 if kind in ("paradox", "degenerate") else 1
    if min(rows, columns) < least:
        raise ProblemError(f"a {kind} problem must be at least {least}×{least}")
    check_size(rows, columns)
    # Only `random()` is promised to give the same numbers in every Python version.
    draw = random.Random(seed).random
    supply = [5 + int(45 * draw()) for _ in range(rows)]
    shares = Counter(int(columns * draw()) for _ in range(sum(supply)))
    demand = [shares[j] for j in range(columns)]
    keys = "r" if kind in ("linear", "degenerate") else "rst"
    tables = {key: [[1 + int(99 * draw()) for _ in range(columns)] for _ in range(rows)] for key in keys}
    if kind == "ratio-heavy":
        weight = 30 * sum(supply)
        tables["s"] = [[weight * rate for rate in row] for row in tables["s"]]
    elif kind == "degenerate":
        supply, demand = _equal_lots(rows, columns)
    elif kind == "paradox":
        _plant_paradox(supply, demand, tables)
    name = f"Random {kind} {rows}×{columns}, seed {seed}"
    return Problem(supply, demand, tables["r"], tables.get("s"), tables.get("t"), name=name)


def _equal_lots(rows: int, columns: int) -> tuple[list[int], list[int]]:
    """Lots of 10, one for each line of the longer side: no corner loads more routes than there are lots."""
    lots = max(rows, columns)
    supply, demand = ([10 * len(range(line, lots, count)) for line in range(count)] for count in (rows, columns))
    return supply, demand


def _plant_paradox(supply: list[int], demand: list[int], tables: dict[str, list[list[int]]]) -> None:
    """Make the first source outgrow its one cheap destination, whose overflow a cheap second source could replace.

    Source 1 must then use a dear route. Sending that unit to destination 1 instead, and serving its old
    destination from source 2, ships one more unit for less.
    """
    r = tables["r"]
    r[0] = [1] + [max(rate, 200 - rate) for rate in r[0][1:]]
    r[1] = [r[1][0]] + [1 + rate % 9 for rate in r[1][1:]]
    tables["t"] = [[max(rate, 100 - rate) for rate in row] for row in tables["t"]]
    if (excess := demand[0] - supply[0] + 3) > 0:
        demand[0] -= excess
        demand[1] += excess
