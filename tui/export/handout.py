"""What every document starts from: a title, and scenes in sections."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple

from engine import Problem, Step
from tui.figures.listing import Listing
from tui.figures.scene import Scene
from tui.lessons.catalogue import lesson_of, scene_of
from tui.words.text import clean
from tui.words.voice import title_of

_LONGEST_ON_A_TITLE_PAGE = 200
# A heading, and the scenes under it.
Section = tuple[str, Iterable[Scene]]


class Slide(NamedTuple):
    """The only scene of a section has no `number`."""

    number: int | None
    section: str
    opens_section: bool
    scene: Scene

    @property
    def title(self) -> str:
        return f"{self.number}. {self.scene.title}" if self.number else self.scene.title

    @property
    def heading(self) -> str:
        """The title with its section, for where sections have no headings of their own."""
        named = f"{self.section}: {self.scene.title}" if self.scene.title else self.section
        return f"{self.number}. {named}" if self.number else named

    @property
    def notes(self) -> str:
        """What a speaker would say."""
        return self.scene.notes or self.scene.text


@dataclass(frozen=True)
class Handout:
    """`slides` can be gone through once. `names` is the user's own text, which may need a font.

    A walk is shown a step at a time. Other handouts are `sheets` to print, where each section begins a page.
    """

    title: str
    subtitle: str
    slides: Iterable[Slide]
    byline: str = ""
    description: str = ""
    names: str = ""
    sheets: bool = False

    def pages(self, most_rows: int) -> Iterator[Slide]:
        """The slides, with a long table spread evenly over several."""
        for slide in self.slides:
            table = slide.scene.figure
            if not isinstance(table, Listing) or len(table.rows) <= most_rows:
                yield slide
                continue
            count = ceil(len(table.rows) / most_rows)
            size = ceil(len(table.rows) / count)
            for page in range(count):
                part = replace(table, rows=table.rows[page * size : (page + 1) * size], chosen=None)
                scene = replace(slide.scene, title=f"{slide.scene.title} ({page + 1} of {count})", figure=part)
                yield slide._replace(scene=scene, opens_section=slide.opens_section and page == 0)


def numbered(steps: Iterable[Step], stage: str | None) -> Iterator[tuple[int, Step]]:
    """Numbered as in the whole walk, even when only one stage is wanted."""
    reached = False
    for number, step in enumerate(steps, 1):
        if stage in (None, step.stage):
            reached = True
            yield number, step
        elif reached:
            return


def handout_of_walk(problem: Problem, steps: Iterable[Step], method: str, stage: str | None) -> Handout:
    def slides() -> Iterator[Slide]:
        last = None
        for number, step in numbered(steps, stage):
            yield Slide(number, step.stage.title(), step.stage != last, scene_of(step))
            if sequel := lesson_of(step).sequel:
                yield from (Slide(number, step.stage.title(), False, scene) for scene in sequel(step))
            last = step.stage

    description = clean(problem.description) if len(problem.description) <= _LONGEST_ON_A_TITLE_PAGE else ""
    names = " ".join((problem.name, problem.description, *problem.sources, *problem.destinations))
    return Handout(title_of(problem), _kind_of(problem), slides(), method, description, clean(names))


def _kind_of(problem: Problem) -> str:
    rows, columns = problem.shape
    if not problem.objective.has_ratio:
        aim = "at the least cost" if problem.sense == "min" else "for the most profit"
    else:
        aim = f"{'minimising' if problem.sense == 'min' else 'maximising'} Z = {'R + ' if problem.r else ''}S/T"
    if problem.network:
        return f"Transshipment problem, {aim}"
    kind = "assignment" if set(problem.supply + problem.demand) == {1} else "transportation"
    return f"{kind.title()} problem, {rows}×{columns}, {aim}"


def handout_of_scenes(title: str, subtitle: str, sections: Iterable[Section]) -> Handout:
    def slides() -> Iterator[Slide]:
        for heading, given in sections:
            scenes = list(given)
            for number, scene in enumerate(scenes, 1):
                yield Slide(number if len(scenes) > 1 else None, heading, number == 1, scene)

    return Handout(title, subtitle, slides(), names=title, sheets=True)
