"""What the scenes of folds share."""

from dataclasses import replace

from tui.figures.scene import Scene
from tui.lessons.catalogue import scene_of
from tui.lessons.pacing.steps import Fold

_MOST_STEPS_IN_NOTES = 12


def as_its_face(fold: Fold) -> Scene:
    """The face's scene. The speaker's notes have the wording of the steps that the room does not see."""
    told = fold.detail
    if len(told) > _MOST_STEPS_IN_NOTES:
        told = (*told[: _MOST_STEPS_IN_NOTES // 2], *told[-_MOST_STEPS_IN_NOTES // 2 :])
    scenes = map(scene_of, told)
    notes = "\n".join(f"{scene.title}. {scene.notes or scene.text}" for scene in scenes)
    return replace(scene_of(fold.face), notes=notes)
