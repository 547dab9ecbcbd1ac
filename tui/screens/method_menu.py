"""The menu of starts, pivot rules and zero rows."""

from dataclasses import replace
from typing import Any, Protocol

from engine.stages.start.run import starts_for
from tui.method import Method
from tui.model.walker import Walker
from tui.screens.dialogs import Choice, Menu
from tui.screens.host import Host
from tui.words.methods import RULE_NAMES, START_NAMES
from tui.words.voice import Voice


class Walking(Protocol):
    """What the menu needs of the screen that it was opened from."""

    walker: Walker

    @property
    def host(self) -> Host: ...
    def use_start(self, start: str) -> None: ...
    def rewalk(self, method: Method) -> None: ...


def choose_method(screen: Walking) -> None:
    problem, method = screen.walker.problem, screen.walker.method
    names = Voice(problem).rows[: problem.shape[0]]

    def choice(key: str, value: Any, label: str, detail: str = "") -> Choice:
        return Choice((key, value), f"{'●' if getattr(method, key) == value else ' '} {label:19}", detail)

    def apply(picked: tuple[str, Any]) -> None:
        key, value = picked
        if key == "start":
            screen.use_start(value)
        elif key == "rows":
            rows = [choice("zero_row", None, "Automatic", "the row with most basic cells")]
            rows += [choice("zero_row", row, name) for row, name in enumerate(names)]
            first = 0 if method.zero_row is None or method.zero_row >= len(names) else method.zero_row + 1
            screen.host.ask(Menu("The row whose u is 0", rows, first=first), apply)
        else:
            # Another rule makes other pivots, so earlier choices of ties may no longer be on offer.
            screen.rewalk(replace(method, **{key: value, "choices": {} if key == "rule" else method.choices}))

    starts = starts_for(problem)
    zero_row = "automatic" if method.zero_row is None or method.zero_row >= len(names) else names[method.zero_row]
    choices = [
        Choice(None, "Start"),
        *(choice("start", start, *START_NAMES[start]) for start in starts),
        Choice(None, "Pivot rule"),
        *(choice("rule", rule, *about) for rule, about in RULE_NAMES.items()),
        Choice(None, "Duals"),
        Choice(("rows", None), f"  {'Row with u = 0':19}", zero_row),
    ]
    screen.host.ask(
        Menu("Method", choices, first=1 + (starts.index(method.start) if method.start in starts else 0)), apply
    )
