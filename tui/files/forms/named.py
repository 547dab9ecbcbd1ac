"""A value that program text gives a name to: the common ground of Python, MATLAB, OPL and AMPL data."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from engine.model.problem import check_size
from tui.files.words import rate_word, rim_word

Entry = str | None
SIDES = ("supply", "demand")
# The flag that names each role's value.
FLAGS = {"r": "costs", "supply": "supply", "demand": "demand"}
_COST_WORDS = {"distance", "distances", "dist", "price", "prices", "profit", "profits", "freight", "tariff", "vcost"}


@dataclass(frozen=True, eq=False)
class Named:
    """A number (no axes), a list (one axis, one row) or a table (two axes).

    Entries are kept as written, with None for a gap. `labels` holds the keys along each axis, if there are any.
    `default` stands for a label that has no entry. `fault` says why the value cannot be known from the text alone.
    `changed_on` is a line on which code may go on to change it.
    """

    name: str
    line: int
    axes: int
    rows: list[list[Entry]] = field(default_factory=list)
    labels: tuple[list[str], ...] = ()
    default: Entry = None
    is_text: bool = False
    fault: str = ""
    changed_on: int = 0

    @classmethod
    def of_pairs(cls, name: str, line: int, entries: dict[tuple[str, str], Entry], default: Entry = None) -> "Named":
        down, across = (_distinct(pair[axis] for pair in entries) for axis in (0, 1))
        check_size(len(down), len(across))
        rows = [[entries.get((row, column), default) for column in across] for row in down]
        return cls(name, line, 2, rows, (down, across), default)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0]) if self.rows else 0

    @property
    def place(self) -> str:
        return f"line {self.line}, {self.name}"

    @property
    def words(self) -> list[str]:
        """plantSupply and plant_supply are both "plant" and "supply"."""
        return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.name).lower())

    @property
    def side(self) -> str | None:
        """ "supply" or "demand", if the name says so."""
        sides = {rim_word(word)[0] for word in self.words} - {None}
        return sides.pop() if len(sides) == 1 else None

    @property
    def is_called_cost(self) -> bool:
        return any(rate_word(word) == "r" or word in _COST_WORDS or "cost" in word for word in self.words)

    @property
    def is_list(self) -> bool:
        """MATLAB has no lists, only tables of one row or one column."""
        return self.axes == 1 or (1 in self.shape and not self.labels)

    def transposed(self) -> "Named":
        return replace(self, rows=[list(column) for column in zip(*self.rows, strict=False)], labels=self.labels[::-1])


def listed(values: list[Named]) -> str:
    names = [value.name[:40] for value in values]
    return ", ".join(names[:8]) + (f" and {len(names) - 8:,} more" if len(names) > 8 else "")


def _distinct(labels: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(labels))
