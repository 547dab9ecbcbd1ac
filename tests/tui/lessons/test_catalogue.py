"""Every kind of step has its lesson."""

import importlib
import pkgutil

import engine.stages
from engine import Step
from engine.walks import ALL_STAGES
from tui.lessons.catalogue import lessons_of

STAGE_FOLDERS = [found.name for found in pkgutil.iter_modules(engine.stages.__path__) if found.ispkg]


def descendants(kind):
    for child in kind.__subclasses__():
        yield child
        yield from descendants(child)


def test_no_kind_of_step_lacks_a_lesson():
    for folder in STAGE_FOLDERS:
        importlib.import_module(f"engine.stages.{folder}.steps")
    taught = {kind for folder in (*STAGE_FOLDERS, "opening", "pacing") for kind in lessons_of(folder)}
    assert {kind for kind in descendants(Step) if "kind" in vars(kind)} - taught == set()


def test_a_stage_has_one_name():
    assert sorted(STAGE_FOLDERS) == sorted(ALL_STAGES)
    assert all(kind.stage == stage for stage in ALL_STAGES for kind in lessons_of(stage))
