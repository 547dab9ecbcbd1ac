"""The names and the words that one problem is spoken of in."""

from collections.abc import Iterable
from functools import lru_cache

from engine import Problem
from engine.model.problem import Cell
from engine.model.tableau import Line, Tableau
from tui.words.text import clean, listed, shortened

_NAME_WIDTH = 28
SYMBOLS = {"=": "", "<=": "≤", ">=": "≥"}


class Voice:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        extra = "dummy" if problem.imbalance else "slack"
        self.rows, self.columns = (
            [*(shortened(clean(name), _NAME_WIDTH) for name in names), extra]
            for names in (problem.sources, problem.destinations)
        )
        way = 0 if problem.sense == "min" else 1
        self.cost = ("cost", "profit")[way]
        self.lowest, self.highest = (("lowest", "highest"), ("highest", "lowest"))[way]
        self.lower = ("lower", "higher")[way]
        self.lowers, self.raises = (("lowers", "raises"), ("raises", "lowers"))[way]
        self.falls, self.rises = (("falls", "rises"), ("rises", "falls"))[way]
        self.below = ("below", "above")[way]
        self.negative = ("negative", "positive")[way]
        self.test = ("reduced cost", "reduced profit")[way] if problem.linear else "test value"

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


@lru_cache(maxsize=4)
def voice_of(tableau: Tableau) -> Voice:
    return Voice(tableau.problem)


def objective(problem: Problem) -> str:
    if problem.linear:
        return f"{problem.sense} {'cost' if problem.sense == 'min' else 'profit'}"
    return f"{problem.sense} {'R + ' * bool(problem.r)}S/T"


def title_of(problem: Problem) -> str:
    return clean(problem.name) or "Untitled problem"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
