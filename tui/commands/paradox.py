"""`moreforless paradox`."""

import argparse

from engine import NoOptimumError, analyse_paradox
from engine.paradox.result import ANSWERS
from tui.commands import DONE, NO_ANSWER, emit, read_problem, tell
from tui.export.json_values import dumps, paradox_object
from tui.export.plain_text import WIDTH, figure_lines
from tui.render.results import route_rows
from tui.render.scenes.outcomes import side_by_side, verdict
from tui.render.text import NO_BREAK, plain, wrap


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
    lines = [*wrap(verdict(paradox), WIDTH), "", *figure_lines(side_by_side(paradox))]
    if paradox.best and paradox.exists:
        routes = (f"{name}: {amount}".replace(" ", NO_BREAK) for name, amount in route_rows(problem, paradox.best))
        lines += ["", *wrap(f"The best plan ships {', '.join(routes)}.", WIDTH)]
    emit(f"{line}\n" for line in lines)
    return DONE
