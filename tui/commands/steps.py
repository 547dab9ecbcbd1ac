"""`moreforless steps`."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from engine import Step
from engine.walks import ALL_STAGES
from tui.commands import DONE, NO_ANSWER
from tui.commands.method_flags import add_lambda, add_method
from tui.commands.output import emit
from tui.commands.reading import add_problem, read_problem
from tui.export import FORMATS, export_steps, format_for
from tui.files.reading import InputError
from tui.method import Method


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem(parser)
    add_method(parser)
    add_lambda(parser)
    parser.add_argument("--zero-row", type=int, metavar="N", help="the row whose u is 0, counted from 1")
    parser.add_argument("--stage", choices=ALL_STAGES, help="only this stage")
    parser.add_argument("--format", choices=list(FORMATS), help="by default text, or what the suffix of FILE implies")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE")


def run(arguments: argparse.Namespace) -> int:
    problem = read_problem(arguments).problem
    row = arguments.zero_row
    if row is not None and not 1 <= row <= problem.shape[0]:
        raise InputError("--zero-row", f"must be from 1 to {problem.shape[0]}")
    method = Method(arguments.start, arguments.rule, None if row is None else row - 1, arguments.lam)
    steps, kinds = method.walk(problem), set()

    def noted() -> Iterator[Step]:
        for step in steps:
            kinds.add(step.kind)
            yield step

    name = arguments.format or (format_for(arguments.output.suffix) if arguments.output else "text")
    pieces = export_steps(name, problem, noted(), str(method), arguments.stage)
    emit(pieces, arguments.output, name == "text", arguments.ascii)
    return NO_ANSWER if kinds & {"infeasible", "unbounded"} else DONE
