"""A step as a teacher would present it: a title, a figure, and the arithmetic in a sentence or two."""

import importlib
from dataclasses import replace
from functools import lru_cache

from engine import Step
from tui.render.numbers import z_formula
from tui.render.view import Scene


@lru_cache(maxsize=256)
def scene_of(step: Step) -> Scene:
    # One module for each stage, loaded when the stage is reached: the later ones bring numpy with them.
    scene: Scene = importlib.import_module(f"{__name__}.{step.stage}").SCENES[type(step)](step)
    if scene.z_line or step.plan is None:
        return scene
    return replace(scene, z_line=z_formula(step.tableau.problem, step.plan))
