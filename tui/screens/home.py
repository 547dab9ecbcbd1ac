"""The home screen: recent files and the samples, each with a preview."""

from pathlib import Path
from typing import NamedTuple

from textual import events

from engine import Problem
from tui.actions import hints
from tui.draw.bars import draw_footer, draw_header
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box
from tui.draw.preview import draw_preview
from tui.files.loading import load
from tui.files.reading import InputError
from tui.files.samples import sample_paths
from tui.screens.base import DrawnScreen, bindings_for
from tui.words.text import clean, shortened, wrap
from tui.words.voice import objective

_LIST_WIDTH = 24
_PREVIEW_BYTES = 100_000
_TOP = 2


class Item(NamedTuple):
    """`path` is None for the problem that is already open."""

    group: str
    label: str
    path: Path | None


class HomeScreen(DrawnScreen):
    NAME = "home"
    BINDINGS = bindings_for(NAME)

    def __init__(self) -> None:
        super().__init__()
        self._items: list[Item] = []
        self._chosen = 0
        self._previews: dict[Path, Problem | str] = {}
        self._by_line: dict[int, int] = {}

    @property
    def items(self) -> list[Item]:
        if not self._items:
            document = self.host.document
            if document.unsaved:
                self._items.append(Item("Unsaved", document.title, None))
            self._items += [Item("Recent", Path(path).name, Path(path)) for path in self.host.memory.recent]
            self._items += [Item("Samples", name, path) for name, path in sample_paths().items()]
            paths = [item.path for item in self._items]
            self._chosen = paths.index(document.origin) if document.origin in paths and not document.unsaved else 0
        return self._items

    def on_screen_resume(self) -> None:
        self._items, self._previews = [], {}

    def _preview(self, path: Path | None) -> Problem | str:
        if path is None:
            document = self.host.document
            return (
                "Unfinished edits. Enter goes back to them."
                if document.draft or not document.problem
                else document.problem
            )
        if path not in self._previews:
            try:
                small = path.stat().st_size <= _PREVIEW_BYTES and path.suffix.lower() not in (".xlsx", ".ods")
                self._previews[path] = load(str(path)).problem if small else str(path)
            except (InputError, OSError) as error:
                self._previews[path] = str(error)
        return self._previews[path]

    def draw(self, canvas: Canvas) -> None:
        draw_header(canvas, "moreforless", "the transportation problem, step by step" * (canvas.width > 60), self.note)
        draw_footer(canvas, hints(self.NAME))
        self._draw_list(canvas)
        box = Box(_LIST_WIDTH + 3, _TOP, min(100, canvas.width - _LIST_WIDTH - 4), canvas.height - _TOP - 1)
        item = self.items[self._chosen]
        problem, y = self._preview(item.path), box.y
        canvas.put(
            box.x,
            y,
            shortened(clean((isinstance(problem, Problem) and problem.name) or item.label), box.width),
            "accent",
        )
        about = problem if isinstance(problem, str) else problem.description or str(item.path or "")
        for y, line in enumerate(wrap(clean(about), box.width)[:4], box.y + 1):
            canvas.put(box.x, y, line)
        if isinstance(problem, Problem):
            y = max(y, box.y + 2) + 2
            canvas.put(box.x, y, f"{problem.shape[0]}×{problem.shape[1]}, {objective(problem)}", "muted")
            draw_preview(canvas, problem, Box(box.x, y + 2, box.width, box.y + box.height - y - 2))

    def _draw_list(self, canvas: Canvas) -> None:
        lines: list[tuple[int | None, str]] = []
        for index, item in enumerate(self.items):
            if index == 0 or item.group != self.items[index - 1].group:
                lines += [(None, "")] * bool(index) + [(None, item.group)]
            lines.append((index, item.label))
        room = canvas.height - _TOP - 2
        first = max(0, next(at for at, (index, _) in enumerate(lines) if index == self._chosen) - room + 1)
        self._by_line = {}
        for y in range(_TOP, canvas.height - 2):
            canvas.put(_LIST_WIDTH + 1, y, "│", "grid")
        for y, (number, label) in enumerate(lines[first : first + room], _TOP):
            chosen = number == self._chosen
            canvas.put(1, y, label if number is None else "▸" * chosen, "accent" if chosen else "muted")
            if number is not None:
                self._by_line[y] = number
                canvas.put(3, y, shortened(clean(label), _LIST_WIDTH - 3), "strong" if chosen else "plain")
            if chosen:
                canvas.light(1, y, _LIST_WIDTH - 1)

    def action_move(self, way: int) -> None:
        self._chosen = (len(self.items) + self._chosen + way) % len(self.items)
        self.say("")

    def action_choose(self, edit: bool = False) -> None:
        path = self.items[self._chosen].path
        if path:
            self.host.open_source(str(path), edit)
        elif edit or self.host.document.draft:
            self.host.action_edit()
        else:
            self.host.show_document()

    def action_edit(self) -> None:
        self.action_choose(edit=True)

    def on_click(self, event: events.Click) -> None:
        if event.x <= _LIST_WIDTH and (index := self._by_line.get(event.y)) is not None:
            if index == self._chosen:
                self.action_choose()
            self._chosen = index
            self.redraw()
