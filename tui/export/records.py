"""A walk as JSON lines."""

from collections.abc import Iterable, Iterator

from engine import Step
from tui.export.handout import numbered
from tui.lessons.catalogue import lesson_of, scene_of
from tui.lessons.json_values import dumps, plan_object
from tui.words.text import NO_BREAK, plain


def to_jsonl(steps: Iterable[Step], stage: str | None) -> Iterator[str]:
    for number, step in numbered(steps, stage):
        scene = scene_of(step)
        text = "\n".join(filter(None, [scene.warning, scene.text, *scene.working]))
        common = {
            "step": number,
            "stage": step.stage,
            "kind": step.kind,
            "title": _bare(scene.title),
            "text": _bare(text),
        }
        yield dumps(common | (plan_object(step.plan) or {"z": None}) | lesson_of(step).record(step)) + "\n"


def _bare(text: str) -> str:
    return plain(text).replace(NO_BREAK, " ")
