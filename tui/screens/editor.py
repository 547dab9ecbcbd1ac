"""The editor: a grid that behaves like a spreadsheet."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from textual import events

from engine import Problem, ProblemError
from engine.model.problem import Cell
from tui.actions import hints
from tui.draw.bars import draw_footer, draw_header
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box, Viewport
from tui.draw.grid import GridView, draw_grid
from tui.files.reading import InputError, Reading
from tui.model.document import Document
from tui.model.editor.draft import Draft
from tui.model.editor.draft_words import cell_entry, cell_name, guidance, totals
from tui.model.editor.editing import Editing, check_room
from tui.model.editor.pasting import understand
from tui.screens.base import DrawnScreen, bindings_for
from tui.screens.dialogs import Prompt
from tui.screens.opening import readings_menu, report_reading
from tui.words.text import clean, shortened, width_of, wrap


class EditorScreen(DrawnScreen):
    NAME = "editor"
    BINDINGS = bindings_for(NAME)

    def __init__(self, document: Document, cursor: Cell | None = None) -> None:
        super().__init__()
        self.editing = Editing(document.as_draft())
        self.editing.go(cursor or (1, 1))
        self._viewport = Viewport()
        self._places: dict[Cell, Box] = {}
        self._complaint = ""
        self._unchanged = Draft.of(document.problem) if document.problem else Draft.blank()

    def draw(self, canvas: Canvas) -> None:
        editing, draft = self.editing, self.editing.draft
        kind = f"{draft.sense} {'R + S/T' if draft.fractional else 'linear'}"
        heading = f"Edit {clean(self.host.document.title)}{'*' * self.host.unsaved} · {kind}"
        draw_header(canvas, heading, f"{draft.last[0] - 1}×{draft.last[1] - 1}", self.note)
        draw_footer(canvas, hints(self.NAME))
        self._draw_entry(canvas)
        shown = partial(cell_entry, draft, typing={} if editing.entry is None else {editing.cursor: editing.entry})
        view = GridView(draft.last, shown, editing.cursor, 11 if draft.fractional or draft.last[1] < 6 else 8)
        self._places = draw_grid(canvas, view, Box(1, 4, canvas.width - 2, canvas.height - 11), self._viewport)
        y = max(place.y for place in self._places.values()) + 2
        canvas.centre(0, canvas.width, y, shortened(totals(editing.with_entry), canvas.width - 2), "strong")
        text, role = (self._complaint, "bad") if self._complaint else guidance(editing)
        for row, line in enumerate(wrap(text, canvas.width - 4)[:3], y + 1):
            canvas.centre(0, canvas.width, row, line, role)

    def _draw_entry(self, canvas: Canvas) -> None:
        """The cell's whole text, as in a spreadsheet's formula bar."""
        editing = self.editing
        x = canvas.put(2, 2, shortened(cell_name(editing.draft, editing.cursor), canvas.width // 2) + ":", "muted") + 1
        if editing.entry is None:
            canvas.put(x, 2, clean(editing.draft.at(editing.cursor)[: canvas.width]))
            return
        before, after = clean(editing.entry[: editing.caret])[-canvas.width :], clean(editing.entry[editing.caret :])
        while x + width_of(before) > canvas.width - 3:
            before = before[1:]
        x = canvas.put(canvas.put(x, 2, before, "strong"), 2, "▏", "cursor")
        canvas.put(x, 2, after[: canvas.width], "strong")

    def edit(self, change: Callable[[], object]) -> None:
        self._complaint, self.note, before = "", "", self.editing.with_entry
        try:
            change()
        except InputError as error:
            self._complaint = f"✗ {clean(str(error))}"
        if (draft := self.editing.with_entry) != before:
            self.host.document.draft = None if draft == self._unchanged else draft
            self.host.keep_work()
        self.redraw()

    def take_key(self, event: events.Key) -> bool:
        if event.is_printable and event.character:
            self.edit(partial(self.editing.type, event.character))
        return event.is_printable

    def on_click(self, event: events.Click) -> None:
        for cell, place in self._places.items():
            if event.y == place.y and place.x <= event.x < place.x + place.width:
                self.edit(partial(self.editing.go, cell))

    def take_paste(self, text: str) -> None:
        if self.editing.entry is not None and not set(text.strip()) & set("\r\n\t"):
            self.edit(partial(self.editing.type, text.strip()))
        elif text.strip():
            self.edit(self.editing.commit)
            self.edit(partial(self._paste, text))

    def _paste(self, text: str) -> None:
        block, readings = understand(text)

        def use(chosen: Reading | str) -> None:
            self.edit(partial(self.editing.fill, block) if isinstance(chosen, str) else partial(self._replace, chosen))

        if len(readings) + bool(block) > 1:
            self.host.ask(readings_menu(readings, "The paste can be read in more than one way", bool(block)), use)
        elif readings:
            self._replace(*readings.values())
        elif block:
            self.editing.fill(block)

    def _replace(self, reading: Reading) -> None:
        check_room(*reading.problem.shape)
        self.editing.change(Draft.of(reading.problem))
        report_reading(self.host, reading)

    def action_move(self, down: int, right: int) -> None:
        self.edit(partial(self.editing.move, down, right))

    def action_move_on(self, way: int) -> None:
        self.edit(partial(self.editing.move_on, way))

    def action_erase(self, backward: bool) -> None:
        self.edit(partial(self.editing.erase, backward))

    def action_revise(self) -> None:
        self.edit(self.editing.revise)

    def action_add_line(self, axis: int) -> None:
        self.edit(partial(self.editing.add_line, axis))

    def action_delete_line(self, axis: int) -> None:
        self.edit(partial(self.editing.delete_line, axis))

    def action_undo(self, back: bool) -> None:
        self.edit(partial(self.editing.undo, back))

    def action_flip_sense(self) -> None:
        self.edit(self.editing.flip_sense)

    def action_flip_kind(self) -> None:
        self.edit(self.editing.flip_kind)

    def action_flow(self) -> None:
        self.edit(partial(self.editing.go, self.editing.draft.last))

    def action_describe(self) -> None:
        def describe(text: str) -> None:
            self.edit(lambda: self.editing.change(replace(self.editing.draft, description=text)))

        self.edit(self.editing.commit)
        self.host.ask(Prompt("Description", "What this problem shows.", str, self.editing.draft.description), describe)

    def accept(self) -> Problem | None:
        """Make the draft the document's problem; or point at what stops that."""
        self.edit(self.editing.commit)
        document, draft = self.host.document, self.editing.draft
        if document.problem and document.draft is None:
            return document.problem
        try:
            document.problem, document.draft = draft.problem(), None
        except ProblemError as error:
            if fault := draft.first_fault():
                self.editing.go(fault[0])
            self._complaint = f"✗ {f'{cell_name(draft, fault[0])}: ' if fault else ''}{clean(error.cause)}."
            return None
        self._unchanged = draft
        self.host.keep_work()
        return document.problem

    def action_run(self) -> None:
        if self.accept():
            self.host.leave_editor(self)

    def action_back(self) -> None:
        if self.editing.entry is not None:
            self.edit(self.editing.cancel)
        else:
            self.accept()
            self.host.leave_editor(self)
