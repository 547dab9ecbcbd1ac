"""A walk as JSON lines."""

from collections.abc import Iterator

from tui.export.handout import Handout
from tui.lessons.catalogue import lesson_of, scene_of
from tui.lessons.json_values import dumps, plan_object
from tui.words.text import NO_BREAK, plain


def to_jsonl(handout: Handout) -> Iterator[str]:
    for number, step in handout.steps():
        scene = scene_of(step)
        words = {key: plain(getattr(scene, key)).replace(NO_BREAK, " ") for key in ("title", "text")}
        common = {"step": number, "stage": step.stage, "kind": step.kind, **words}
        yield dumps(common | (plan_object(step.plan) or {"z": None}) | lesson_of(step).record(step)) + "\n"
