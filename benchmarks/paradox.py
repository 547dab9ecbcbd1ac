"""The whole paradox analysis of a 100×100 problem, in plain solves of the same problem."""

from functools import partial

from benchmarks.timing import print_header, print_row, timed
from engine import analyse_paradox, generate, solve
from engine.random_problems import KINDS

if __name__ == "__main__":
    analyse_paradox(generate(3, 3))
    print_header("kind", "analysis, slowest of 5 seeds", "in plain solves")
    for kind in KINDS:
        problems = [generate(100, 100, seed=seed, kind=kind) for seed in range(5)]
        times = [(timed(partial(analyse_paradox, p), 3)[0], timed(partial(solve, p), 7)[0]) for p in problems]
        ratios = [whole / plain for whole, plain in times]
        print_row(kind, f"{max(times)[0]:.2f} s", f"{min(ratios):.0f} to {max(ratios):.0f}")
