"""`moreforless paradox`."""

import argparse

from engine import NoOptimumError, analyse_paradox
from engine.stages.paradox.result import ANSWERS
from tui.commands import DONE, NO_ANSWER
from tui.commands.method_flags import add_lambda
from tui.commands.output import emit, tell
from tui.commands.reading import add_problem, read_problem
from tui.export.plain_text import WIDTH, figure_lines
from tui.lessons.json_values import dumps
from tui.lessons.paradox.json_values import paradox_object
from tui.lessons.paradox.outcomes import side_by_side, verdict
from tui.lessons.paradox.report import details
from tui.words.text import plain, wrap


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem(parser)
    parser.add_argument("--json", action="store_true")
    add_lambda(parser)


def run(arguments: argparse.Namespace) -> int:
    problem = read_problem(arguments).problem
    try:
        paradox = analyse_paradox(problem, lam=arguments.lam)
    except NoOptimumError as error:
        tell(f"{error.status.title()}. {error}")
        if arguments.json:
            empty: dict[str, object] = {
                "status": error.status,
                "exists": False,
                "M": None,
                **dict.fromkeys(ANSWERS),
                "curve": [],
            }
            emit([dumps(empty), "\n"], for_people=False)
        return NO_ANSWER
    if arguments.json:
        named = {"verdict": plain(verdict(paradox)), "sources": problem.sources, "destinations": problem.destinations}
        emit([dumps({"status": "optimal"} | paradox_object(paradox) | named), "\n"], for_people=False)
        return DONE
    lines = wrap(verdict(paradox), WIDTH)
    for part in (side_by_side(paradox), *details(paradox)):
        lines += ["", *(wrap(part, WIDTH) if isinstance(part, str) else figure_lines(part))]
    emit(f"{line}\n" for line in lines)
    return DONE
