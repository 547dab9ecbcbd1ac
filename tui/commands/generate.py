"""`moreforless generate`."""

import argparse
from pathlib import Path

from engine import generate
from engine.random_problems import KINDS
from tui.commands import DONE
from tui.commands.output import emit
from tui.files.native_writer import to_toml
from tui.files.saving import check_native_path, save_problem


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rows", type=int, metavar="M")
    parser.add_argument("columns", type=int, metavar="N")
    parser.add_argument("--seed", type=int, default=0, metavar="K")
    parser.add_argument("--kind", choices=KINDS, default="fractional")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it as .toml or .json")


def run(arguments: argparse.Namespace) -> int:
    if arguments.output:
        check_native_path(arguments.output)
    problem = generate(arguments.rows, arguments.columns, seed=arguments.seed, kind=arguments.kind)
    if arguments.output:
        save_problem(problem, arguments.output)
    else:
        emit([to_toml(problem)], for_people=False)
    return DONE
