"""Figures as Rich renderables."""

import io

import pytest
from rich.cells import cell_len
from rich.console import Console

from tests.support.cases import QUICK_SAMPLES
from tests.support.documents import exported
from tests.support.figures import SCENES, every_kind_of_figure
from tui.commands.output import ascii_text
from tui.draw.printing import Drawing
from tui.files.loading import load


def printed(renderable, width, **options):
    console = Console(file=io.StringIO(), width=width, **options)
    console.print(renderable)
    return console.file.getvalue()


def test_every_kind_of_figure_has_an_example_to_test_with():
    assert set(SCENES) == every_kind_of_figure()


@pytest.mark.parametrize("width", [60, 80, 160])
@pytest.mark.parametrize("kind", SCENES, ids=lambda kind: kind.__name__)
def test_any_console_prints_any_scene_at_its_own_width(kind, width):
    text = printed(Drawing(SCENES[kind]), width)
    assert all(word in text for word in ("Lagos", "Beware", "4242"))
    assert max(map(cell_len, text.splitlines())) <= width


@pytest.mark.parametrize("kind", SCENES, ids=lambda kind: kind.__name__)
def test_ascii_and_colour_follow_the_console(kind):
    assert printed(Drawing(SCENES[kind], ascii_only=True), 80).isascii()
    assert "\x1b[1;38;2;" in printed(Drawing(SCENES[kind]), 80, force_terminal=True, color_system="truecolor")


def test_sums_are_aligned_at_their_equals_signs():
    lines = printed(Drawing(next(iter(SCENES.values()))), 80).splitlines()
    assert lines[-2:] == ["  u₁ + v₂ = 4242", "        R = 7·3"]


@pytest.mark.parametrize("sample", QUICK_SAMPLES)
def test_every_sign_that_a_lesson_uses_has_an_ascii_form(sample):
    problem = load(sample).problem
    text = ascii_text(exported("text", problem, "fcpm", open_paradox=True))
    assert {character for character in text if not character.isascii()} <= set(str(problem.to_dict()))
