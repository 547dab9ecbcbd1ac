"""The screen that steps through a walk.

The last step is the answer, and has a page of its own. When the reader arrives there, the page opens over this screen
and the walker steps back, so that closing the page shows the step before. Only the presenter view stays on that step.
"""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from textual import events
from textual.timer import Timer

from engine import Problem, Step
from engine.model.numbers import Rational, spell
from engine.model.problem import Cell
from engine.solver.watch import Stopped
from engine.stages.settings import read_lambda
from tui.actions import hints, key_of
from tui.actions import walk as keys
from tui.actions.action import Action
from tui.draw.bars import Hint
from tui.draw.canvas import Canvas
from tui.figures.scene import Scene
from tui.lessons.catalogue import explain_cell, lesson_of, scene_of
from tui.lessons.pacing import detail_of
from tui.method import Method, methods_for, read_place
from tui.model import goals
from tui.model.goals import Goal, Place
from tui.model.resuming import fitted
from tui.model.walker import Walker
from tui.model.what_if import Version, what_if
from tui.screens import walk_hints
from tui.screens.base import Command
from tui.screens.player import Player
from tui.screens.stepping import SteppingScreen, tableau_in
from tui.words.marks import cell_name
from tui.words.text import listed

# A longer walk is not waited for: the Answer page solves the problem itself, which is far quicker.
_SECONDS_TO_REACH_ANSWER = 1.5
_CELLS_OF_A_LONG_WALK = 400
_LEAST_LAMBDA = Fraction(1, 64)


class AnswerWanted(NamedTuple):
    """`back_to` is where closing the page leads; None for the step before the answer."""

    back_to: Place | None
    giving_up: Timer


