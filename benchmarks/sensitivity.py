"""The whole sensitivity report of a 100×100 problem with plain costs, in solves of the same problem."""

import random
from functools import partial

from benchmarks.timing import print_header, print_row, timed
from engine import Problem, Solution, analyse_sensitivity, generate, solve

SIZE, SEEDS = 100, 3


def drawn(seed: int, amount_places: int | None, dearest: int, cost_places: int) -> Problem:
    """With more supply than demand, or with every amount 1 if `amount_places` is None."""
    rng = random.Random(seed)

    def number(low: int, high: int, places: int) -> float:
        return round(rng.uniform(low, high), places or None)

    costs = [[number(1, dearest, cost_places) for _ in range(SIZE)] for _ in range(SIZE)]
    if amount_places is None:
        return Problem([1] * SIZE, [1] * SIZE, costs)
    supply, demand = ([number(low, 100, amount_places) for _ in range(SIZE)] for low in (30, 10))
    return Problem(supply, demand, costs)


KINDS = {
    "linear": lambda seed: generate(SIZE, SIZE, seed=seed, kind="linear"),
    "degenerate": lambda seed: generate(SIZE, SIZE, seed=seed, kind="degenerate"),
    "assignment": lambda seed: drawn(seed, None, 1000, 0),
    "costs 1 to 9, full of ties": lambda seed: drawn(seed, 0, 9, 0),
    "costs in cents": lambda seed: drawn(seed, 0, 100, 2),
    "costs and amounts with two decimals": lambda seed: drawn(seed, 2, 100, 2),
}


def whole_report(solution: Solution) -> object:
    report = analyse_sensitivity(solution.problem, solution)
    return report.supply, report.demand, report.cost_range, report.reduced


if __name__ == "__main__":
    whole_report(solve(generate(3, 3, kind="linear")))
    print_header("kind", f"report, slowest of {SEEDS} seeds", "in solves")
    for kind, make in KINDS.items():
        times = []
        for seed in range(SEEDS):
            once, solution = timed(partial(solve, make(seed)), 9)
            times.append((timed(partial(whole_report, solution), 3)[0], once))
        ratios = [report / once for report, once in times]
        print_row(kind, f"{max(times)[0]:.2f} s", f"{min(ratios):.0f} to {max(ratios):.0f}")
