"""What a command prints."""

import sys
from collections.abc import Iterable
from pathlib import Path

from tui.draw.glyphs import ascii_screen, ascii_words
from tui.files.saving import write_atomically
from tui.words.text import clean


def tell(message: str) -> None:
    print(clean(message), file=sys.stderr)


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
