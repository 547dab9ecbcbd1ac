"""What every export format starts from."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from engine import Problem, Step
from tui.figures.scene import Scene
from tui.lessons.catalogue import scene_of
from tui.words.voice import objective, title_of


class Slide(NamedTuple):
    number: int
    stage: str
    opens_stage: bool
    scene: Scene


@dataclass(frozen=True)
class Handout:
    problem: Problem
    walk: Iterable[Step]
    method: str
    stage: str | None

    @property
    def title(self) -> str:
        return title_of(self.problem)

    @property
    def subtitle(self) -> str:
        return f"{objective(self.problem)} · {self.method}"

    def steps(self) -> Iterator[tuple[int, Step]]:
        """Numbered as in the whole walk, even when only one stage is wanted."""
        reached = False
        for number, step in enumerate(self.walk, 1):
            if self.stage in (None, step.stage):
                reached = True
                yield number, step
            elif reached:
                return

    def slides(self) -> Iterator[Slide]:
        last = None
        for number, step in self.steps():
            yield Slide(number, step.stage.title(), step.stage != last, scene_of(step))
            last = step.stage
