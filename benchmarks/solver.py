"""The global solve beside SCIP on the whole model, and beside one linear solve by POT."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import ot
from pyscipopt import Model, quicksum

from benchmarks.timing import print_header, print_row, timed
from engine import Problem, Solution, generate, solve, verify
from tui.files.loading import load
from tui.files.saving import save_problem

FAMILIES = {"paper-like": "fractional", "ratio-heavy": "ratio-heavy"}
SEEDS = range(3)
SCIP_SECONDS = 30


def fresh_solve(problem: Problem, repeats: int) -> tuple[float, Solution]:
    """Each repeat has its own copy of the problem, so that none gains from arrays that another converted."""
    copies = iter([problem.replace() for _ in range(repeats)])
    return timed(lambda: solve(next(copies)), repeats)


def pot_solve(problem: Problem) -> float:
    supply, demand, costs = (np.array(part, dtype=float) for part in (problem.supply, problem.demand, list(problem.r)))
    seconds, plan = timed(lambda: ot.emd(supply, demand, costs, numItermax=10**9), 5)
    linear = solve(Problem(problem.supply, problem.demand, problem.r))
    if abs((plan * costs).sum() - linear.z) > 1e-6 * linear.z:
        sys.exit("POT disagrees on the linear problem")
    return seconds


def scip_solve(problem: Problem, as_quotient: bool) -> tuple[float, Model]:
    """The ratio q is written as q·T = S, or as q ≥ S/T, which SCIP handles far better. Only `optimize` is timed."""
    model, (m, n) = Model(), problem.shape
    model.hideOutput()
    model.setParams({"nlp/disable": True, "limits/time": SCIP_SECONDS, "limits/gap": 1e-7, "limits/memory": 4000})
    x = {(i, j): model.addVar() for i in range(m) for j in range(n)}
    for i, amount in enumerate(problem.supply):
        model.addCons(quicksum(x[i, j] for j in range(n)) == amount)
    for j, amount in enumerate(problem.demand):
        model.addCons(quicksum(x[i, j] for i in range(m)) == amount)
    r, s, t = (quicksum(table[i][j] * v for (i, j), v in x.items()) for table in problem.tables.values())
    flow, each = sum(problem.supply), problem.s.floats / problem.t.floats
    top, bottom = (model.addVar(lb=flow * x.floats.min(), ub=flow * x.floats.max()) for x in (problem.s, problem.t))
    ratio = model.addVar(lb=each.min(), ub=each.max())
    model.addCons(bottom == t)
    if as_quotient:
        model.addCons(top == s)
    model.addCons(ratio >= top / bottom if as_quotient else ratio * bottom == s)
    model.setObjective(r + ratio)
    return timed(model.optimize)[0], model


def against_scip(problem: Problem, as_quotient: bool, ours: float, z: float) -> str:
    """SCIP's feasibility tolerance of 1e-6 on the ratio lets its Z stray by a few parts in a million."""
    theirs, model = scip_solve(problem, as_quotient)
    if not model.getDualbound() * (1 - 1e-5) <= z <= model.getPrimalbound() * (1 + 1e-5):
        sys.exit(f"SCIP disagrees: {z} is not between {model.getDualbound()} and {model.getPrimalbound()}")
    over = "over " * (model.getStatus() not in ("optimal", "gaplimit"))
    return f"{over}{theirs:.1f} s, {theirs / ours:.0f}×"


def beside_scip() -> None:
    print_header("100×100", "seed", "solve", "SCIP, q·T = S", "SCIP, q ≥ S/T", "solve ÷ POT")
    for family, kind in FAMILIES.items():
        for seed in SEEDS:
            problem = generate(100, 100, seed=seed, kind=kind)
            ours, solution = fresh_solve(problem, 15)
            verify(problem, solution.certificate())
            theirs = [against_scip(problem, as_quotient, ours, float(solution.z)) for as_quotient in (False, True)]
            print_row(family, seed, f"{ours * 1000:.1f} ms", *theirs, f"{ours / pot_solve(problem):.0f}×")


def peak_megabytes(path: Path) -> float:
    """Of the whole command, reading included. A small parent, because a child's peak starts at its parent's."""
    code = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True, check=True);"
    code += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    command = [sys.executable, "-c", code, sys.executable, "-m", "tui", "solve", str(path), "--json"]
    return int(subprocess.check_output(command)) / (1e6 if sys.platform == "darwin" else 1e3)


def a_million_routes(folder: Path) -> None:
    print_header("1000×1000", "seed", "solve", "POT", "solve ÷ POT", "reading ÷ solve", "memory", "verify")
    for family, kind in FAMILIES.items():
        for seed in SEEDS:
            problem, path = generate(1000, 1000, seed=seed, kind=kind), folder / "problem.json"
            save_problem(problem, path)
            reading, _ = timed(partial(load, os.fspath(path)), 3)
            ours, solution = fresh_solve(problem, 3)
            theirs = pot_solve(problem)
            checking, _ = timed(partial(verify, problem, solution.certificate()))
            ratios = f"{ours / theirs:.1f}×", f"{reading / ours:.2f}×"
            print_row(
                family,
                seed,
                f"{ours:.2f} s",
                f"{theirs:.3f} s",
                *ratios,
                f"{peak_megabytes(path):.0f} MB",
                f"{checking:.1f} s",
            )


if __name__ == "__main__":
    solve(generate(3, 3))
    beside_scip()
    with tempfile.TemporaryDirectory() as scratch:
        a_million_routes(Path(scratch))
