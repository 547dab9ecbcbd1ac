"""A block taken apart: the matrix in its middle, if it has one, and its lines of amounts."""

from dataclasses import dataclass, replace
from functools import cached_property

from engine.model.numbers import quoted
from tui.files.cells import counts_up, is_value
from tui.files.layouts.block import Block
from tui.files.layouts.edges import RIMS, Axis, Edge, sorted_axes
from tui.files.layouts.parts import Amounts, Grid, Names
from tui.files.layouts.trimming import numbered
from tui.files.names import tidy_name
from tui.files.refusal import InputError
from tui.files.words import is_capacity, is_serial, limit_word, rim_word, title_word

_OF_PLACES = {
    "fixed": " (a charge can be set on a route, but not on a place)",
    "r": " (to count it, add it to the costs of each place's routes)",
}


@dataclass(frozen=True, eq=False)
class Matrix:
    grid: Grid
    row_names: Names
    column_names: Names

    def transposed(self) -> "Matrix":
        return Matrix(self.grid.transposed(), self.column_names, self.row_names)


@dataclass(frozen=True, eq=False)
class Line:
    """Supplies or demands, by `role`. `is_rim` if it runs along an edge of its panel's matrix, down it or across."""

    role: str
    amounts: Amounts
    names: Names
    panel: "Panel"
    is_rim: bool
    runs_down: bool


