"""A value that program text gives a name to: the common ground of Python, MATLAB, OPL and AMPL data."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from engine.model.problem import check_size

Entry = str | None


@dataclass(frozen=True, eq=False)
class Named:
    """A number (no axes), a list (one axis, one row) or a table (two axes).

    Entries are kept as written, with None for a gap. `labels` holds the keys along each axis, if there are any.
    `default` stands for a label that has no entry. `fault` says why the value cannot be known from the text alone.
    """

    name: str
    line: int
    axes: int
    rows: list[list[Entry]] = field(default_factory=list)
    labels: tuple[list[str], ...] = ()
    default: Entry = None
    is_text: bool = False
    fault: str = ""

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

    def transposed(self) -> "Named":
        return replace(self, rows=[list(column) for column in zip(*self.rows, strict=False)], labels=self.labels[::-1])


def _distinct(labels: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(labels))
