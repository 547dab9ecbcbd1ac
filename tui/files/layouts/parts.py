"""The parts of a problem as cells of text, each of which knows where it came from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from tui.files.areas import Area
from tui.files.refusal import InputError
from tui.files.sheet import Row, Sheet

Spot = tuple[Row, int]
Names = list[str] | None


@dataclass(frozen=True, eq=False)
class Grid:
    """`rows` and `columns` are the sheet's row numbers and columns that the cells were taken from, in rising order."""

    cells: list[list[str]]
    place: Callable[[int, int], str]
    sheet: Sheet
    rows: Sequence[int]
    columns: Sequence[int]

    @classmethod
    def of(cls, sheet: Sheet, rows: list[Row], columns: list[int]) -> Self:
        cells = [row.across(columns) for row in rows]
        return cls(cells, lambda i, j: sheet.place(rows[i], columns[j]), sheet, [row.number for row in rows], columns)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.cells), len(self.cells[0]) if self.cells else 0

    @property
    def area(self) -> Area:
        return Area(self.rows[0], self.columns[0], self.rows[-1], self.columns[-1])

    @property
    def where(self) -> str:
        return self.sheet.span(self.rows, self.columns)

    def meets(self, area: Area) -> bool:
        return any(column in area.columns for column in self.columns) and any(
            number in area.rows for number in self.rows
        )

    def transposed(self) -> Self:
        cells = [list(column) for column in zip(*self.cells, strict=True)]
        return replace(self, cells=cells, place=lambda i, j: self.place(j, i))

    def arranged(self, rows: Sequence[int | None], columns: Sequence[int | None]) -> Self:
        """The rows and columns at these places, in this order. None gives an empty line."""
        if (list(rows), list(columns)) == (list(range(self.shape[0])), list(range(self.shape[1]))):
            return self
        cells = [["" if i is None or j is None else self.cells[i][j] for j in columns] for i in rows]
        return replace(self, cells=cells, place=lambda i, j: self.place(rows[i] or 0, columns[j] or 0))


@dataclass(frozen=True, eq=False)
class Amounts:
    """Supplies or demands. `signs` are relations that stood in cells of their own; `least` makes each one a range."""

    grid: Grid
    signs: list[str] | None = None
    least: Grid | None = None
    label: str = ""

    @classmethod
    def at(cls, sheet: Sheet, spots: list[Spot], signs: list[str] | None = None, label: str = "") -> Self:
        cells = [[row.at(column) for row, column in spots]]
        rows, columns = sorted({row.number for row, _ in spots}), sorted({column for _, column in spots})
        return cls(Grid(cells, lambda _, k: sheet.place(*spots[k]), sheet, rows, columns), signs, label=label)

    @property
    def cells(self) -> list[str]:
        return self.grid.cells[0]

    def __len__(self) -> int:
        return len(self.cells)

    def arranged(self, order: Sequence[int]) -> Self:
        return replace(
            self,
            grid=self.grid.arranged([0], order),
            signs=self.signs and [self.signs[k] for k in order],
            least=self.least and self.least.arranged([0], order),
        )


@dataclass(frozen=True)
class Parts:
    """One way of understanding a sheet. `name` is its value for --layout; only the strongest offers are considered.

    `rates` holds a grid for each table of the problem. Amounts of None are all 1, as in an assignment.
    A `fault` refuses the sheet if this offer is chosen, and a `doubt` makes it a question.
    """

    name: str
    description: str
    strength: int
    supply: Amounts | None
    demand: Amounts | None
    rates: dict[str, Grid]
    sources: Names = None
    destinations: Names = None
    notices: list[str] = field(default_factory=list)
    fault: InputError | None = None
    doubt: str = ""
    plan: Grid | None = None
    are_profits: bool = False

    @property
    def shape(self) -> tuple[int, int]:
        return next(iter(self.rates.values())).shape

    @property
    def grids(self) -> list[Grid]:
        """Every grid that the problem is made from."""
        lines = [amounts for amounts in (self.supply, self.demand) if amounts is not None]
        return [*self.rates.values(), *(line.grid for line in lines), *(line.least for line in lines if line.least)]

    @property
    def is_one_table(self) -> bool:
        """Whether it is a matrix with its amounts on the same sheet."""
        return self.name != "routes" and len({grid.sheet.name for grid in self.grids}) == 1

    def noting(self, *notices: str) -> Self:
        return replace(self, notices=[*self.notices, *filter(None, notices)])
