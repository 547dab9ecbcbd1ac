"""The editor: a grid that behaves like a spreadsheet."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from textual import events

from engine import Problem
from engine.model.problem import Cell
from tui.actions.action import Action
from tui.actions.editor import CONSTANTS, POINT
from tui.draw.bars import draw_header
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box, Viewport
from tui.files.dropped import dropped_path
from tui.files.reading import InputError, Reading
from tui.model.document import Document
from tui.model.editor import draft_words as words
from tui.model.editor.cell_text import read_constants
from tui.model.editor.converting import draft_of, finished
from tui.model.editor.draft import RATES
from tui.model.editor.editing import Editing, check_room
from tui.model.editor.faults import Fault, first_empty, lacks_only_amounts
from tui.model.editor.pasting import one_for_each_route, understand
from tui.screens.base import DrawnScreen
from tui.screens.dialogs import Choice, Menu, Notice, Prompt
from tui.screens.editor_page import draw_editor
from tui.screens.readings import reading_choices
from tui.words.text import clean

_ASSIGNMENT = [Choice("assign", "It is an assignment: every amount is 1"), Choice("type", "I will type the amounts")]


class EditorScreen(DrawnScreen):
    NAME = "editor"

    def __init__(self, document: Document, cursor: Cell | None = None) -> None:
        """Without a cursor, typing goes on at the first empty cell."""
        super().__init__()
        self._unchanged = document.unedited_draft()
        self.editing = Editing((document.draft or self._unchanged).showing(RATES))
        empty = first_empty(self.editing.draft)
        self.editing.go(cursor or (empty and empty.cell) or (1, 1))
        self._viewport = Viewport()
        self._places: dict[Cell, Box] = {}
        self._complaint = ""
        if self.editing.draft.network:
            self.note = "A network is edited as its tableau; its amounts here include the buffers."

    def offers(self, action: Action) -> bool:
        if action.call == CONSTANTS.call:
            return self.editing.draft.fractional
        return action.call != POINT.call or bool(self.host.document.sheets)

    def draw(self, canvas: Canvas) -> None:
        draft = self.editing.draft
        title = clean(self.host.document.title) + ("*" if self.host.unsaved else "")
        draw_header(canvas, f"Edit {title} · {words.objective_words(draft)}", "{}×{}".format(*draft.shape), self.note)
        self._places = draw_editor(canvas, self.editing, self._viewport, self._complaint)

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

    def _change(self, **fields: Any) -> None:
        self.edit(partial(self.editing.change, replace(self.editing.draft, **fields)))

    def take_key(self, event: events.Key) -> bool:
        in_text = self.editing.entry is not None or self.editing.draft.part(self.editing.cursor) in ("title", "name")
        if not event.is_printable or not event.character or (event.character == "?" and not in_text):
            return False
        self.edit(partial(self.editing.type, event.character))
        return True

    def on_click(self, event: events.Click) -> None:
        for cell, place in self._places.items():
            if event.y == place.y and place.x <= event.x < place.x + place.width:
                self.edit(partial(self.editing.go, cell))

    def take_paste(self, text: str) -> None:
        if self.editing.entry is not None and not set(text.strip()) & set("\r\n\t"):
            self.edit(partial(self.editing.type, text.strip()))
        elif path := dropped_path(text):
            self.host.open_source(path, edit=True)
        elif text.strip():
            self.edit(self.editing.commit)
            self.edit(partial(self._paste, text))

    def _paste(self, text: str) -> None:
        draft, problem = self.editing.draft, self.host.document.problem
        whole = one_for_each_route(text, draft.shape) if draft.shape != (1, 1) else None
        if whole and problem and problem.shape == draft.shape and draft.shown == RATES:
            self._ask_plan_or_costs(text, whole, problem)
        elif whole and (draft.shown != RATES or self.editing.cursor == (1, 1)):
            self._fill_routes(whole)
        else:
            self._paste_at_cursor(text)

    def _ask_plan_or_costs(self, text: str, block: list[list[str]], problem: Problem) -> None:
        from tui.screens.checking import check_plan
        from tui.screens.pasting import A_PLAN, NEW_COSTS, what_is_it

        def use(answer: str) -> None:
            if answer == NEW_COSTS.value:
                self.edit(partial(self._fill_routes, block))
            elif edited := self.accept():
                self.host.leave_editor(self)
                self.host.run_flow(partial(check_plan, self.host, edited, text))

        self.host.ask(what_is_it([NEW_COSTS, A_PLAN], problem.shape), use)

    def _fill_routes(self, block: list[list[str]]) -> None:
        self.editing.go((1, 1))
        self.editing.fill(block)

    def _paste_at_cursor(self, text: str) -> None:
        block, readings = understand(text)

        def use(chosen: Reading | str) -> None:
            self.edit(partial(self.editing.fill, block) if isinstance(chosen, str) else partial(self._replace, chosen))

        choices = [Choice("block", "Fill the cells from the cursor")] if block else []
        choices += reading_choices(readings)
        if len(choices) > 1:
            self.host.ask(Menu("The paste can be read in more than one way. Which is right?", choices), use)
        elif readings:
            self._replace(*readings.values())
        elif block:
            self.editing.fill(block)

    def _replace(self, reading: Reading) -> None:
        check_room(*reading.problem.shape)
        self.editing.change(draft_of(reading.problem))
        self.note = f"Read as {clean(reading.summary)}."
        if reading.notices:
            self.host.push_screen(Notice("How this was read", "\n\n".join([f"{reading.summary}.", *reading.notices])))

    def action_move(self, down: int, right: int) -> None:
        self.edit(partial(self.editing.move, down, right))

    def action_move_on(self, way: int) -> None:
        if way > 0 and self.editing.is_at_end:
            self.action_run()
        else:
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

    def action_layer(self) -> None:
        choices = [Choice(layer, f"{title:15}", what) for layer, (title, what) in words.LAYER_WORDS.items()]
        menu = Menu("What should the routes' cells show?", choices, first=1 if self.editing.draft.shown == RATES else 0)
        self.host.ask(menu, lambda layer: self.edit(partial(self.editing.show, layer)))

    def action_describe(self) -> None:
        self.edit(self.editing.commit)
        prompt = Prompt("Description", "What this problem shows.", str, self.editing.draft.description)
        self.host.ask(prompt, lambda text: self._change(description=text))

    def action_constants(self) -> None:
        self.edit(self.editing.commit)
        text = "s0 and t0, in Z = R + (S + s0)/(T + t0)."
        prompt = Prompt("Constants in the ratio", text, read_constants, " ".join(self.editing.draft.constants))
        self.host.ask(prompt, lambda constants: self._change(constants=constants))

    def action_point(self) -> None:
        from tui.screens.opening import point_again

        point_again(self.host)

    def action_menu(self) -> None:
        """Every action, with the keys that are not F-keys first."""
        actions = [action for action in self.offered_actions() if action.in_palette]
        choices = [Choice(action.call, f"{action.title:62}", next(iter(action.shown_keys), "")) for action in actions]
        self.host.ask(Menu("The editor", choices), lambda call: self.call_next(self.app.run_action, call, self))

    def accept(self) -> Problem | None:
        """Make the draft the document's problem; or point at what stops that."""
        self.edit(self.editing.commit)
        document, draft = self.host.document, self.editing.draft
        if document.problem and document.draft is None:
            return document.problem
        result = finished(draft)
        if isinstance(result, Fault):
            if result.cell:
                self.editing.show(result.layer)
                self.editing.go(result.cell)
            self._complaint = words.fault_words(draft, result)
            return None
        document.take(result)
        self._unchanged = draft
        self.host.keep_work()
        return result

    def action_run(self) -> None:
        if self.accept():
            self.host.leave_editor(self)
        elif lacks_only_amounts(self.editing.draft):
            self.host.ask(Menu("There are no supplies or demands", _ASSIGNMENT), self._settle_amounts)

    def _settle_amounts(self, answer: str) -> None:
        if answer == "assign":
            self.edit(lambda: self.editing.change(self.editing.draft.as_assignment()))
            self.action_run()

    def action_back(self) -> None:
        if self.editing.entry is not None:
            self.edit(self.editing.cancel)
        else:
            self.accept()
            self.host.leave_editor(self)
