"""The words of a line of aligned text with their places, and putting them under the columns of a fuller line."""

import bisect
import re
from collections.abc import Callable
from typing import NamedTuple

from tui.files.cells import is_value, sign_of
from tui.files.words import is_total, rim_word


class Piece(NamedTuple):
    text: str
    start: int
    end: int


Pieces = list[Piece]


def pieces_of(pattern: str, line: str) -> Pieces:
    return [Piece(match[0].strip('"'), *match.span()) for match in re.finditer(pattern, line)]


def texts_of(row: Pieces) -> list[str]:
    return [piece.text for piece in row]


def joined(pieces: Pieces) -> Piece:
    return Piece(" ".join(texts_of(pieces)), pieces[0].start, pieces[-1].end)


def with_signs_attached(lines: dict[int, Pieces]) -> dict[int, Pieces]:
    """A sign joins the number after it, and a line of signs the numbers below, since neither has a heading."""
    attached: dict[int, Pieces] = {}
    for number, row in lines.items():
        above = attached.get(number - 1, [])
        is_of_signs = bool(above) and above[0].text[:1] in "<=>≤≥"
        signs = list(map(sign_of, " ".join(texts_of(above)).split())) if is_of_signs else []
        numbers = [at for at, piece in enumerate(row) if is_value(piece.text)] if signs and all(signs) else []
        if numbers and len(signs) == len(numbers):
            del attached[number - 1]
            sign_at = dict(zip(numbers, signs, strict=True))
            row = [piece._replace(text=sign_at.get(at, "") + piece.text) for at, piece in enumerate(row)]
        attached[number] = _glued(row, lambda before, word: bool(sign_of(before)) and is_value(word))
    return attached


def placed_under(row: Pieces, widest: Pieces) -> list[str]:
    """A short row's cells go under the cells they line up with, if it has gaps that show it was lined up."""
    shown = [piece for piece in row if piece.text]
    if len(row) < len(widest) and shown and sum(p.end - p.start + 1 for p in shown) + 1 < shown[-1].end + 1:
        ends = [piece.end for piece in widest]
        columns = [bisect.bisect_right(ends, piece.start) for piece in shown]
        fits = all(
            at < len(widest)
            and widest[at].start < piece.end
            and (at + 1 == len(widest) or piece.end <= widest[at + 1].start)
            for at, piece in zip(columns, shown, strict=True)
        )
        if fits and len(set(columns)) == len(columns):
            placed = dict(zip(columns, texts_of(shown), strict=True))
            return [placed.get(at, "") for at in range(columns[-1] + 1)]
    return texts_of(row)


def heading_over(words: Pieces, phrases: Pieces, widest: Pieces, labelled: bool, is_a_matrix: bool) -> list[str]:
    """A line without data: names over the columns if their count fits, else a title in one cell."""
    if "and" in texts_of(words) and rim_word(words[-1].text)[0]:
        return [joined(words).text]
    columns, has_rim = len(widest) - 1 if labelled else len(widest), bool(rim_word(words[-1].text)[0])
    words = _glued(words, lambda before, word: is_total(before) and rim_word(word)[1] == 2)
    numbered = _glued(words, lambda before, word: is_value(word) and not is_value(before.rpartition(" ")[2]))
    lettered = _glued(numbered, lambda before, word: len(word) == 1 and texts_of(words).count(before) > 1)
    options = [phrases, words, numbered, lettered]
    options += [_glued(option, lambda _, word: rim_word(word)[1] == 2) for option in options[1:]]
    for option in options:
        if not has_rim and any(is_value(piece.text) for piece in option):
            continue
        least = columns if has_rim else columns - 1
        if least <= len(option) <= len(widest) and (len(option) > 1 or columns <= 2):
            if has_rim:
                return [""] * (len(widest) - len(option)) + texts_of(option)
            is_flush = option[0].start <= widest[0].start and len(option) >= columns and not is_a_matrix
            starts_at_edge = len(option) == len(widest) or is_flush
            return ["", *texts_of(option)] if labelled and not starts_at_edge else texts_of(option)
    return [joined(words).text]


def _glued(row: Pieces, belongs: Callable[[str, str], bool]) -> Pieces:
    """With each word joined to the one before it, where it `belongs` there."""
    glued: Pieces = []
    for piece in row:
        glued.append(joined([glued.pop(), piece]) if glued and belongs(glued[-1].text, piece.text) else piece)
    return glued
