"""Places in a walk that the reader can ask for before they have been computed."""

from collections.abc import Callable

from engine import Step
from tui.model.timeline import Timeline

# A goal gives its step's index, or None while that is not yet known.
Goal = Callable[[Timeline], int | None]


def last(timeline: Timeline) -> int | None:
    return len(timeline.steps) - 1 if timeline.done else None


def step_at(index: int) -> Goal:
    return lambda timeline: index if index < len(timeline.steps) else last(timeline)


def stage_start(stage: str) -> Goal:
    return lambda timeline: timeline.stage_starts[stage] if stage in timeline.stage_starts else last(timeline)


def next_stage(stages: tuple[str, ...], stage: str) -> Goal:
    later = stages[stages.index(stage) + 1 :]
    return stage_start(later[0]) if later else last


def place(where: int | str) -> Goal:
    return step_at(where - 1) if isinstance(where, int) else stage_start(where)


def counterpart(old: Timeline, index: int) -> Goal:
    """In a changed walk, the step that plays the same part: the same stage, and the same kind of step if it has one."""
    step = old.steps[index]

    def part(other: Step) -> tuple[object, ...]:
        return other.stage, other.kind, getattr(other, "name", None), getattr(other, "rate", None)

    earlier = sum(part(other) == part(step) for other in old.steps[:index])

    def find(timeline: Timeline) -> int | None:
        steps = timeline.steps[:]
        alike = [at for at, other in enumerate(steps) if part(other) == part(step)]
        if len(alike) > earlier:
            return alike[earlier]
        finished = timeline.done and len(steps) == len(timeline.steps)
        if finished or timeline.stages.index(steps[-1].stage) > timeline.stages.index(step.stage):
            return alike[-1] if alike else stage_start(step.stage)(timeline)
        return None

    return find
