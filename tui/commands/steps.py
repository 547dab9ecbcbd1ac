"""`moreforless steps`."""

import argparse
from collections.abc import Iterator

from engine import Step
from tui.commands import DONE, NO_ANSWER, emit, read_problem
from tui.export import export_steps, format_for
from tui.files.reading import InputError
from tui.method import Method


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
