"""The names and the words that one problem is spoken of in."""

import re
from collections.abc import Iterable
from functools import lru_cache

from engine import Problem
from engine.model.problem import Cell
from engine.model.surd import Exact
from engine.model.tableau import Line, Notation, Tableau
from tui.words.numbers import num
from tui.words.text import clean, listed, shortened, told_apart

_NAME_WIDTH = 28
SYMBOLS = {"=": "", "<=": "≤", ">=": "≥"}


class Voice:
    """The words for better and worse are named for minimising, and turn round when the problem is maximised."""

    def __init__(self, problem: Problem, notation: Notation | None = None) -> None:
        self.problem, self.notation = problem, notation or Notation()
        extra = "dummy" if problem.imbalance else "slack"
        self.rows = [*_short(problem.sources), extra]
        self.columns = [*_short(problem.destinations), extra]
        way = 0 if problem.sense == "min" else 1
        self.cost = ("cost", "profit")[way]
        self.lowest, self.highest = (("lowest", "highest"), ("highest", "lowest"))[way]
        self.lower = ("lower", "higher")[way]
        self.lowers = ("lowers", "raises")[way]
        self.falls, self.rises = (("falls", "rises"), ("rises", "falls"))[way]
        self.below = ("below", "above")[way]
        self.negative = ("negative", "positive")[way]
        self.test = "test value" if problem.objective.has_ratio else f"reduced {self.cost}"
        # The sign of a test value, as the textbook writes it, that lets an empty cell enter; and the other sign.
        signs = ("positive", "negative") if self.notation.reversed_signs else ("negative", "positive")
        self.promising, self.unpromising = signs[way], signs[1 - way]
        if not problem.objective.has_ratio and "r" in problem.words:
            self.cost = self.rate("r")

    def rate(self, key: str) -> str:
        """The problem's own name for r, s or t, or else the letter."""
        return _word(self.problem, key) or key

    def amount(self, value: Exact) -> str:
        """What a basic cell holds."""
        return "ε" if self.notation.epsilon and not value else num(value)

    def units(self, value: Exact) -> str:
        """Such as "8 units", or "1 ton" in a problem that names its unit."""
        several = _word(self.problem, "unit") or "units"
        return f"{num(value)} {_singular(several) if value == 1 else several}"

    def cell(self, cell: Cell) -> str:
        return f"{self.rows[cell[0]]}→{self.columns[cell[1]]}"

    def cells(self, cells: Iterable[Cell], most: int = 3) -> str:
        return listed(map(self.cell, cells), most)

    def name(self, line: Line) -> str:
        return (self.rows if line.axis == "row" else self.columns)[line.number]

    def line(self, line: Line) -> str:
        return f"{line.axis} {self.name(line)}"

    def lines(self, lines: Iterable[Line], most: int = 3) -> str:
        return listed(map(self.line, lines), most)


def _word(problem: Problem, key: str) -> str:
    return shortened(clean(problem.words.get(key, "")), _NAME_WIDTH)


def _short(names: Iterable[str]) -> list[str]:
    return told_apart([clean(name) for name in names], _NAME_WIDTH)


def _singular(plural: str) -> str:
    for ending, singular in (
        (r"(?<=[^aeiou])ies$", "y"),
        (r"(?:(?<=x)|(?<=[cs]h)|(?<=ss))es$", ""),
        (r"(?<=\w\w)s$", ""),
    ):
        if re.search(ending, plural):
            return re.sub(ending, singular, plural)
    return plural


@lru_cache(maxsize=4)
def voice_of(tableau: Tableau) -> Voice:
    return Voice(tableau.problem, tableau.notation)


def objective(problem: Problem) -> str:
    """Such as "min cost" or "max R + S/T"."""
    goal, minimising = problem.objective, problem.sense == "min"
    if not goal.has_ratio:
        total = "cost" if minimising else "profit"
        return f"{problem.sense} {total} with charges" if goal.has_charges else f"{problem.sense} {total}"
    formula = "R + S/T" if problem.r else "S/T"
    if goal.has_charges:
        formula += " + F" if minimising else " − F"
    return f"{problem.sense} {formula}"


def title_of(problem: Problem) -> str:
    return clean(problem.name) or "Untitled problem"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
