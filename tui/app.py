"""The Textual app: the open document, and the moves between screens. Dialogs are imported when first needed."""

import asyncio
import threading
from collections.abc import Awaitable, Callable, Iterable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from textual import events
from textual.app import App, SystemCommand
from textual.filter import LineFilter
from textual.screen import Screen

from engine import Problem, ProblemError
from engine.walks import MAX_STEPPING_CELLS
from tui.actions import ACTIONS
from tui.files.loading import load, read_text
from tui.files.reading import InputError, Reading
from tui.files.samples import is_bundled
from tui.files.state import Memory
from tui.method import Method
from tui.model.document import Document
from tui.screens.base import DrawnScreen
from tui.screens.home import HomeScreen
from tui.screens.host import Flow, Result
from tui.screens.walk import WalkScreen
from tui.themes import THEMES
from tui.widgets.ascii_filter import AsciiFilter
from tui.words.text import clean


@dataclass(frozen=True)
class Launch:
    """What the command line asked for. `opened` is the problem, or why it could not be read."""

    opened: Reading | InputError | None = None
    method: Method = field(default_factory=Method)
    at: int | str | None = None
    presenting: bool = False
    ascii_only: bool = False


class MoreForLess(App[None]):
    CSS_PATH = "app.tcss"
    TITLE = "moreforless"

    def __init__(self, launch: Launch | None = None) -> None:
        self._launch = launch = launch or Launch()
        self.ascii_only = launch.ascii_only
        self._ascii_filters = [AsciiFilter()] * launch.ascii_only
        super().__init__()
        self.method, self.memory, self.document = launch.method, Memory(), Document()
        self.unsaved = self._in_flow = False
        self._opening: Awaitable[None] | None = None
        for name in [name for name, theme in self.available_themes.items() if theme.ansi]:
            self.unregister_theme(name)
        for theme in THEMES:
            self.register_theme(theme)
        self.theme = self.memory.theme if self.memory.theme in self.available_themes else THEMES[0].name

    def get_default_screen(self) -> Screen[None]:
        return HomeScreen()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._ascii_filters]

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for action in ACTIONS[screen.NAME] if isinstance(screen, DrawnScreen) else ():
            if action.in_palette:
                keys = " ".join(action.shown_keys).replace("[", "\\[")
                yield SystemCommand(action.title, keys, partial(screen.run_action, action.call))
        yield SystemCommand("Choose a theme", "From a longer list", self.search_themes)

    def on_mount(self) -> None:
        self.theme_changed_signal.subscribe(self, self._remember_theme)
        opened = self._launch.opened
        if isinstance(opened, Reading):
            self.adopt(replace(Document.of(opened), stored=opened.problem))
            self.show_document()
        if (
            isinstance(opened, InputError)
            or (opened and (opened.layout or opened.notices))
            or self.memory.abandoned_drafts()
        ):
            from tui.screens.opening import greet

            self.run_flow(partial(greet, self, opened))

    def on_unmount(self) -> None:
        self.memory.release_draft()

    async def on_event(self, event: events.Event) -> None:
        """Typed input is taken here, as bindings are, so that keys that arrive in a burst act in their order."""
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            if self._opening:
                opening, self._opening = self._opening, None
                await opening
            if isinstance(screen := self.screen, DrawnScreen):
                if isinstance(event, events.Paste):
                    screen.take_paste(event.text)
                    return
                if screen.take_key(event):
                    return
        await super().on_event(event)

    def _remember_theme(self, _: object) -> None:
        if self.theme != (self.memory.theme or THEMES[0].name):
            self.memory.remember("theme", self.theme)

    def run_flow(self, flow: Flow) -> None:
        """Run a sequence of dialogs, one sequence at a time. Bad input ends it with a message."""

        async def guarded() -> None:
            from tui.screens.dialogs import Notice

            try:
                await flow()
            except (InputError, ProblemError) as error:
                await self.push_screen_wait(Notice("That did not work", f"{str(error).rstrip('.')}."))
            finally:
                self._in_flow = False

        if not self._in_flow:
            self._in_flow = True
            self.run_worker(guarded())

    def ask(self, dialog: Screen[Any], then: Callable[[Any], None]) -> None:
        def answered(answer: Any) -> None:
            if answer is not None:
                then(answer)

        self._opening = self.push_screen(dialog, answered)

    async def compute(self, job: Callable[[], Result], note: str = "") -> Result:
        """Run on a daemon thread, so that keys keep working and quitting never waits."""
        future: Future[Result] = Future()

        def work() -> None:
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(job())
                except Exception as error:
                    future.set_exception(error)

        self.say(note)
        threading.Thread(target=work, daemon=True).start()
        try:
            return await asyncio.wrap_future(future)
        finally:
            self.say("")

    def say(self, note: str) -> None:
        for screen in self.screen_stack[::-1]:
            if isinstance(screen, DrawnScreen):
                return screen.say(clean(note))
        return None

    def report_fault(self, error: Exception) -> None:
        """A fault in background work must not take unsaved work down with it."""
        from tui.screens.dialogs import Notice

        self.push_screen(Notice("Something went wrong inside moreforless", f"{type(error).__name__}: {error}"))

    def adopt(self, document: Document) -> None:
        self.go_home()
        self.document = document
        self.keep_work()
        if document.origin and not is_bundled(document.origin):
            self.memory.remember_file(document.origin)

    def keep_work(self) -> bool:
        """Write unsaved work where the next launch will find it. False if it could not be kept."""
        document = self.document
        self.unsaved = document.unsaved
        if not self.unsaved:
            self.memory.drop_draft()
            return True
        small = document.problem is None or document.problem.cells <= MAX_STEPPING_CELLS
        return small and self.memory.keep_draft(document.saved())

    def go_home(self) -> None:
        while len(self.screen_stack) > 1:
            self.pop_screen()

    def leave(self, screen: Screen[Any]) -> None:
        if self.screen is screen:
            self.pop_screen()

    def show_document(self) -> None:
        problem, launch = self.document.problem, self._launch
        assert problem
        self._launch = Launch()
        if problem.cells <= MAX_STEPPING_CELLS:
            self.push_screen(WalkScreen(problem, self.method, launch.at, launch.presenting))
        else:
            from tui.screens.result import ResultScreen

            self.push_screen(ResultScreen(problem))

    def leave_editor(self, editor: Screen[Any]) -> None:
        if self.screen is not editor:
            return
        self.pop_screen()
        problem, under = self.document.problem, self.screen
        if problem and isinstance(under, WalkScreen) and problem is not under.walker.problem:
            under.show_change(problem)
        if self.document.draft:
            self.say("The edits are unfinished, and kept: e goes back to them.")
        elif problem and isinstance(under, HomeScreen):
            self.show_document()

    def finished_problem(self) -> Problem | None:
        """The problem with every edit in it. If edits are unfinished, the editor shows where."""
        from tui.screens.editor import EditorScreen

        if isinstance(self.screen, EditorScreen):
            return self.screen.accept()
        if self.document.draft:
            self.action_edit()
            self.say("Finish these edits before saving.")
            return None
        return self.document.problem

    def open_source(self, source: str, edit: bool = False) -> None:
        from tui.screens.opening import open_problem

        self.run_flow(partial(open_problem, self, partial(load, source), edit))

    def open_pasted(self, text: str) -> None:
        """A paste of one line is a file dropped on the terminal."""
        from tui.screens.opening import open_problem

        if Path(path := text.strip().strip("'\"")).suffix and "\n" not in path and "\r" not in path and "{" not in path:
            self.open_source(path)
        else:
            self.run_flow(partial(open_problem, self, partial(read_text, text)))

    def action_choose_problem(self, with_samples: bool = True) -> None:
        from tui.screens.picker import Picker

        self.ask(Picker(with_samples), self.open_source)

    def action_choose_file(self) -> None:
        self.action_choose_problem(with_samples=False)

    def action_new_problem(self) -> None:
        from tui.screens.opening import new_problem

        if self.document.unsaved:
            self.run_flow(partial(new_problem, self))
        else:
            # At once, so that keys typed straight after `n` reach the grid.
            self.adopt(Document())
            self.action_edit()

    def action_edit(self) -> None:
        from tui.screens.editor import EditorScreen

        if self.document.problem and self.document.problem.cells > MAX_STEPPING_CELLS:
            self.show_document()
            self.say(f"The editor holds up to {MAX_STEPPING_CELLS:,} cells.")
            return
        cursor = self.screen.walker.cursor if isinstance(self.screen, WalkScreen) else None
        self.push_screen(EditorScreen(self.document, cursor and (cursor[0] + 1, cursor[1] + 1)))

    def action_save(self, ask: bool = False) -> None:
        from tui.screens.saving import save

        self.run_flow(partial(save, self, ask))

    def action_save_as(self) -> None:
        self.action_save(ask=True)

    def action_help(self) -> None:
        from tui.screens.help import help_dialog

        if isinstance(self.screen, DrawnScreen):
            self.push_screen(help_dialog(self.screen.NAME))

    def action_next_theme(self) -> None:
        names = [theme.name for theme in THEMES]
        self.theme = names[(names.index(self.theme) + 1) % len(names)] if self.theme in names else names[0]
        self.say(f"Theme: {self.theme}.")

    def action_help_quit(self) -> None:
        """Textual's action for Ctrl+C."""
        self.call_next(self.action_quit)

    async def action_quit(self) -> None:
        """In the middle of a dialog there is no room to ask, so unsaved work is kept for the next launch."""
        if self.document.unsaved and not self._in_flow and isinstance(self.screen, DrawnScreen):
            from tui.screens.saving import quit_app

            self.run_flow(partial(quit_app, self))
        else:
            self.exit()