class WalkScreen(SteppingScreen):
    NAME = "walk"

    def __init__(self, problem: Problem, method: Method, goal: Goal | None = None, presenting: bool = False) -> None:
        super().__init__(Walker(problem, method), presenting)
        self.what_if = ""
        self._other_version: Version | None = None
        self._edited = False
        self._answer_wanted: AnswerWanted | None = None
        self._player = Player(self, self._play_on)
        if goal:
            self.walker.go(goal)

    @property
    def busy(self) -> bool:
        return self.walker.goal is not None

    def offers(self, action: Action) -> bool:
        lesson = lesson_of(self.walker.step)
        if _among(action, *keys.LAMBDA):
            return lesson.uses_lambda or self.walker.problem.objective.has_ratio
        if _among(action, *keys.EXHIBITS):
            return bool(self.walker.exhibits())
        if _among(action, keys.HUNGARIAN):
            return "hungarian" in methods_for(self.walker.problem)
        return True

    def commands(self) -> Iterable[Command]:
        return ()

    def scene(self) -> Scene:
        exhibit = self.walker.exhibit
        return (exhibit and exhibit.scene) or scene_of(self.walker.step)

    def draw(self, canvas: Canvas) -> None:
        scene = self.scene()
        if self.cursor:
            scene = inspected(scene, self.walker.step, self.cursor)
        note = self.working() if self.busy else self.note or self.what_if
        self.draw_with_hints(canvas, self.page(scene, note, self.side(canvas, look_ahead=True)), self._hints())

    def _hints(self) -> list[Hint]:
        if self.cursor:
            return hints(self.NAME, *walk_hints.INSPECTING)
        if self._player.playing:
            return hints(self.NAME, *walk_hints.PLAYING)
        return walk_hints.reading_hints(self.walker, self._edited)

    # Moving

    def on_progressed(self) -> None:
        if self.busy:
            self.walker.arrive()
            self._arrived()

    def on_screen_resume(self) -> None:
        self._arrived()

    def on_screen_suspend(self) -> None:
        self._player.pause()

    def go(self, goal: Goal) -> None:
        self.walker.go(goal)
        self._moved()

    def _moved(self) -> None:
        self._stop_wanting_answer()
        self.say("")
        self._arrived()

    def _arrived(self) -> None:
        self.place_cursor(self.cursor)
        wanted = self._answer_wanted
        if self.walker.at_answer and self.app.screen is self and (wanted or not self.presenting):
            step = self.walker.step
            self.walker.go_to((wanted and wanted.back_to) or (max(0, self.walker.index - 1),))
            self._stop_wanting_answer()
            self.cursor = None
            self.host.show_answer(step)

    def action_step(self, way: int) -> None:
        if self.cursor:
            self.move_cursor(0, way)
        else:
            self.walker.move(way)
        self._moved()

    def take_key(self, event: events.Key) -> bool:
        """A clicker's keys step even while a cursor is up."""
        if not (self.cursor and event.key in ("pageup", "pagedown")):
            return False
        self.walker.move(1 if event.key == "pagedown" else -1)
        self._moved()
        return True

    def action_stage(self, way: int) -> None:
        self.walker.move_stage(way)
        self._moved()

    def action_first(self) -> None:
        self.go(goals.step_at(0))

    def action_last(self) -> None:
        if self.presenting:
            self.go(goals.last)
        else:
            self.want_answer(back_to=None)

    def action_answer(self) -> None:
        self.want_answer(back_to=self.walker.place)

    def want_answer(self, back_to: Place | None) -> None:
        if self.walker.problem.cells > _CELLS_OF_A_LONG_WALK and not self.walker.timeline.done:
            self._answer_without_the_walk()
            return
        self._stop_wanting_answer()
        self._answer_wanted = AnswerWanted(
            back_to, self.set_timer(_SECONDS_TO_REACH_ANSWER, self._answer_without_the_walk)
        )
        self.walker.go(goals.last)
        self.say("")
        self._arrived()

    def _answer_without_the_walk(self) -> None:
        self._stop_wanting_answer()
        if self.app.screen is self:
            self.walker.stop_waiting()
            self.host.show_answer(None)

    def _stop_wanting_answer(self) -> None:
        if self._answer_wanted:
            self._answer_wanted.giving_up.stop()
        self._answer_wanted = None

    def action_go_to(self) -> None:
        from tui.screens.dialogs import Prompt

        stages = self.walker.timeline.stages
        text = f"A step's number, or a stage: {listed(stages, most=len(stages), last='or')}."
        self.host.ask(
            Prompt("Go to", text, read_place), lambda where: self.go(goals.named(where, self.walker.method.brief))
        )

    def action_detail(self) -> None:
        if detail_of(self.walker.step):
            self.walker.open_detail()
        elif self.walker.in_detail:
            self.walker.fold()
        else:
            self.say(f"This step has no more detail. {key_of(self.NAME, 'step(1)')} goes on.")
            return
        self._moved()

    def action_play(self) -> None:
        if self._player.playing:
            self._player.pause()
        else:
            self._player.play()
            self._play_on()
        self.redraw()

    def _play_on(self) -> None:
        if not self.busy:
            self.walker.move(1)
        if self.walker.at_end:
            self._player.pause()
        self._moved()

    def action_speed(self, way: int) -> None:
        self._player.change_speed(way)
        self.say(f"Playing takes {self._player.seconds} s a step.")

    def action_back(self) -> None:
        walker = self.walker
        if self.busy:
            walker.stop_waiting()
        elif self.cursor or walker.exhibit or self._player.playing:
            self.cursor = walker.exhibit = None
            self._player.pause()
        elif walker.in_detail:
            walker.fold()
        elif self.presenting:
            self.presenting = False
        else:
            self.host.go_home()
            return
        self._stop_wanting_answer()
        self.say("")

    # Looking closer

    def action_cursor(self, way: int) -> None:
        if self.cursor:
            self.move_cursor(way, 0)
            self.redraw()
        else:
            self.action_inspect()

    def action_inspect(self) -> None:
        self._player.pause()
        if self.cursor:
            self.cursor = None
            self.say("")
            return
        if not self.walker.exhibit:
            self.move_cursor(0, 0)
        self.say("" if self.cursor else "This step has no cells to inspect.")

    def action_show_plan(self, number: int) -> None:
        self.cursor = None
        self.say(self.walker.show_exhibit(number))

    def on_click(self, event: events.Click) -> None:
        if not self.walker.exhibit and (cell := self.cell_under(event)):
            self.place_cursor(cell)
        elif (number := self.listed_under(event)) is not None and number < len(self.walker.siblings):
            self.walker.go_to((*self.walker.place[:-1], number))
        self._moved()

    # Walking another way

    def rewalk(self, method: Method, goal: Goal | None = None, problem: Problem | None = None) -> None:
        """Without a goal, the place is kept."""
        self.host.resuming.note_change(self.walker.method, method)
        self.walker.rewalk(problem or self.walker.problem, method, goal)
        self.compute_ahead()
        self._moved()

    def use_method(self, method: Method) -> None:
        self.rewalk(method, goals.step_at(0))
        self.say(f"Now walking with: {method.describe(self.walker.problem)}.")

    def use_start(self, start: str) -> None:
        self.use_method(self.walker.method.changed(start=start))

    def action_method(self) -> None:
        from tui.screens.method_menu import choose_method

        choose_method(self)

    def action_hungarian(self) -> None:
        method = self.walker.method
        self.use_method(method.changed(method="modi" if method.method == "hungarian" else "hungarian"))

    def action_compare(self) -> None:
        from tui.screens.compare import CompareScreen

        self.host.push_screen(CompareScreen(self.walker.problem, self.walker.method, self.use_start))

    def action_pace(self) -> None:
        brief = not self.walker.method.brief
        self.rewalk(replace(self.walker.method, brief=brief))
        self.say(f"Brief pace: {key_of(self.NAME, 'detail')} opens a step's details." if brief else "Full pace.")

    def _use_lambda(self, lam: Rational) -> None:
        here = lesson_of(self.walker.step).uses_lambda
        # Another λ gives other ties, so those that were broken by hand may no longer be on offer.
        self.rewalk(replace(self.walker.method, lam=lam, choices={}))
        self.say(f"λ = {spell(lam)}" if here else f"λ = {spell(lam)}, for the steps on matrix M.")

    def action_nudge_lambda(self, way: int) -> None:
        """By whole units from 1 up, and by halves and doubles below it."""
        lam = self.walker.method.lam
        if lam >= 1 and lam + way >= 1:
            self._use_lambda(lam + way)
        else:
            self._use_lambda(min(Fraction(1), max(_LEAST_LAMBDA, lam * Fraction(2) ** way)))

    def action_set_lambda(self) -> None:
        from tui.screens.dialogs import Prompt

        prompt = Prompt("λ", "How many extra units matrix M is for.", read_lambda, spell(self.walker.method.lam))
        self.host.ask(prompt, self._use_lambda)

    # What if

    def _version(self) -> Version:
        return Version(self.walker.problem, self.walker.method, self.walker.place)

    def show_change(self, problem: Problem) -> None:
        """The same place in the changed problem, with the optimum before and after. Further edits add to the first."""
        if not (self._edited and self._other_version):
            self._other_version = self._version()
        self._edited = True
        self.rewalk(fitted(self.walker.method, problem), problem=problem)
        self._compare_with(self._other_version.problem)

    def _compare_with(self, original: Problem) -> None:
        problem, self.what_if = self.walker.problem, ""

        def stop_if_outdated(_: object) -> None:
            if self.gone or self.walker.problem is not problem:
                raise Stopped

        def show(effect: str) -> None:
            if self.walker.problem is problem:
                self.what_if = effect

        self.in_background(partial(what_if, original, problem, stop_if_outdated), show)

    def action_other_version(self) -> None:
        other = self._other_version
        if other is None:
            self.say(f"There is no edit to undo. {key_of(self.NAME, 'app.edit')} changes a number.")
            return
        self._other_version, self._edited, self.what_if = self._version(), not self._edited, ""
        self.host.document.problem = other.problem
        self.host.keep_work()
        self.rewalk(other.method, goals.step_at(*other.place), other.problem)
        if self._edited:
            self._compare_with(self._other_version.problem)
        else:
            self.say(f"Back to the problem as it was. {key_of(self.NAME, 'other_version')} brings the edits back.")

    # Other screens

    def action_practise(self) -> None:
        from tui.screens.practice import offer_practice

        offer_practice(self.host, self.walker, self.presenting, from_here=True)

    def action_check(self) -> None:
        from tui.screens.checking import check_plan

        self.host.run_flow(partial(check_plan, self.host, self.walker.problem))

    def action_export(self) -> None:
        from tui.screens.exporting import export_walk

        self.host.run_flow(partial(export_walk, self.host, self.walker))


def _among(action: Action, *others: Action) -> bool:
    return any(action.call == other.call for other in others)


def inspected(scene: Scene, step: Step, cell: Cell) -> Scene:
    """The step's figure, with the words for one cell."""
    figure = tableau_in(scene.figure)
    assert figure
    title = f"Inspecting {cell_name(figure.names, cell)}"
    return replace(scene, title=title, text=explain_cell(step, cell), figure=figure, working=())
