"""Ties, and the caller's say in how they are broken."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

Option = TypeVar("Option")


@dataclass(frozen=True)
class Decision(Generic[Option]):
    """One move of a walk. The rule allows every option; `number` is its key in `walk(choices=...)`."""

    number: int
    options: tuple[Option, ...]
    chosen: Option

    @property
    def tie(self) -> bool:
        return len(self.options) > 1


class Chooser:
    """Numbers the decisions of one walk, and takes the first option unless told otherwise."""

    def __init__(self, choices: Mapping[int, Any] | None = None) -> None:
        self._choices = dict(choices or {})
        self._count = 0

    def decide(self, options: Sequence[Option]) -> Decision[Option]:
        number, self._count = self._count, self._count + 1
        wanted = tuple(self._choices[number]) if number in self._choices else options[0]
        chosen = next((option for option in options if option == wanted), None)
        if chosen is None:
            raise ValueError(f"choice {number} is {wanted}, but the rule allows only {list(options)}")
        return Decision(number, tuple(options), chosen)
