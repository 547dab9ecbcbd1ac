"""`moreforless check`."""

import argparse

from engine import check_plan
from tui.commands import DONE, NO_ANSWER
from tui.commands.output import emit, report, tell
from tui.commands.reading import add_problem, read_problem
from tui.commands.searches import Searches, add_search_flags
from tui.files.plans import load_plan
from tui.files.reading import InputError
from tui.lessons.answer.json_values import check_object
from tui.lessons.answer.report import check_parts
from tui.lessons.json_values import dumps


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem(parser)
    what = "a table of amounts, a route list, or what solve wrote; - for standard input"
    parser.add_argument("plan", metavar="PLAN", help=what)
    add_search_flags(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.problem == arguments.plan == "-":
        raise InputError("standard input", "can hold the problem or the plan, but not both")
    problem = read_problem(arguments).problem
    given = load_plan(arguments.plan, problem)
    solution = Searches(arguments.time_limit, arguments.ascii).solve(problem)
    for notice in solution.notices:
        tell(notice)
    check = check_plan(problem, given.amounts, solution, tolerance=given.tolerance)
    if arguments.json:
        emit([dumps(check_object(check)), "\n"], for_people=False)
    else:
        report(check_parts(check), arguments.ascii)
    return DONE if check.optimal else NO_ANSWER
