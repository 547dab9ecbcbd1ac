"""The commands. Each module's `run` takes the parsed arguments and returns the exit status."""

import argparse
import os
import sys
from collections.abc import Iterable
from dataclasses import fields, replace
from pathlib import Path

from tui.files.loading import load
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions
from tui.files.saving import write_atomically
from tui.render.glyphs import ascii_screen, ascii_words
from tui.render.text import clean

DONE, NO_ANSWER, BAD_INPUT = 0, 1, 2


def tell(message: str) -> None:
    print(clean(message), file=sys.stderr)


def load_reading(arguments: argparse.Namespace) -> Reading:
    def finished(reading: Reading) -> Reading:
        return replace(reading, problem=reading.problem.replace(sense="max")) if arguments.max else reading

    options = ReadOptions(**{option.name: getattr(arguments, option.name) for option in fields(ReadOptions)})
    try:
        return finished(load(arguments.problem, options))
    except Ambiguous as error:
        error.readings = {flags: finished(reading) for flags, reading in error.readings.items()}
        raise


def read_problem(arguments: argparse.Namespace) -> Reading:
    """Load the problem, say how it was read, and make sure that no output would overwrite it."""
    reading = load_reading(arguments)
    for output in filter(None, (getattr(arguments, key, None) for key in ("output", "certificate_file"))):
        if reading.path and os.path.exists(output) and os.path.samefile(output, reading.path):
            raise InputError(str(output), "is the problem's own file; choose another name")
    if reading.layout:
        tell(f"Read as {reading.summary}.")
    for notice in (*reading.notices, *filter(None, [reading.imbalance_notice])):
        tell(notice)
    return reading


def wants_ascii() -> bool:
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return not encoding.lower().replace("-", "").startswith("utf")


def emit(pieces: Iterable[str], output: Path | None = None, for_people: bool = True, ascii_only: bool = False) -> None:
    """Write to the file, or to standard output. Documents are always UTF-8; text follows the terminal."""
    if for_people and (ascii_only or (output is None and wants_ascii())):
        pieces = map(ascii_text, pieces)
    if output:
        write_atomically(output, pieces)
    elif for_people:
        sys.stdout.writelines(pieces)
    else:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(piece.encode("utf-8") for piece in pieces)
    sys.stdout.flush()


def ascii_text(text: str) -> str:
    """Lines of a drawing keep their width; sentences may grow."""
    drawn = "│─┤"
    return "\n".join(
        ascii_screen(line) if any(c in line for c in drawn) else ascii_words(line) for line in text.split("\n")
    )
