"""A problem too large to step through: solved, and listed route by route."""

from functools import partial

from engine import Problem, Solution, solve
from engine.solver.watch import Progress, Stopped
from engine.walks import MAX_STEPPING_CELLS
from tui.actions import hints
from tui.draw.bars import draw_footer, draw_header
from tui.draw.canvas import Canvas
from tui.screens.base import DrawnScreen, bindings_for
from tui.words.results import progress_line, route_rows, solution_lines
from tui.words.text import clean, width_of, wrap
from tui.words.voice import objective


class ResultScreen(DrawnScreen):
    NAME = "result"
    BINDINGS = bindings_for(NAME)

    def __init__(self, problem: Problem) -> None:
        super().__init__()
        self._problem = problem
        self.solution: Solution | None = None
        self._progress: Progress | None = None
        self._routes: list[tuple[str, str]] = []
        self._first, self._room = 0, 1
        self._stopping = False

    def on_mount(self) -> None:
        self.call_after_refresh(self.in_background, self._solve)

    def on_unmount(self) -> None:
        self._stopping = True

    def _solve(self) -> None:
        solution = solve(self._problem, progress=self._watch)
        self._routes = route_rows(self._problem, solution.plan) if solution.plan else []
        self.solution = solution
        self.report()

    def _watch(self, progress: Progress) -> None:
        self._progress = progress
        self.report()
        if self._stopping:
            raise Stopped

    def draw(self, canvas: Canvas) -> None:
        problem = self._problem
        why = (
            f"{problem.cells:,} cells are more than the {MAX_STEPPING_CELLS:,} that can be stepped through,"
            " so here is the result."
        )
        so_far = f": {progress_line(self._progress)}" if self._progress else ""
        lines = (
            solution_lines(self.solution)
            if self.solution
            else [f"Solving{so_far}. Esc stops with the best plan so far."]
        )
        y = 1
        for text, role in ((why, "muted"), *((line, "strong") for line in lines)):
            for line in wrap(text, canvas.width - 4):
                canvas.put(2, y := y + 1, line, role)
        self._room = max(1, canvas.height - y - 3)
        self._first = max(0, min(self._first, len(self._routes) - self._room))
        shown = self._routes[self._first : self._first + self._room]
        end = max([30, *(width_of(name + amount) + 7 for name, amount in shown)])
        for row, (name, amount) in enumerate(shown, y + 2):
            canvas.put(4, row, name)
            canvas.right(min(end, canvas.width), row, f" {amount}", "basic")
        position = f"routes {self._first + 1}–{self._first + len(shown)} of {len(self._routes)}" * bool(shown)
        draw_header(canvas, f"{clean(self.host.document.title)} · {objective(problem)}", position, self.note)
        draw_footer(canvas, hints(self.NAME))

    def action_move(self, way: int) -> None:
        self._first = max(0, min(self._first + way, len(self._routes) - self._room))
        self.say("")

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3)

    def action_export(self) -> None:
        from tui.screens.exporting import export_plan

        if self.solution and self.solution.plan:
            self.host.run_flow(partial(export_plan, self.host, self._problem, self.solution.plan))

    def action_back(self) -> None:
        if self.solution or self._stopping:
            self.host.go_home()
        self._stopping = True
