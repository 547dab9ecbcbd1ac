"""Try it yourself: one move, asked for before it is shown."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from engine import Step
from engine.model.numbers import exact
from engine.model.problem import Cell
from engine.model.tableau import Line, lines_of
from engine.stages.improve.steps import Entering, Leaving, LoopFound
from engine.stages.paradox.steps import ProcedureStep
from engine.stages.start.steps import Allocation
from tui.figures.entry import Entry
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.lessons.catalogue import scene_of
from tui.lessons.start.scenes import board_view, measure
from tui.lessons.tableaux import marked, pointed
from tui.model import mistakes
from tui.words.numbers import num
from tui.words.text import counted
from tui.words.voice import voice_of

Question = Allocation | Entering | LoopFound | Leaving | ProcedureStep


@dataclass
class Tally:
    asked: int = 0
    right: int = 0
    wrong: int = 0
    hints: int = 0

    def __str__(self) -> str:
        first_time = f"{self.right} of {self.asked} right first time"
        return f"{first_time}, {counted(self.wrong, 'wrong answer')}, {counted(self.hints, 'hint')}"


def as_question(step: Step) -> Question | None:
    if isinstance(step, Allocation):
        return step if step.reason not in ("flow", "surplus", "closed") else None
    if isinstance(step, ProcedureStep):
        return step if step.number == 6 else None
    return step if isinstance(step, Entering | LoopFound | Leaving) else None


class Quiz:
    """When `expects` becomes None the move is complete, and `choices` holds the ties as the learner broke them."""

    def __init__(self, previous: Step, step: Question, tally: Tally) -> None:
        self._previous, self.step, self._tally = previous, step, tally
        self._voice = voice_of(step.tableau)
        self.expects: Literal["cell", "amount", "line"] | None = "cell"
        self.choices: dict[int, Any] = {}
        self.typed = ""
        self._picked: list[Cell] = []
        self._remark = ""
        self._slipped = False
        self.wrong = False

    @property
    def differs(self) -> bool:
        """Whether the learner took another tie, so that the walk must be made again from here."""
        taken = [getattr(self.step, key, None) for key in ("decision", "crossing")]
        return self.choices != {
            decision.number: decision.chosen for decision in taken if decision and decision.number in self.choices
        }

    def answer_cell(self, cell: Cell) -> None:
        step = self.step
        if isinstance(step, LoopFound):
            self._corner(step, cell)
        elif step.decision and cell in step.decision.options:
            self.choices[step.decision.number] = cell
            self._picked = [cell]
            self._advance("amount" if isinstance(step, Allocation) else None)
        elif isinstance(step, Allocation):
            self._refuse(mistakes.wrong_allocation(step, self._previous, cell))
        elif isinstance(step, Entering):
            self._refuse(mistakes.wrong_entering(step, cell))
        elif isinstance(step, Leaving):
            self._refuse(mistakes.wrong_leaving(step, cell))
        else:
            self._refuse(mistakes.wrong_fixed_cell(step, cell))

    def _corner(self, step: LoopFound, cell: Cell) -> None:
        if cell not in step.loop.cells:
            self._refuse(mistakes.wrong_corner(step, cell))
        elif cell != step.loop.cells[0] and cell not in self._picked:
            self._picked.append(cell)
            self._advance("cell" if len(self._picked) < len(step.loop.cells) - 1 else None)

    def _left(self) -> dict[Line, Any]:
        assert isinstance(self.step, Allocation)
        return {line: self.step.before.left(line) for line in lines_of(self._picked[0])}

    def answer_amount(self) -> None:
        assert isinstance(self.step, Allocation)
        typed, self.typed, (supply, demand) = self.typed, "", self._left().values()
        try:
            amount = exact(typed.replace(",", "."))
        except ValueError:
            self._remark, self.wrong = "Type a number, such as 8, 2.5 or 1/3.", False
            return
        if amount == min(supply, demand):
            board = self.step.before
            self._advance("line" if supply == demand and len(board.rows) > 1 and len(board.columns) > 1 else None)
        else:
            fault = "is more than that allows" if amount > min(supply, demand) else "would leave both unfinished"
            self._refuse(f"The row has {num(supply)} left and the column needs {num(demand)}; {num(amount)} {fault}.")

    def answer_line(self, axis: str) -> None:
        assert isinstance(self.step, Allocation)
        self.choices[self.step.decision.number + 1] = next(line for line in self._left() if line.axis == axis)
        self._advance(None)

    def _advance(self, expects: Literal["cell", "amount", "line"] | None) -> None:
        self.expects, self._remark, self.wrong = expects, "", False
        if expects is None:
            self._tally.asked += 1
            self._tally.right += not self._slipped

    def _refuse(self, reason: str) -> None:
        self._remark, self._slipped, self.wrong = f"✗ {reason}", True, True
        self._tally.wrong += 1

    def give_up(self) -> None:
        self._slipped, self.choices = True, {}
        self._advance(None)

    def hint(self) -> None:
        if self._remark != (text := f"Hint: {self._hint()}"):
            self._tally.hints += 1
        self._remark, self.wrong = text, False

    def _hint(self) -> str:
        step, voice = self.step, self._voice
        if self.expects == "amount":
            return (
                "take the smaller of what is left in the row and the column,"
                f" {' and '.join(map(num, self._left().values()))}."
            )
        if self.expects == "line":
            return "either is right; textbooks differ."
        if isinstance(step, LoopFound):
            corner = next(cell for cell in step.loop.cells[1:] if cell not in self._picked)
            return f"the loop turns only on basic cells. One corner is in row {voice.rows[corner[0]]}."
        assert step.decision
        if isinstance(step, Allocation):
            what, best = measure(step.before)
            rule = {
                "penalty": f"find the largest penalty, then the {best} {what} in that line",
                "russell": f"take the {best} score",
                "corner": "take the open cell nearest the top left",
            }.get(step.reason, f"take the {best} {what} still open")
        elif isinstance(step, Entering):
            rule = f"look at the {voice.negative} {voice.test}s"
        elif isinstance(step, Leaving):
            rule = "find the − corner that holds least"
        else:
            rule = (
                "of the single loaded cells in the marked lines,"
                f" take the one with the {voice.lowest} {voice.cost if step.tableau.problem.linear else 'c'}"
            )
        return f"{rule}. Try row {voice.rows[step.decision.chosen[0]]}."

    def _prompt(self) -> str:
        step, voice = self.step, self._voice
        if self.expects == "amount":
            return f"✓ Yes, {voice.cell(self._picked[0])}. How much goes there? Type it and press Enter: {self.typed}_"
        if self.expects == "line":
            return (
                "✓ Yes. The row and the column run out together. Which is crossed out: r for the row, c for the column?"
            )
        if isinstance(step, LoopFound):
            left = len(step.loop.cells) - 1 - len(self._picked)
            return (
                f"✓ Yes. {counted(left, 'corner')} to go."
                if self._picked
                else "Where are the other corners of ★'s loop? Press Enter on each."
            )
        asks = {
            Allocation: "is filled next",
            Entering: "enters",
            Leaving: "leaves",
            ProcedureStep: "does the procedure fix",
        }
        return f"Which cell {asks[type(step)]}? Move with the arrows, and press Enter."

    def scene(self) -> Scene:
        before = scene_of(self._previous)
        view = before.figure
        if isinstance(self.step, Allocation) and self._previous.kind not in ("penalties", "scores"):
            view = board_view(self.step.before)
        assert isinstance(view, TableauView)
        view = marked(view, {cell: pointed(Entry(view.value(cell).text or "?")) for cell in self._picked}, light=False)
        text = "\n".join(filter(None, [self._prompt(), self._remark]))
        return replace(before, title="Not quite" if self.wrong else "Your turn", text=text, figure=view)
