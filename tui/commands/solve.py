"""`moreforless solve`."""

import argparse
import sys
import time
from pathlib import Path

from engine import solve
from engine.solver.watch import Progress
from tui.commands import DONE, NO_ANSWER
from tui.commands.flags import checked
from tui.commands.output import emit, tell
from tui.commands.reading import add_problem, read_problem
from tui.export.plan_files import check_plan_path, write_plan
from tui.files.saving import write_atomically
from tui.lessons.json_values import dumps, solution_object
from tui.words.results import progress_line, route_rows, solution_lines
from tui.words.text import width_of


class _Ticker:
    """Progress on standard error, once a solve has run long enough to need it."""

    def __init__(self) -> None:
        self._began = time.monotonic()
        self._next = self._began + 0.5
        self._in_place = sys.stderr.isatty()

    def __call__(self, progress: Progress) -> None:
        if (now := time.monotonic()) >= self._next:
            self._next = now + (0.2 if self._in_place else 2)
            line = f"{now - self._began:.1f} s: {progress_line(progress)}"
            print(
                f"\r{line}\x1b[K" if self._in_place else line,
                end="" if self._in_place else "\n",
                file=sys.stderr,
                flush=True,
            )

    def left_of(self, time_limit: float | None) -> float | None:
        return None if time_limit is None else max(0.0, time_limit - (time.monotonic() - self._began))

    def clear(self) -> None:
        if self._in_place:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def _seconds(text: str) -> float:
    if not (seconds := float(text)) >= 0:
        raise ValueError("must be 0 or more seconds")
    return seconds


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem(parser)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--whole", action="store_true", help="ship whole units only")
    parser.add_argument("--time-limit", type=checked(_seconds), metavar="SECONDS")
    parser.add_argument("--certificate", dest="certificate_file", type=Path, metavar="FILE", help="write the proof")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the plan as .csv or .xlsx")


def run(arguments: argparse.Namespace) -> int:
    if arguments.output:
        check_plan_path(arguments.output)
    problem, ticker = read_problem(arguments).problem, _Ticker()
    solution = solve(problem, whole=arguments.whole, time_limit=arguments.time_limit, progress=ticker)
    ticker.clear()
    if arguments.json:
        emit([dumps(solution_object(solution)), "\n"], for_people=False)
        if solution.message:
            tell(solution.message)
    else:
        rows = route_rows(problem, solution.plan) if solution.plan and not arguments.output else []
        width = max((width_of(name + amount) for name, amount in rows), default=0) + 2
        routes = [f"  {name}{' ' * (width - width_of(name + amount))}{amount}" for name, amount in rows]
        emit(f"{line}\n" for line in solution_lines(solution, arguments.whole) + routes)
    if arguments.output and solution.plan:
        write_plan(problem, solution.plan, arguments.output)
    if arguments.certificate_file:
        proved = solution
        if arguments.whole and solution.status == "optimal":
            tell("The certificate proves the optimum in fractions, which bounds every plan in whole units.")
            proved = solve(problem, time_limit=ticker.left_of(arguments.time_limit), progress=ticker)
            ticker.clear()
        if proved.status != "optimal":
            tell("No certificate was written, since there is no proved optimum.")
            return NO_ANSWER
        write_atomically(arguments.certificate_file, dumps(proved.certificate()) + "\n")
    return DONE if solution.status == "optimal" else NO_ANSWER
