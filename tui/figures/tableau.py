"""A tableau as a step shows it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

from engine.model.problem import Cell
from engine.model.tableau import Line, Tableau
from tui.figures.entry import Entry
from tui.figures.figure import Figure


@dataclass(frozen=True)
class Margin:
    """A column beside the tableau and a row under it, such as the supplies and demands."""

    right_title: str
    bottom_title: str
    entry: Callable[[Line], Entry]
    corner: str = ""


class Sizes(NamedTuple):
    """How many characters the walk's numbers may need, so that the tableau can keep its size from step to step."""

    rate: int
    both_rates: int
    amount: int
    dual: int
    test_value: int


@dataclass(frozen=True)
class TableauView(Figure):
    """Cells are worked out only when asked for, so a large tableau costs what its visible part does.

    `covered` lines are struck through. A `compact` view has one line for each row, and no rates.
    """

    tableau: Tableau
    shape: tuple[int, int]
    rates: Callable[[Cell], tuple[str, str]]
    value: Callable[[Cell], Entry]
    margins: tuple[Margin, ...]
    names: Callable[[Line], str]
    sizes: Sizes
    lit: tuple[Cell, ...] = ()
    lit_lines: tuple[Line, ...] = ()
    crossed: frozenset[Line] = frozenset()
    crossed_mark: str = "✓"
    path: tuple[Cell, ...] = ()
    closed: bool = True
    look_at: Cell | None = None
    covered: frozenset[Line] = frozenset()
    compact: bool = False

    @property
    def focus(self) -> Cell | None:
        """The cell that must be in view."""
        return self.look_at or next(iter(self.lit + self.path), None)

    def compacted(self) -> Self:
        return replace(self, compact=True)

    def shown_rates(self, cell: Cell) -> tuple[str, str]:
        return ("", "") if self.compact else self.rates(cell)

    def is_dim(self, cell: Cell) -> bool:
        return bool(self.crossed) and (("row", cell[0]) in self.crossed or ("column", cell[1]) in self.crossed)

    def entry(self, cell: Cell) -> Entry:
        """A cell's value, faded if its line is crossed out; what it was given stays readable."""
        value = self.value(cell)
        faded = self.is_dim(cell) and cell not in self.lit and value.role != "basic"
        return value._replace(role="faint") if faded else value

    def header(self, line: Line, name: str) -> Entry:
        if line in self.crossed:
            return Entry(f"{name} {self.crossed_mark}", "faint")
        return Entry(name, "accent" if line in self.lit_lines else "strong")

    @property
    def legs(self) -> list[tuple[Cell, Cell]]:
        """The straight pieces of the path, each with its upper or left end first."""
        corners = self.path + self.path[:1] if self.closed else self.path
        return [(min(pair), max(pair)) for pair in pairwise(corners)]

    @cached_property
    def links(self) -> Mapping[Cell, str]:
        """For each cell that the path touches, the sides it passes through: some of "udlr"."""
        sides: dict[Cell, str] = defaultdict(str)
        for (top, left), (bottom, right) in self.legs:
            back, forth = "lr" if top == bottom else "ud"
            cells = [(i, j) for i in range(top, bottom + 1) for j in range(left, right + 1)]
            for cell, following in pairwise(cells):
                sides[cell] += forth
                sides[following] += back
        return dict(sides)

    def covering(self, cell: Cell) -> str:
        """The sides of the cell that a covering line passes through."""
        across = "lr" if ("row", cell[0]) in self.covered else ""
        return across + ("ud" if ("column", cell[1]) in self.covered else "")
