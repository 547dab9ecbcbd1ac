"""Where the reader is in a walk, and what they are doing there."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from engine import Plan, Problem, Step
from engine.model.numbers import Rational
from engine.model.problem import Cell
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.lessons.catalogue import explain_cell, scene_of
from tui.method import Method
from tui.model import goals
from tui.model.goals import Goal
from tui.model.timeline import Timeline
from tui.words.voice import voice_of

if TYPE_CHECKING:
    from tui.model.quiz import Quiz, Tally


class Walker:
    """`goal` is set while the wanted step is still being computed; `tally` is set while practising."""

    def __init__(self, problem: Problem, method: Method) -> None:
        self.problem, self.method = problem, method
        self.timeline = Timeline(problem, method)
        self.index = 0
        self.goal: Goal | None = None
        self.cursor: Cell | None = None
        self.tally: Tally | None = None
        self.quiz: Quiz | None = None
        self.peek: tuple[Plan, Scene] | None = None
        self._heading_for: int | None = None
        self._asking = False
        self._in_procedure: set[int] = set()
        self._last_cursor: Cell = (0, 0)
        # While a changed walk catches up, the old step stays on the screen.
        self._stand_in: Step | None = None

    @property
    def step(self) -> Step:
        return self._stand_in or self.timeline.steps[self.index]

    @property
    def shown_plan(self) -> Plan | None:
        return self.peek[0] if self.peek else self.step.plan

    @property
    def at_end(self) -> bool:
        return self.timeline.done and self.index == len(self.timeline.steps) - 1

    def go(self, goal: Goal, index: int | None = None, asking: bool = False) -> None:
        self.goal, self._heading_for, self._asking = goal, index, asking
        self.peek = None
        if self.quiz:
            self.quiz = self.cursor = None
        self.arrive()
        self.timeline.want(self.index if self.goal is None else float("inf") if index is None else index)

    def go_to_index(self, index: int, asking: bool = False) -> None:
        self.go(goals.step_at(max(0, index)), max(0, index), asking)

    def move(self, way: int) -> None:
        if self.tally and way > 0:
            if self.goal is None:
                self.go_to_index(self.index + 1, asking=True)
        else:
            self.go_to_index((self.index if self._heading_for is None else self._heading_for) + way)

    def move_stage(self, way: int) -> None:
        if way > 0:
            self.go(goals.next_stage(self.timeline.stages, self.step.stage))
        else:
            starts = list(self.timeline.stage_starts.values())
            self.go_to_index(max((start for start in starts if start < self.index), default=0))

    def arrive(self) -> None:
        """Reach the goal, if its step has been computed."""
        if self.goal is None or (index := self.goal(self.timeline)) is None:
            return
        self.goal = self._heading_for = self._stand_in = None
        if not (self._asking and index > self.index and self._ask(self.timeline.steps[index])):
            self.index = index
        self.place_cursor(self.cursor)

    def _ask(self, step: Step) -> bool:
        """Put the step as a question, if it is a move. Practice is imported late, to keep the launch short."""
        from tui.model.quiz import Quiz, as_question

        if self.tally and (question := as_question(step)):
            self.quiz, self.cursor = Quiz(self.step, question, self.tally), self._last_cursor
        return self.quiz is not None

    def toggle_practice(self) -> Tally | None:
        """Returns the final tally, if this ends the practice."""
        from tui.model.quiz import Tally

        score, self.tally = self.tally, None if self.tally else Tally()
        self.quiz = self.cursor = None
        return score

    def stop_waiting(self) -> None:
        self.goal = self._heading_for = self._stand_in = None
        self.timeline.rest()

    def rewalk(self, problem: Problem, method: Method, goal: Goal | None = None) -> None:
        """The caller starts the new timeline's worker."""
        old, shown = self.timeline, self.step
        goal = goal or self.goal or goals.counterpart(old, self.index)
        old.close()
        self._stand_in = shown if problem is self.problem else None
        self.problem, self.method, self.timeline, self.index = problem, method, Timeline(problem, method), 0
        self.go(goal)
        self.place_cursor(self.cursor)

    def with_lambda(self, lam: Rational) -> Method:
        """Another λ gives the procedure other ties, so the choices made there are dropped."""
        choices = {number: choice for number, choice in self.method.choices.items() if number not in self._in_procedure}
        return replace(self.method, lam=lam, choices=choices)

    def finish_question(self) -> Method | None:
        """Show the answered move. Returns the method to walk again with, if the learner took another tie."""
        quiz = self.quiz
        if quiz is None or quiz.expects is not None:
            return None
        if not quiz.differs:
            self.go_to_index(self.index + 1)
            return None
        self._in_procedure -= quiz.choices.keys()
        if quiz.step.stage == "paradox":
            self._in_procedure |= quiz.choices.keys()
        earlier = {number: choice for number, choice in self.method.choices.items() if number < min(quiz.choices)}
        return replace(self.method, choices=earlier | quiz.choices)

    def place_cursor(self, cell: Cell | None) -> None:
        figure = self._plain_scene().figure
        if cell is None or not isinstance(figure, TableauView):
            self.cursor = None
        else:
            row, column = (max(0, min(at, size - 1)) for at, size in zip(cell, figure.shape, strict=True))
            self.cursor = self._last_cursor = row, column

    def peek_at_plan(self, number: int) -> str:
        """Show one of the summary's plans in its place, or put the summary back. Returns a note for the reader."""
        paradox = getattr(self.step, "paradox", None)
        if paradox is None:
            return "The keys 1 to 5 show the plans of the closing summary; End goes there."
        from tui.lessons.paradox.outcomes import ANSWER_NAMES, plan_scene

        name, plan = list(paradox.plans.items())[number - 1]
        if plan is None:
            return f"This problem has no {ANSWER_NAMES[name]} plan."
        scene = plan_scene(self.step.tableau, name, plan, paradox.base)
        self.peek = None if self.peek and self.peek[1].title == scene.title else (plan, scene)
        return "Esc goes back to the summary." if self.peek else ""

    def _plain_scene(self) -> Scene:
        return self.quiz.scene() if self.quiz else self.peek[1] if self.peek else scene_of(self.step)

    def scene(self) -> Scene:
        scene = self._plain_scene()
        if self.cursor is None or self.quiz:
            return scene
        title = f"Inspecting {voice_of(self.step.tableau).cell(self.cursor)}"
        return replace(scene, title=title, text=explain_cell(self.step, self.cursor))
