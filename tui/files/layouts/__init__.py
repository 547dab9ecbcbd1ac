"""Each layout looks at a sheet and offers the ways, if any, in which it could hold a problem."""

from collections.abc import Callable
from dataclasses import dataclass, field

from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet


@dataclass(frozen=True)
class Grid:
    """Cells of text, and where each came from."""

    cells: list[list[str]]
    place: Callable[[int, int], str]

    @classmethod
    def of(cls, sheet: Sheet, rows: list[Row], columns: list[int]) -> "Grid":
        return cls(
            [[row.at(column) for column in columns] for row in rows], lambda i, j: sheet.place(rows[i], columns[j])
        )

    @classmethod
    def line(cls, sheet: Sheet, spots: list[tuple[Row, int]]) -> "Grid":
        """A grid of one row, from cells anywhere."""
        return cls([[row.at(column) for row, column in spots]], lambda _, k: sheet.place(*spots[k]))

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.cells), len(self.cells[0]) if self.cells else 0

    def transposed(self) -> "Grid":
        return Grid([list(column) for column in zip(*self.cells, strict=True)], lambda i, j: self.place(j, i))


@dataclass(frozen=True)
class Parts:
    """One way of understanding a sheet. `name` is its value for --layout; only the strongest offers are considered."""

    name: str
    description: str
    strength: int
    supply: Grid
    demand: Grid
    rates: dict[str, Grid]
    sources: list[str] | None = None
    destinations: list[str] | None = None
    notices: list[str] = field(default_factory=list)
    fault: InputError | None = None
