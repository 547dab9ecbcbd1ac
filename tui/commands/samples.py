"""`moreforless samples`."""

import argparse

from tui.commands import DONE
from tui.commands.output import emit
from tui.files.loading import load
from tui.files.samples import sample_paths


def add_arguments(_: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(_: argparse.Namespace) -> int:
    problems = {name: load(str(path)).problem for name, path in sample_paths().items()}
    width = max(map(len, problems))
    emit(f"{name:{width}}  {p.shape[0]}×{p.shape[1]}  {p.description}\n" for name, p in problems.items())
    return DONE
