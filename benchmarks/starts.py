"""The paper's claim that FCPM starts better than Vogel's rule on r, on 1,000 seeded problems of each kind."""

import random
from statistics import fmean

from benchmarks.timing import print_header, print_row
from engine import Problem, generate
from engine.comparison import try_start

COUNT = 1000


def like_the_papers(seed: int, weight: int) -> Problem:
    """3×3, with the example's ranges: r in 1–11, and s (times `weight`) and t in 1–9."""
    draw = random.Random(seed)
    supply = [draw.randint(3, 14) for _ in range(3)]
    first, second = sorted(draw.sample(range(1, sum(supply)), 2))
    r, s, t = (
        [[k * draw.randint(1, top) for _ in range(3)] for _ in range(3)] for k, top in ((1, 11), (weight, 9), (1, 9))
    )
    return Problem(supply, [first, second - first, sum(supply) - second], r, s, t)


KINDS = {
    "3×3, the paper's ranges": lambda seed: like_the_papers(seed, 1),
    "3×3, s × 100": lambda seed: like_the_papers(seed, 100),
    "8×8, paper-like": lambda seed: generate(8, 8, seed=seed),
    "8×8, ratio-heavy": lambda seed: generate(8, 8, seed=seed, kind="ratio-heavy"),
}

if __name__ == "__main__":
    print_header("kind", "FCPM starts lower", "equal", "Vogel starts lower", "mean pivots, FCPM", "mean pivots, Vogel")
    for name, make in KINDS.items():
        pairs = [[try_start(make(seed), start) for start in ("fcpm", "vogel")] for seed in range(COUNT)]
        leads = [vogel.z_by_pivot[0] - fcpm.z_by_pivot[0] for fcpm, vogel in pairs]
        counts = sum(lead > 0 for lead in leads), leads.count(0), sum(lead < 0 for lead in leads)
        print_row(
            name, *counts, *(f"{fmean(result.pivots for result in side):.2f}" for side in zip(*pairs, strict=True))
        )