class Panel:
    """`is_alone` if nothing else of any size is on the sheet, whose name can then be its title."""

    def __init__(self, block: Block, is_alone: bool) -> None:
        self.block, self.sheet = block, block.sheet
        self._titles = [*block.titles, block.sheet.name] if is_alone else block.titles
        self.rows, self.columns = sorted_axes(block)
        self._are_rims_crossed = bool(self.rows.rims and self.columns.rims)
        self.fault: InputError | None = None
        self._title_a_list()
        for axis, other in ((self.rows, self.columns), (self.columns, self.rows)):
            self._set_aside_what_follows_the_rims(axis, other)

    @cached_property
    def title(self) -> str:
        """The nearest title that says what the matrix holds."""
        return next((title for title in self._titles if self._meaning_of(title)), "")

    @property
    def meaning(self) -> str | None:
        """As `title_word` gives it."""
        return self._meaning_of(self.title)

    def _meaning_of(self, title: str) -> str | None:
        word = title_word(title)
        if word in RIMS:
            return "upper" if is_capacity(title) and not (self.rows.rims or self.columns.rims) else None
        return word

    @cached_property
    def numbered(self) -> "Panel | None":
        """The same block with 1, 2, 3 along its edges taken as names, if it has them."""
        block = numbered(self.block)
        return Panel(block, is_alone=False) if block else None

    @cached_property
    def _middle(self) -> tuple[list[int], list[int]]:
        """Without rims on both sides to frame it, the matrix ends where its numbers do."""
        rows, columns = self.rows.plain, self.columns.plain
        if len(self.rows.rims) > 1 and not self._are_rims_crossed:
            columns = [j for j in columns if any(self.rows.cell(i, j) for i in rows)]
        if len(self.columns.rims) > 1 and not self._are_rims_crossed:
            rows = [i for i in rows if any(self.rows.cell(i, j) for j in columns)]
        return rows, columns

    @cached_property
    def matrix(self) -> Matrix | None:
        block = self.block
        rows, columns = [block.rows[i] for i in self._middle[0]], [block.columns[j] for j in self._middle[1]]
        if not rows or not columns:
            return None
        return Matrix(Grid.of(self.sheet, rows, columns), block.row_names(rows), block.column_names(columns))

    @property
    def is_a_table(self) -> bool:
        """Whether its matrix is more than one line."""
        return self.matrix is not None and min(self.matrix.grid.shape) > 1

    @property
    def only_counts(self) -> bool:
        """Whether it is just serial numbers, in one column or several."""
        block = self.block
        if (self.rows.rims and self.columns.rims) or len(block.columns) > (1 if self.meaning else 3):
            return False
        return all(counts_up([row.at(column) for row in block.rows]) for column in block.columns)

    @cached_property
    def lines(self) -> list[Line]:
        if len(self.block.columns) == 1 and len(self.rows.rims) > 2 and not self.rows.plain:
            return [line for role in RIMS if (line := self._line_by_kind(role))]
        pairs = ((self.columns, self.rows), (self.rows, self.columns))
        return [line for axis, other in pairs for k in axis.rims if (line := self._line(axis, other, k))]

    @cached_property
    def has_its_sums(self) -> bool:
        """Whether a line of totals adds the matrix up, as it does a plan."""
        return any(
            edge.role == "total" and len(axis.plain) > 1 and axis.is_full(k, other) and axis.is_sum(k, other)
            for axis, other in ((self.rows, self.columns), (self.columns, self.rows))
            for k, edge in axis.edges.items()
        )

    @property
    def set_aside(self) -> list[str]:
        """In words, the lines that a reader of this matrix might think were part of it."""
        last = self.block.rows[max(self.rows.plain, default=0)].number
        passed = [row for row in self.block.passed if row.number < last]
        found = [f"{self.sheet.place(row)} ({tidy_name(row.filled[0])})" for row in passed]
        found += [f"the empty column {quoted(tidy_name(heading))}" for heading in self._headings_over_nothing()]
        for axis, other in ((self.rows, self.columns), (self.columns, self.rows)):
            end = max(axis.rims, default=len(axis.labels))
            for k, edge in axis.edges.items():
                is_serial_column = k == 0 and is_serial(edge.label) and (other.rims or axis.counts_up(k, other))
                is_idle = edge.role == "nothing" and not is_serial_column
                is_odd_total = edge.role == "total" and k < end and axis.is_full(k, other) and not axis.is_sum(k, other)
                if is_idle or is_odd_total:
                    noun = "row" if axis.of_rows else "column"
                    where = self.sheet.place(*axis.spot(k, 0))
                    found.append(idle_line(noun, edge.label) if edge.label else f"the {noun} at {where}")
        return found

    def _headings_over_nothing(self) -> list[str]:
        block = self.block
        empty = sorted(set(range(block.columns[0], block.columns[-1])).difference(block.columns))
        empty = [column for column in empty if not any(row.at(column) for row in block.rows)]
        return [heading for row in block.headings[:1] for heading in row.across(empty) if heading]

    def _title_a_list(self) -> None:
        """One row or one column under the title "Supply" is the supplies; so is the one after the signs in a pair."""
        title = next(filter(title_word, self._titles), "")
        role = title_word(title)
        if role not in RIMS:
            return
        for axis, other in ((self.columns, self.rows), (self.rows, self.columns)):
            if other.rims or len(axis.plain) > 1:
                continue
            if axis.plain and not axis.rims:
                axis.edges[axis.plain[0]] = Edge(str(role), title)
                return
            if len(axis.rims) == 1 and (edge := axis.edges[axis.rims[0]]).signs and not rim_word(edge.label)[0]:
                axis.edges |= {k: Edge("total", axis.labels[k]) for k in axis.plain}
                axis.edges[axis.rims[0]] = replace(edge, role=str(role))
                return

    def _set_aside_what_follows_the_rims(self, axis: Axis, other: Axis) -> None:
        """Such as penalties, or u and v. If it has an amount of its own, the table has been misunderstood."""
        plain = axis.plain
        closing = [k for k in axis.rims if plain and k > plain[0]]
        if not closing or not other.rims:
            return
        # Sorting a table by its names puts the amounts among them.
        labels = [axis.labels[k] for k in plain]
        has_its_corner = len(axis.rims) == 1 and not any(axis.cell(closing[0], at) for at in other.rims)
        is_sorted_in = has_its_corner and all(labels) and len(set(labels)) == len(labels)
        for k in plain:
            if k < closing[0]:
                continue
            if axis.is_full(k, other) and any(is_value(axis.cell(k, at)) for at in other.rims):
                if is_sorted_in and not title_word(axis.labels[k]):
                    continue
                row, column = axis.spot(closing[0], 0)
                place = self.sheet.place(row, None if axis.of_rows else column)
                self.fault = InputError(place, "the table goes on after this rim; title three blocks r, s and t")
            axis.edges[k] = Edge("nothing", axis.labels[k])

    def _line_by_kind(self, role: str) -> Line | None:
        """From a list of all the places, in which a column says of each whether it is a supply or a demand."""
        rows = [self.block.rows[k] for k in self.rows.rims if self.rows.edges[k].role == role]
        if not rows:
            return None
        amounts = Amounts.at(self.sheet, [(row, self.block.columns[0]) for row in rows], label=role)
        return Line(role, amounts, self.block.row_names(rows), self, is_rim=False, runs_down=True)

    def _line(self, axis: Axis, other: Axis, k: int) -> Line | None:
        edge = axis.edges[k]
        filled = [at for at in other.plain if axis.cell(k, at)]
        roles = {axis.edges[rim].role for rim in axis.rims}
        is_rim = bool(axis.plain) and (self._are_rims_crossed or len(roles) == 1)
        if not filled:
            return None
        places = [at for at in other.plain if is_rim or filled[0] <= at <= filled[-1]]
        spots = [axis.spot(k, at) for at in places]
        names = None
        if is_rim or not axis.plain or not axis.of_rows:
            rows, columns = [row for row, _ in spots], [column for _, column in spots]
            names = self.block.column_names(columns) if axis.of_rows else self.block.row_names(rows)
        amounts = Amounts.at(self.sheet, spots, edge.signs and [edge.signs[at] for at in places], edge.label)
        if not edge.signs and (limit := limit_word(edge.label)) and (rim_word(edge.label)[0] or axis.rims[1:]):
            amounts = replace(amounts, signs=["<=" if limit == "upper" else ">="] * len(places))
        return Line(edge.role, amounts, names, self, is_rim, runs_down=not axis.of_rows)


def idle_line(noun: str, label: str) -> str:
    """A row or a column that was not used, in words, and what can be done if it is a place's own cost."""
    return f"the {noun} {quoted(tidy_name(label))}{_OF_PLACES.get(title_word(label) or '', '')}"


def panels_of(blocks: list[Block]) -> list[Panel]:
    sizeable = [block for block in blocks if len(block.rows) * len(block.columns) > 1]
    return [Panel(block, is_alone=len(sizeable) <= 1) for block in blocks]
