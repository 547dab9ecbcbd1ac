"""The command line's grammar."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

from engine import RULES, STARTS
from engine.random_problems import KINDS
from engine.steps import STAGES
from engine.walkthrough import read_lambda
from tui.files.reading import LAYOUTS
from tui.method import read_place

COMMANDS = {
    "steps": "print every step, or write them as notes or slides",
    "solve": "find and prove the global optimum",
    "verify": "check a certificate in exact arithmetic",
    "paradox": "analyse the more-for-less paradox",
    "samples": "list the bundled problems",
    "generate": "make a seeded random problem",
}
_FORMATS = ("text", "jsonl", "markdown", "latex", "beamer", "html")


def parse(words: list[str]) -> argparse.Namespace:
    """The first word names a command; anything else opens the app."""
    command = words[0] if words and words[0] in COMMANDS else None
    parser = argparse.ArgumentParser(
        prog=f"moreforless {command or ''}".strip(),
        description=COMMANDS.get(
            command or "", "Step through a transportation problem, with Z = R + S/T or plain costs."
        ),
        epilog=None if command else "commands:\n" + "\n".join(f"  {name:10}{text}" for name, text in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        # An abbreviation that works today could clash with a later flag.
        allow_abbrev=False,
    )
    parser.set_defaults(command=command)
    if command not in ("samples", "generate"):
        _problem(parser, optional=command is None)
    _OWN[command](parser)
    return parser.parse_args(words[1:] if command else words)


def _checked(read: Callable[[str], Any]) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        try:
            return read(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return convert


def _seconds(text: str) -> float:
    if not (seconds := float(text)) >= 0:
        raise ValueError("must be 0 or more seconds")
    return seconds


def _problem(parser: argparse.ArgumentParser, optional: bool) -> None:
    what = "a file, a sample's name, or - for standard input"
    parser.add_argument("problem", metavar="PROBLEM", nargs="?" if optional else None, help=what)
    parser.add_argument("--max", action="store_true", help="maximise")
    tables = parser.add_argument_group("when a table can be read in two ways")
    tables.add_argument("--layout", choices=LAYOUTS, metavar="NAME", help=", ".join(LAYOUTS))
    tables.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark")
    tables.add_argument("--rates", type=int, choices=(1, 3), help="how many rates each cell holds")
    tables.add_argument("--sheet", metavar="NAME", help="the workbook's sheet")
    tables.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1251")


def _method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", choices=STARTS, default="fcpm", metavar="NAME", help=", ".join(STARTS))
    parser.add_argument("--rule", choices=RULES, default="safe", help="the pivot rule")
    parser.add_argument("--ascii", action="store_true", help="draw without box glyphs")


def _lambda(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lambda", dest="lam", type=_checked(read_lambda), default=1, metavar="UNITS", help="for matrix M"
    )


def _app(parser: argparse.ArgumentParser) -> None:
    _method(parser)
    parser.add_argument("--present", action="store_true", help="open in the presenter view")
    parser.add_argument("--at", type=_checked(read_place), metavar="STAGE|STEP", help="open at this stage or step")
    parser.add_argument("--version", action="store_true", help="print the version")


def _steps(parser: argparse.ArgumentParser) -> None:
    _method(parser)
    _lambda(parser)
    parser.add_argument("--zero-row", type=int, metavar="N", help="the row whose u is 0, counted from 1")
    parser.add_argument("--stage", choices=STAGES, help="only this stage")
    parser.add_argument("--format", choices=_FORMATS, help="by default text, or what the suffix of FILE implies")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE")


def _solve(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--whole", action="store_true", help="ship whole units only")
    parser.add_argument("--time-limit", type=_checked(_seconds), metavar="SECONDS")
    parser.add_argument("--certificate", dest="certificate_file", type=Path, metavar="FILE", help="write the proof")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the plan as .csv or .xlsx")


def _verify(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", type=Path, metavar="CERTIFICATE")


def _paradox(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true")
    _lambda(parser)


def _generate(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rows", type=int, metavar="M")
    parser.add_argument("columns", type=int, metavar="N")
    parser.add_argument("--seed", type=int, default=0, metavar="K")
    parser.add_argument("--kind", choices=KINDS, default="fractional")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it as .toml or .json")


_OWN: dict[str | None, Callable[[argparse.ArgumentParser], None]] = {
    None: _app,
    "steps": _steps,
    "solve": _solve,
    "verify": _verify,
    "paradox": _paradox,
    "samples": lambda _: None,
    "generate": _generate,
}
