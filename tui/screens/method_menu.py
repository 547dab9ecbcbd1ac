"""The menu of starts, methods and a textbook's conventions, and the same choices for the palette."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple, Protocol

from engine import Problem
from engine.stages.start.run import starts_for
from tui.method import Method, methods_for
from tui.model.walker import Walker
from tui.screens.base import Command
from tui.screens.dialogs import Choice, Menu
from tui.screens.host import Host
from tui.words.methods import CONVENTIONS, METHOD_NAMES, RULE_NAMES, Named, start_named
from tui.words.text import clean
from tui.words.voice import capital

_LABEL_WIDTH = 19


class Walking(Protocol):
    """What the menu needs of the screen that it was opened from."""

    walker: Walker

    @property
    def host(self) -> Host: ...
    def use_method(self, method: Method) -> None: ...
    def rewalk(self, method: Method) -> None: ...
    def say(self, note: str) -> None: ...


class Setting(NamedTuple):
    """One field of a Method, and the values that it can take for a problem."""

    key: str
    title: str
    values: dict[Any, Named]


def _main_settings(problem: Problem) -> list[Setting]:
    settings = [
        Setting("start", "Start", {start: start_named(start, problem) for start in starts_for(problem)}),
        Setting("method", "Improve by", {name: METHOD_NAMES[name] for name in methods_for(problem)}),
    ]
    if problem.objective.has_ratio:
        settings.append(Setting("rule", "Pivot rule", RULE_NAMES))
    return settings


def _conventions(problem: Problem) -> list[Setting]:
    rows: dict[Any, Named] = {None: Named("automatic", "the row with most basic cells")}
    rows |= {
        row: Named(clean(name), "u₁ = 0, in every problem" if row == 0 else "")
        for row, name in enumerate(problem.sources)
    }
    settings = [Setting(key, title, values) for key, (title, values) in CONVENTIONS.items()]
    return [*settings, Setting("zero_row", "Row with u = 0", rows)]


def _in_use(method: Method, key: str, value: Any) -> bool:
    if key == "start" and (method.first_plan is not None or method.method == "hungarian"):
        return False
    return bool(getattr(method, key) == value)


def _choices(method: Method, setting: Setting) -> list[Choice]:
    choices = []
    for value, (name, about) in setting.values.items():
        mark = "●" if _in_use(method, setting.key, value) else " "
        label = name if setting.key in ("signs", "zero", "zero_row") else capital(name)
        choices.append(Choice((setting, value), f"{mark} {label + ' ':{_LABEL_WIDTH}}", about))
    return choices


def choose_method(screen: Walking) -> None:
    problem, method = screen.walker.problem, screen.walker.method
    choices = []
    for setting in _main_settings(problem):
        choices += [Choice(None, setting.title), *_choices(method, setting)]
    choices.append(Choice(None, "Your textbook's conventions, which are remembered"))
    for setting in _conventions(problem):
        now = setting.values.get(getattr(method, setting.key))
        detail = ": ".join(filter(None, now)) if now else ""
        choices.append(Choice(setting, f"  {setting.title + '…':{_LABEL_WIDTH}}", detail))
    _ask(screen, "Method", choices)


def _ask(screen: Walking, heading: str, choices: list[Choice]) -> None:
    def chosen(picked: Setting | tuple[Setting, Any]) -> None:
        if isinstance(picked, Setting):
            _ask(screen, picked.title, _choices(screen.walker.method, picked))
        else:
            _apply(screen, *picked)

    first = next((number for number, choice in enumerate(choices) if choice.label.startswith("●")), 0)
    screen.host.ask(Menu(heading, choices, first=first), chosen)


def _apply(screen: Walking, setting: Setting, value: Any) -> None:
    """Another start or method is walked from the beginning. Anything else keeps the place."""
    method = screen.walker.method.changed(**{setting.key: value})
    if setting.key in ("start", "method"):
        screen.use_method(method)
    else:
        screen.rewalk(method)
        screen.say(f"{setting.title}: {setting.values[value].name}.")


def method_commands(screen: Walking) -> Iterator[Command]:
    """Every choice of the menu, but of the rows for u = 0 only the first."""
    problem = screen.walker.problem
    for setting in _main_settings(problem) + _conventions(problem):
        for value, (name, about) in setting.values.items():
            if setting.key != "zero_row" or not value:
                yield f"{setting.title}: {name} ({about})", partial(_apply, screen, setting, value)
