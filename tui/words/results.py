"""A solve in words."""

from engine import Plan, Problem, Solution
from engine.solver.watch import Progress
from tui.words.numbers import decimal, num, z_formula
from tui.words.text import clean, counted, plain
from tui.words.voice import Voice


def progress_line(progress: Progress) -> str:
    bound = "" if progress.bound is None else f", bound {decimal(progress.bound)}, gap {progress.gap:.1e}"
    return f"best Z {decimal(progress.z)}{bound}"


def solution_lines(solution: Solution, whole: bool = False) -> list[str]:
    if solution.plan is None:
        return [f"{solution.status.title()}. {clean(solution.message)}"]
    plan = solution.plan
    if solution.status == "optimal":
        verdict = f"Optimal: no plan{' in whole units' * whole} does better."
    else:
        verdict = f"Stopped early with {progress_line(Progress(float(plan.z), solution.bound))}."
    return [
        verdict,
        plain(z_formula(solution.problem, plan)),
        plain(f"Flow {num(plan.flow)}, on {counted(len(plan.amounts), 'route')}."),
    ]


def route_rows(problem: Problem, plan: Plan) -> list[tuple[str, str]]:
    voice = Voice(problem)
    return [(f"{voice.rows[i]} → {voice.columns[j]}", plain(num(amount))) for (i, j), amount in plan.amounts.items()]
