"""`moreforless verify`."""

import argparse
from pathlib import Path

from engine import CertificateError, verify
from tui.commands import DONE, NO_ANSWER
from tui.commands.output import emit, tell
from tui.commands.reading import add_problem, read_problem
from tui.files.decoding import decode
from tui.files.loading import read_file
from tui.files.native import parse_json
from tui.files.reading import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem(parser)
    parser.add_argument("certificate", type=Path, metavar="CERTIFICATE")


def run(arguments: argparse.Namespace) -> int:
    problem = read_problem(arguments).problem
    try:
        certificate = parse_json(decode(read_file(arguments.certificate))[0])
    except InputError as error:
        raise error.within(str(arguments.certificate)) from None
    try:
        z = verify(problem, certificate)
    except CertificateError as error:
        tell(f"Rejected: {error}.")
        return NO_ANSWER
    emit(
        [
            f"Verified: the plan is feasible, its Z is {z:.12g},"
            " and no plan is better by more than one part in a billion.\n"
        ]
    )
    return DONE
