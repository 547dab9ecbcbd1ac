"""A problem being typed: a grid of text that keeps whatever was entered, right or wrong."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from engine import Problem, ProblemError
from engine.model.numbers import Rational, spell
from engine.model.problem import Cell
from tui.model.editor.cell_text import read_flow, read_rates, read_rim

Part = Literal["title", "name", "rates", "amount", "flow", "fixed"]
_MISSING = {"rates": "needs a cost, or - to forbid the route", "amount": "needs an amount"}


@dataclass(frozen=True)
class Draft:
    """The first row and column hold names, and the last hold demands and supplies.

    The top left corner is the problem's name, and the bottom right the total flow, if it is fixed.
    """

    grid: tuple[tuple[str, ...], ...]
    sense: str = "min"
    description: str = ""
    wants_three: bool = False

    @classmethod
    def blank(cls) -> Draft:
        rows = [("", "B1", "B2", "B3", ""), *((f"A{k}", "", "", "", "") for k in (1, 2, 3)), ("",) * 5]
        return cls(tuple(rows))

    @classmethod
    def of(cls, problem: Problem) -> Draft:
        data = problem.to_dict()
        tables = [data.get(key) for key in ("r" if problem.linear else "rst")]

        def rates(i: int, j: int) -> str:
            parts = [_text(table[i][j]) if table else "0" for table in tables]
            return "-" if all(table is None or table[i][j] is None for table in tables) else " ".join(parts)

        body = [
            (name, *(rates(i, j) for j in range(problem.shape[1])), _text(data["supply"][i]))
            for i, name in enumerate(problem.sources)
        ]
        last = ("", *map(_text, data["demand"]), _text(data.get("flow", "")))
        return cls(((problem.name, *problem.destinations, ""), *body, last), problem.sense, problem.description)

    @classmethod
    def from_saved(cls, data: Mapping[str, Any]) -> Draft | None:
        """None if the record is not a draft."""
        grid = data.get("grid")
        if not isinstance(grid, list) or len(grid) < 3 or not all(isinstance(row, list) for row in grid):
            return None
        if len({*map(len, grid)}) != 1 or len(grid[0]) < 3:
            return None
        cells = tuple(tuple(map(str, row)) for row in grid)
        return cls(cells, "max" if data.get("sense") == "max" else "min", str(data.get("description", "")))

    def saved(self) -> dict[str, Any]:
        return {"grid": self.grid, "sense": self.sense, "description": self.description}

    @property
    def last(self) -> Cell:
        return len(self.grid) - 1, len(self.grid[0]) - 1

    def at(self, cell: Cell) -> str:
        return self.grid[cell[0]][cell[1]]

    def part(self, cell: Cell) -> Part:
        row, column = (0 if at == 0 else 2 if at == end else 1 for at, end in zip(cell, self.last, strict=True))
        parts: tuple[tuple[Part, ...], ...] = (
            ("title", "name", "fixed"),
            ("name", "rates", "amount"),
            ("fixed", "amount", "flow"),
        )
        return parts[row][column]

    def with_cells(self, changes: Mapping[Cell, str]) -> Draft:
        rows = {i: list(self.grid[i]) for i, _ in changes}
        for (i, j), text in changes.items():
            rows[i][j] = "" if self.part((i, j)) == "fixed" else text
        return replace(self, grid=tuple(tuple(rows[i]) if i in rows else row for i, row in enumerate(self.grid)))

    def _lines(self, axis: int) -> list[tuple[str, ...]]:
        return list(zip(*self.grid, strict=True) if axis else self.grid)

    def _from_lines(self, axis: int, lines: list[tuple[str, ...]]) -> Draft:
        return replace(self, grid=tuple(zip(*lines, strict=True) if axis else lines))

    def with_lines(self, axis: int, position: int, count: int = 1) -> Draft:
        """New empty rows (axis 0) or columns (axis 1), the first of them at `position`."""
        lines = self._lines(axis)
        taken = {line[0] for line in lines}
        names = [name for k in range(1, len(lines) + count) if (name := f"{'AB'[axis]}{k}") not in taken]
        names = names if any(line[0].startswith("AB"[axis]) for line in lines[1:]) else names[len(lines) - 2 :]
        lines[position:position] = [(name, *[""] * (len(lines[0]) - 1)) for name in names[:count]]
        return self._from_lines(axis, lines)

    def without_line(self, axis: int, position: int) -> Draft:
        lines = self._lines(axis)
        del lines[position]
        return self._from_lines(axis, lines)

    @cached_property
    def _rate_texts(self) -> set[str]:
        return set().union(*(row[1:-1] for row in self.grid[1:-1]))

    @cached_property
    def fractional(self) -> bool:
        counts = {
            len(rates.values) for rates in map(read_rates, self._rate_texts) if any(x is not None for x in rates.values)
        }
        return 3 in counts or (self.wants_three and 1 not in counts)

    def with_other_kind(self) -> Draft:
        """Linear keeps each cell's r; fractional adds s = 0 and t = 1, which leaves Z as it was."""

        def converted(text: str) -> str:
            values = read_rates(text).values
            if len(values) == 3:
                return "-" if None in values else _text(values[0])
            return f"{text} 0 1" if not self.fractional and values and values[0] is not None else text

        cells = ((i, j) for i in range(1, self.last[0]) for j in range(1, self.last[1]))
        return replace(
            self.with_cells({cell: converted(self.at(cell)) for cell in cells}), wants_three=not self.fractional
        )

    def fault(self, cell: Cell, text: str | None = None) -> str:
        """Why the cell's text is wrong; an empty cell is unfinished rather than wrong."""
        text, part = self.at(cell) if text is None else text, self.part(cell)
        if not text.strip() or part not in ("rates", "amount", "flow"):
            return ""
        if part != "rates":
            return (read_rim if part == "amount" else read_flow)(text).fault
        values, fault = read_rates(text)
        short = self.fractional and len(values) == 1 and values[0] is not None
        return "needs three rates, r s t, as the other cells have" if short else fault

    @cached_property
    def wrong_cell(self) -> Cell | None:
        """The first cell whose text is wrong."""
        wrong = {text for text in self._rate_texts if self.fault((1, 1), text)}
        for i, row in enumerate(self.grid[1:], 1):
            suspects = range(1, len(row)) if i == self.last[0] or not wrong.isdisjoint(row) else [len(row) - 1]
            if cell := next(((i, j) for j in suspects if self.fault((i, j))), None):
                return cell
        return None

    def first_fault(self) -> tuple[Cell, str] | None:
        """A wrong cell, or else the first that is still empty, with the reason."""
        if self.wrong_cell:
            return self.wrong_cell, self.fault(self.wrong_cell)
        empty = ((i, j) for i, row in enumerate(self.grid) for j, text in enumerate(row) if not text.strip())
        return next(((cell, _MISSING[part]) for cell in empty if (part := self.part(cell)) in _MISSING), None)

    @property
    def rims(self) -> tuple[list[str], list[str]]:
        return [row[-1] for row in self.grid[1:-1]], list(self.grid[-1][1:-1])

    def problem(self) -> Problem:
        """Raises ProblemError; `first_fault` finds the faults that belong to one cell."""
        if found := self.first_fault():
            raise ProblemError(found[1])
        keys = "rst" if self.fractional else "r"
        rates = [[(read_rates(text).values * 3)[:3] for text in row[1:-1]] for row in self.grid[1:-1]]
        tables = {key: [[cell[k] for cell in row] for row in rates] for k, key in enumerate(keys)}
        if self.fractional and not any(
            cell[0] or (cell[0] is None and cell[1:] != (None, None)) for row in rates for cell in row
        ):
            del tables["r"]
        supply, demand = ([read_rim(text).written for text in side] for side in self.rims)
        return Problem.from_dict(
            tables
            | {"supply": supply, "demand": demand, "flow": read_flow(self.at(self.last)).written or None}
            | {"sources": [row[0] for row in self.grid[1:-1]], "destinations": list(self.grid[0][1:-1])}
            | {"name": self.grid[0][0], "description": self.description, "sense": self.sense}
        )


def _text(value: Rational | str | None) -> str:
    return "-" if value is None else value if isinstance(value, str) else spell(value)
