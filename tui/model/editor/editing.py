"""The editor's behaviour: a cursor, the entry being typed, and undo."""

from dataclasses import replace

from engine.model.problem import Cell
from engine.walks import MAX_STEPPING_CELLS
from tui.files.cells import Kind, kind
from tui.files.reading import InputError
from tui.model.editor.cell_text import read_rates
from tui.model.editor.draft import Draft

_UNDO_DEPTH = 500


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
        check_room(draft.last[0] - 1, draft.last[1] - 1)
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
        """Along the row, its supply included, and then to the next; among the sources' names, down."""
        (i, j), (rows, columns) = self.cursor, self.draft.last
        if way > 0 and self._moved_by_space:
            # "7 5 4 " has moved on already, and an Enter after it means the same thing.
            self._moved_by_space = False
        elif j == 0 and 0 < i + way < rows and i:
            self.go((i + way, 0))
        elif j == 0 and i:
            self.go((1, 1) if way > 0 else (0, 0))
        elif i == 0 and j == columns - 1 and way > 0:
            self.go((1, 0))
        else:
            position = max(-1, min(i * columns + j - 1 + way, (rows + 1) * columns - 1))
            self.go((0, 0) if position < 0 else (position // columns, position % columns + 1))

    def type(self, text: str) -> None:
        part = self.draft.part(self.cursor)
        if part == "fixed" or (text == " " and self.entry is None):
            return
        if text == " " and not self.revising and self._is_complete(part):
            self.move_on()
            self._moved_by_space = True
            return
        entry, caret = ("", 0) if self.entry is None else (self.entry, self.caret)
        self.entry, self.caret, self._moved_by_space = entry[:caret] + text + entry[caret:], caret + len(text), False

    def _is_complete(self, part: str) -> bool:
        entry = self.entry or ""
        if part == "rates":
            return len(read_rates(entry).values) == 3 or kind(entry) is Kind.FORBIDDEN
        return part in ("amount", "flow") and kind(entry) is Kind.NUMBER

    def revise(self) -> None:
        if self.entry is None and self.draft.part(self.cursor) != "fixed":
            self.entry = self.draft.at(self.cursor)
            self.caret = len(self.entry)
        self.revising, self._moved_by_space = self.entry is not None, False

    def erase(self, backward: bool) -> None:
        if self.entry is None:
            self.change(self.draft.with_cells({self.cursor: ""}))
        elif self.caret or not backward:
            self.caret -= backward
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
            self.move(axis - 1, -axis)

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
        ends = [at + count - 1 for at, count in zip(self.cursor, size, strict=True)]
        triples = [any(kind(cell) is Kind.RATES for cell in edge) for edge in (block[-1], [row[-1] for row in block])]
        on_corner = tuple(ends) == draft.last and min(size) > 1 and len(block[-1]) == size[1] and block[-1][-1]
        overruns = on_corner or any(end > last for end, last in zip(ends, draft.last, strict=True))
        names = [
            block[-1][-1] and self.cursor[1 - axis] in (0, draft.last[1 - axis]) and size[1 - axis] == 1
            for axis in (0, 1)
        ]
        for axis in (0, 1):
            last = draft.last[axis]
            if self.cursor[axis] == last and size[axis] > 1:
                raise InputError("", f"A block of {size[0]}×{size[1]} does not fit here; paste it among the costs.")
            if self.cursor[axis] < last <= ends[axis] and (overruns or names[axis] or all(triples)):
                check_room(ends[axis], draft.last[1 - axis] - 1)
                draft = draft.with_lines(axis, last, ends[axis] - last + 1)
        top, left = self.cursor
        self.change(
            draft.with_cells({(i, j): text for i, row in enumerate(block, top) for j, text in enumerate(row, left)})
        )


def check_room(rows: int, columns: int) -> None:
    if rows * columns > MAX_STEPPING_CELLS:
        raise InputError("", f"The editor holds up to {MAX_STEPPING_CELLS:,} cells; open a larger problem from a file.")
