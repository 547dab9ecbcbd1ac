"""The walk as people see it."""

from engine import Step
from engine.walks import Walk


def paced(walk: Walk, *, brief: bool = False, open_paradox: bool = False) -> Walk:
    return walk


def detail_of(step: Step) -> tuple[Step, ...]:
    """The steps that this one opens into; none if it is not a fold."""
    detail: tuple[Step, ...] = getattr(step, "detail", ())
    return detail
