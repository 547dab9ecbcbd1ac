"""The editor's behaviour: a cursor, the entry being typed, and undo."""

import re
from dataclasses import replace

from engine.model.problem import Cell
from engine.walks import MAX_STEPPING_CELLS
from tui.files.cells import Kind, kind
from tui.files.reading import InputError
from tui.model.editor.cell_text import read_rates
from tui.model.editor.draft import RATES, Draft

_UNDO_DEPTH = 500
_NUMERIC = ("rates", "limit", "amount", "flow")


class Editing:
    """`entry` is None unless a cell is being typed in. In a `revising` entry the arrows move the caret."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.cursor: Cell = (1, 1)
        self.entry: str | None = None
        self.caret = 0
        self.revising = False
        self._undo: list[tuple[Draft, Cell]] = []
        self._redo: list[tuple[Draft, Cell]] = []
        self._moved_by_space = False

    @property
    def with_entry(self) -> Draft:
        return self.draft if self.entry is None else self.draft.with_cells({self.cursor: self.entry.strip()})

    def change(self, draft: Draft) -> None:
        check_room(*draft.shape)
        if draft != self.draft:
            self._undo = [*self._undo[-_UNDO_DEPTH:], (self.draft, self.cursor)]
            self._redo.clear()
        self.draft = draft
        self._go(self.cursor)

    def commit(self) -> None:
        draft = self.with_entry
        self.cancel()
        self.change(draft)

    def cancel(self) -> None:
        self.entry, self.revising, self._moved_by_space = None, False, False

    def _go(self, cell: Cell) -> None:
        self.cursor = max(0, min(cell[0], self.draft.last[0])), max(0, min(cell[1], self.draft.last[1]))

    def go(self, cell: Cell) -> None:
        self.commit()
        self._go(cell)

    def move(self, down: int, right: int) -> None:
        if self.revising and self.entry is not None and right:
            self.caret = max(0, min(self.caret + right, len(self.entry)))
        else:
            self.go((self.cursor[0] + down, self.cursor[1] + right))

    def move_on(self, way: int = 1) -> None:
        if way > 0 and self._moved_by_space:
            # "4 " has moved on already, and an Enter after it means the same thing.
            self._moved_by_space = False
        elif way > 0 and (values := self._typed_with_commas()):
            self.cancel()
            for value in values:
                self.entry = value
                self.go(self._next(1))
        else:
            self.go(self._next(way))

    def _next(self, way: int) -> Cell:
        """Along the row, its supply included, and then to the next; among the sources' names, down."""
        (i, j), (rows, columns) = self.cursor, self.draft.last
        if self.draft.part(self.cursor) == "limit":
            routes = self.draft.routes
            return routes[max(0, min(routes.index(self.cursor) + way, len(routes) - 1))]
        if self.draft.assigns and way > 0 and j == columns - 1 and 0 < i < rows:
            return (i + 1, 1) if i + 1 < rows else self.draft.last
        if j == 0 and i:
            if 0 < i + way < rows:
                return i + way, 0
            return (1, 1) if way > 0 else (0, 0)
        if i == 0 and j == columns - 1 and way > 0:
            return 1, 0
        if way > 0 and j == columns and 0 < i < rows - 1 and self._lacks_only_supply(i + 1):
            return i + 1, j
        position = min(i * columns + j - 1 + way, (rows + 1) * columns - 1)
        return (0, 0) if position < 0 else (position // columns, position % columns + 1)

    def _lacks_only_supply(self, row: int) -> bool:
        _, *rates, supply = self.draft.grid[row]
        return all(rates) and not supply

    def _typed_with_commas(self) -> list[str]:
        """4,6,9,30 is no number, so it is a row."""
        values = re.split("[,;]", self.entry or "")
        is_row = len(values) > 1 and all(kind(value) in (Kind.NUMBER, Kind.FORBIDDEN) for value in values)
        on_numbers = self.draft.part(self.cursor) in _NUMERIC and not self.draft.fractional
        return values if is_row and on_numbers and kind(self.entry or "") is Kind.TEXT else []

    @property
    def is_at_end(self) -> bool:
        """Whether Enter has no cell to finish, and none to go on to."""
        return self.cursor == self.draft.last and self.entry is None and not self._moved_by_space

    def type(self, text: str) -> None:
        part = self.draft.part(self.cursor)
        if part == "heading" or (text == " " and self.entry is None):
            return
        if text == " " and not self.revising and self._is_complete(part):
            self.move_on()
            self._moved_by_space = True
            return
        entry, caret = ("", 0) if self.entry is None else (self.entry, self.caret)
        self.entry, self.caret, self._moved_by_space = entry[:caret] + text + entry[caret:], caret + len(text), False

    def _is_complete(self, part: str) -> bool:
        """Whether a space ends the entry. It does not in a name, between three rates, or after a sign such as >=."""
        entry = self.entry or ""
        if part not in _NUMERIC or not entry.strip("<>=≤≥$€£ ") or entry.endswith(".."):
            return False
        if part == "rates" and self.draft.fractional:
            return len(entry.split()) >= 3 or len(read_rates(entry).values) == 3 or kind(entry) is Kind.FORBIDDEN
        return True

    def revise(self) -> None:
        if self.entry is None and self.draft.part(self.cursor) != "heading":
            self.entry = self.draft.at(self.cursor)
            self.caret = len(self.entry)
        self.revising, self._moved_by_space = self.entry is not None, False

    def erase(self, backward: bool) -> None:
        if self.entry is None:
            self.change(self.draft.with_cells({self.cursor: ""}))
        elif self.caret or not backward:
            if backward:
                self.caret -= 1
            self.entry = self.entry[: self.caret] + self.entry[self.caret + 1 :]

    def add_line(self, axis: int) -> None:
        self.commit()
        position = min(self.cursor[axis] + 1, self.draft.last[axis])
        self.change(self.draft.with_lines(axis, position))
        self._go((self.cursor[0], position) if axis else (position, self.cursor[1]))

    def delete_line(self, axis: int) -> None:
        self.commit()
        line = ("source's row", "destination's column")[axis]
        if not 0 < self.cursor[axis] < self.draft.last[axis]:
            raise InputError("", f"Move to a {line} to delete it.")
        if self.draft.last[axis] == 2:
            raise InputError("", f"The only {line} cannot be deleted.")
        self.change(self.draft.without_line(axis, self.cursor[axis]))
        if self.cursor[axis] == self.draft.last[axis]:
            self.move(*((0, -1) if axis else (-1, 0)))

    def show(self, layer: str) -> None:
        """The cursor goes among the routes, since only they differ from layer to layer."""
        self.commit()
        self.draft = self.draft.showing(layer)
        if self.draft.part(self.cursor) not in ("rates", "limit"):
            self.cursor = 1, 1

    def flip_sense(self) -> None:
        self.commit()
        self.change(replace(self.draft, sense="max" if self.draft.sense == "min" else "min"))

    def flip_kind(self) -> None:
        self.commit()
        self.change(self.draft.with_other_kind())

    def undo(self, back: bool = True) -> None:
        self.commit()
        source, target = (self._undo, self._redo) if back else (self._redo, self._undo)
        if source:
            target.append((self.draft, self.cursor))
            self.draft, self.cursor = source.pop()

    def fill(self, block: list[list[str]]) -> None:
        """Paste from the cursor. A block that would overrun the grid makes it grow instead."""
        self.commit()
        draft, size = self.draft, (len(block), max(map(len, block)))
        for axis in (0, 1):
            last, end = draft.last[axis], self.cursor[axis] + size[axis] - 1
            must_grow = self.cursor[axis] < last <= end and self._lies_among_routes(block, axis)
            if (self.cursor[axis] == last and size[axis] > 1) or (must_grow and draft.shown != RATES):
                raise InputError("", f"A block of {size[0]}×{size[1]} does not fit here; paste it further up or left.")
            if must_grow:
                check_room(end, draft.shape[1 - axis])
                draft = draft.with_lines(axis, last, end - last + 1)
        top, left = self.cursor
        cells = {(i, j): text for i, row in enumerate(block, top) for j, text in enumerate(row, left)}
        self.change(draft.with_cells(cells))

    def _lies_among_routes(self, block: list[list[str]], axis: int) -> bool:
        """Whether the block's far edge on this axis is more of the same, rather than the supplies or the demands."""
        size, last = (len(block), max(map(len, block))), self.draft.last
        end = self.cursor[0] + size[0] - 1, self.cursor[1] + size[1] - 1
        overruns = end[0] > last[0] or end[1] > last[1]
        fills_corner = end == last and min(size) > 1 and len(block[-1]) == size[1] and bool(block[-1][-1])
        runs_along_edge = size[1 - axis] == 1 and self.cursor[1 - axis] in (0, last[1 - axis]) and bool(block[-1][-1])
        far_edges = block[-1], [row[-1] for row in block]
        ends_in_rates = all(any(kind(cell) is Kind.RATES for cell in edge) for edge in far_edges)
        return overruns or fills_corner or runs_along_edge or ends_in_rates


def check_room(rows: int, columns: int) -> None:
    if rows * columns > MAX_STEPPING_CELLS:
        raise InputError("", f"The editor holds up to {MAX_STEPPING_CELLS:,} cells; open a larger problem from a file.")
