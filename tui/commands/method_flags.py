"""The flags that say how a problem is walked."""

import argparse

from engine import RULES, STARTS
from engine.stages.settings import read_lambda
from tui.commands.flags import checked


def add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", choices=STARTS, default="fcpm", metavar="NAME", help=", ".join(STARTS))
    parser.add_argument("--rule", choices=RULES, default="safe", help="the pivot rule")
    parser.add_argument("--ascii", action="store_true", help="draw without box glyphs")


def add_lambda(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lambda", dest="lam", type=checked(read_lambda), default=1, metavar="UNITS", help="for matrix M"
    )
