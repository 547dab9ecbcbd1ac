"""`moreforless generate`."""

import argparse

from engine import generate
from tui.commands import DONE, emit
from tui.files.native_writer import to_toml
from tui.files.saving import check_native_path, save_problem


def run(arguments: argparse.Namespace) -> int:
    if arguments.output:
        check_native_path(arguments.output)
    problem = generate(arguments.rows, arguments.columns, seed=arguments.seed, kind=arguments.kind)
    if arguments.output:
        save_problem(problem, arguments.output)
    else:
        emit([to_toml(problem)], for_people=False)
    return DONE
