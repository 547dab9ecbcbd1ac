"""The stepping screen."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from textual import events
from textual.timer import Timer

from engine import Problem
from engine.model.numbers import Rational, spell
from engine.stages.settings import read_lambda
from tui.actions import hints
from tui.draw.bars import draw_footer
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box, Geometry, Viewport
from tui.draw.page import SIDE_FROM, SIDE_WIDTH, Page, Side, draw_page, side_rows
from tui.figures.tableau import TableauView
from tui.method import Method, read_place
from tui.model import goals
from tui.model.side_panel import nearby_titles, side_plot
from tui.model.walker import Walker
from tui.screens.base import DrawnScreen, bindings_for
from tui.words.text import clean, shortened
from tui.words.voice import objective

_SECONDS_PER_STEP = (5, 3, 2, 1, 0.5, 0.2, 0.05)
_MODE_HINTS = {
    "asking": ("answer=answer", "hint=hint", "reveal=show me", "back=stop asking", "app.help=help"),
    "practising": ("step(1)=next", "step(-1)=back", "practise=stop practising", "app.help=help", "app.quit=quit"),
    "inspecting": ("step(1)=right", "step(-1)=left", "cursor(-1)=up", "cursor(1)=down", "back=done", "app.help=help"),
    "playing": ("play=pause", "speed(1)=faster", "speed(-1)=slower", "app.help=help", "app.quit=quit"),
}


class WalkScreen(DrawnScreen):
    NAME = "walk"
    BINDINGS = bindings_for(NAME)

    def __init__(self, problem: Problem, method: Method, at: int | str | None = None, presenting: bool = False) -> None:
        super().__init__()
        self.walker = Walker(problem, method)
        self.presenting = presenting
        self.what_if = ""
        self._viewport = Viewport()
        self._geometry: Geometry | None = None
        self._listed_from = 0
        self._speed = 2
        self._player: Timer | None = None
        if at is not None:
            self.walker.go(goals.place(at))

    def on_mount(self) -> None:
        # The first step is on the screen before the worker competes for the processor.
        self.call_after_refresh(self._compute_ahead)

    def on_unmount(self) -> None:
        self.walker.timeline.close()

    def _compute_ahead(self) -> None:
        if self.walker.timeline.claim():
            self.in_background(partial(self.walker.timeline.run, self.report))

    def on_progressed(self) -> None:
        self.walker.arrive()

    def rewalk(self, method: Method, goal: goals.Goal | None = None, problem: Problem | None = None) -> None:
        self.walker.rewalk(problem or self.walker.problem, method, goal)
        self._compute_ahead()
        self.say("")

    def show_change(self, problem: Problem) -> None:
        """What if: the same place in the changed problem, with the optimum before and after."""
        from tui.model.what_if import what_if

        old, self.what_if = self.walker.problem, ""
        self.rewalk(replace(self.walker.method, choices={}), problem=problem)

        def compare() -> None:
            text = what_if(old, problem)
            if self.walker.problem is problem:
                self.what_if = text
                self.report()

        self.in_background(compare)

    def draw(self, canvas: Canvas) -> None:
        walker, timeline, side = self.walker, self.walker.timeline, None
        if canvas.width >= SIDE_FROM and not self.presenting:
            self._listed_from, titles = nearby_titles(walker, side_rows(canvas.height - 1))
            side = Side(titles, walker.index - self._listed_from, side_plot(walker))
        page = Page(
            walker.scene(),
            heading=f"{clean(self.host.document.title)}{'*' * self.host.unsaved} · {objective(walker.problem)}",
            stage=walker.step.stage,
            stages=timeline.stages,
            position=f"{walker.index + 1}/{len(timeline.steps)}{'+' * (not timeline.done)}",
            note=self._status(),
            side=side,
            cursor=walker.cursor,
            tone="bad" if walker.quiz and walker.quiz.wrong else "accent",
            presenting=self.presenting,
            ascii_only=self.host.ascii_only,
            viewport=self._viewport,
        )
        self._geometry = draw_page(canvas, page, Box(0, 0, canvas.width, canvas.height - (not self.presenting)))
        if not self.presenting:
            draw_footer(canvas, self._hints())
        elif walker.goal or self.note:
            canvas.put(1, 0, shortened(page.note, canvas.width - 2), "muted")

    def _status(self) -> str:
        walker = self.walker
        if walker.goal:
            steps = walker.timeline.steps
            return f"Working: step {len(steps)}, in {steps[-1].stage.title()}. Esc cancels."
        return self.note or (f"Try it yourself: {walker.tally}." if walker.tally else self.what_if)

    def _hints(self) -> list[tuple[str, str]]:
        walker = self.walker
        modes = {
            "asking": walker.quiz,
            "inspecting": walker.cursor,
            "practising": walker.tally,
            "playing": self._player,
        }
        usual = hints(self.NAME, *next((_MODE_HINTS[mode] for mode, on in modes.items() if on), ()))
        special = {
            "summary": [("1-5", "show a plan")],
            "matrix": [("< >", "change λ")],
            "extra_units": [("< >", "change λ")],
        }
        return usual if any(modes.values()) else usual[:2] + special.get(walker.step.kind, []) + usual[2:]

    def action_step(self, way: int) -> None:
        if self.walker.cursor:
            self.walker.place_cursor((self.walker.cursor[0], self.walker.cursor[1] + way))
        else:
            self.walker.move(way)
        self.say("")

    def action_cursor(self, way: int) -> None:
        if cursor := self.walker.cursor:
            self.walker.place_cursor((cursor[0] + way, cursor[1]))
            self.redraw()
        else:
            self.action_inspect()

    def action_stage(self, way: int) -> None:
        self.walker.move_stage(way)
        self.say("")

    def _go(self, goal: goals.Goal) -> None:
        self.walker.go(goal)
        self.say("")

    def action_first(self) -> None:
        self._go(goals.step_at(0))

    def action_last(self) -> None:
        self._go(goals.last)

    def action_go_to(self) -> None:
        from tui.screens.dialogs import Prompt

        prompt = Prompt("Go to", "A step's number, or start, improve, certify or paradox.", read_place)
        self.host.ask(prompt, lambda where: self._go(goals.place(where)))

    def action_play(self) -> None:
        if self._player:
            self._pause()
        else:
            self._player = self.set_interval(_SECONDS_PER_STEP[self._speed], self._tick)
            self._tick()
        self.redraw()

    def _pause(self) -> None:
        if self._player:
            self._player.stop()
        self._player = None

    def on_screen_suspend(self) -> None:
        self._pause()

    def _tick(self) -> None:
        if self.walker.goal is None and self.walker.quiz is None:
            self.walker.move(1)
        if self.walker.at_end or self.walker.quiz:
            self._pause()
        self.redraw()

    def action_speed(self, way: int) -> None:
        self._speed = max(0, min(self._speed + way, len(_SECONDS_PER_STEP) - 1))
        if self._player:
            self._pause()
            self._player = self.set_interval(_SECONDS_PER_STEP[self._speed], self._tick)
        self.say(f"Playing takes {_SECONDS_PER_STEP[self._speed]} s a step.")

    def action_inspect(self) -> None:
        walker, figure = self.walker, self.walker.scene().figure
        if not isinstance(figure, TableauView) or walker.peek:
            self.say("This step has no cells to inspect.")
        elif not walker.quiz:
            self._pause()
            walker.place_cursor(None if walker.cursor else figure.focus or (self._viewport.top, self._viewport.left))
            self.say("")

    def action_present(self) -> None:
        self.presenting = not self.presenting
        self.say("")

    def action_practise(self) -> None:
        score = self.walker.toggle_practice()
        self.say(f"Practice over: {score}." if score else "Try it yourself: → goes on, and asks before each move.")

    def action_answer(self) -> None:
        quiz, cursor = self.walker.quiz, self.walker.cursor
        if quiz and quiz.expects == "amount":
            quiz.answer_amount()
        elif quiz and cursor and quiz.expects == "cell":
            quiz.answer_cell(cursor)
        elif self.walker.tally and not cursor:
            self.walker.move(1)
        self._after_answer()

    def _after_answer(self) -> None:
        if method := self.walker.finish_question():
            self.rewalk(method, goals.step_at(self.walker.index + 1))
        self.say("")

    def action_hint(self) -> None:
        if self.walker.quiz:
            self.walker.quiz.hint()
            self.redraw()

    def action_reveal(self) -> None:
        if self.walker.quiz:
            self.walker.quiz.give_up()
            self._after_answer()

    def take_key(self, event: events.Key) -> bool:
        """Answers are typed, and a clicker's keys step even while a cursor is up."""
        quiz, typed = self.walker.quiz, event.character or "none"
        if event.key in ("pageup", "pagedown") and self.walker.cursor:
            if quiz and event.key == "pagedown":
                quiz.give_up()
            else:
                self.walker.move(1 if event.key == "pagedown" else -1)
        elif quiz and quiz.expects == "amount" and (typed in "0123456789.,/" or event.key == "backspace"):
            quiz.typed = quiz.typed[:-1] if event.key == "backspace" else (quiz.typed + typed)[:62]
        elif quiz and quiz.expects == "line" and typed in "rc":
            quiz.answer_line("row" if typed == "r" else "column")
        else:
            return False
        self._after_answer()
        return True

    def action_method(self) -> None:
        from tui.screens.method_menu import choose_method

        choose_method(self)

    def action_compare(self) -> None:
        from tui.screens.compare import CompareScreen

        self.app.push_screen(CompareScreen(self.walker.problem, self.walker.method, self.use_start))

    def use_start(self, start: str) -> None:
        self.rewalk(replace(self.walker.method, start=start, choices={}), goals.step_at(0))
        self.say(f"Now walking with the {self.walker.method}.")

    def action_export(self) -> None:
        from tui.screens.exporting import export_walk

        self.host.run_flow(partial(export_walk, self.host, self.walker))

    def _use_lambda(self, lam: Rational) -> None:
        self.rewalk(self.walker.with_lambda(lam))
        self.say(f"λ = {spell(lam)}" + ", for matrix M in the Paradox stage." * (self.walker.step.stage != "paradox"))

    def action_nudge_lambda(self, way: int) -> None:
        lam = self.walker.method.lam
        if lam >= 1 and lam + way >= 1:
            self._use_lambda(lam + way)
        else:
            self._use_lambda(min(Fraction(1), max(Fraction(1, 64), lam * Fraction(2) ** way)))

    def action_set_lambda(self) -> None:
        from tui.screens.dialogs import Prompt

        prompt = Prompt("λ", "How many extra units matrix M is for.", read_lambda, spell(self.walker.method.lam))
        self.host.ask(prompt, self._use_lambda)

    def action_show_plan(self, number: int) -> None:
        self.say(self.walker.peek_at_plan(number))

    def action_back(self) -> None:
        walker = self.walker
        if walker.goal:
            walker.stop_waiting()
        elif walker.cursor or walker.peek or self._player:
            walker.quiz = walker.cursor = walker.peek = None
            self._pause()
        elif walker.tally:
            return self.action_practise()
        elif self.presenting:
            self.presenting = False
        else:
            self.host.go_home()
        return self.say("")

    def on_click(self, event: events.Click) -> None:
        on_side = not self.presenting and self.size.width >= SIDE_FROM and event.x > self.size.width - SIDE_WIDTH
        if self._geometry and not self.walker.peek and (cell := self._geometry.cell_at(event.x, event.y)):
            self.walker.place_cursor(cell)
        elif on_side and 0 <= event.y - 2 < side_rows(self.size.height - 1):
            self.walker.go_to_index(self._listed_from + event.y - 2)
        self.say("")
