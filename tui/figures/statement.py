"""Formulas, each with what it means."""

from dataclasses import dataclass
from typing import NamedTuple

from tui.figures.figure import Figure


class Clause(NamedTuple):
    formula: str
    meaning: str = ""
    role: str = "strong"


@dataclass(frozen=True)
class Statement(Figure):
    """A model, a theorem or a sum. With no clauses, the scene is words alone."""

    clauses: tuple[Clause, ...] = ()
