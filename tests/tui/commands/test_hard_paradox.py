"""The paradox of a problem whose routes take too long to choose."""

import json
import signal

import pytest

from engine import NoOptimumError, Problem, analyse_paradox
from engine.stages.paradox import run
from tests.engine.solver.charges.test_charges import hard_problem
from tests.support.driving import running
from tui.cli import main
from tui.commands import searches


@pytest.fixture
def easy_as_stated():
    """Lower bounds fix its plan, and negative costs make more flow worth a search."""
    hard, size = hard_problem(), 22
    pinned = [[int(i == j) for j in range(size)] for i in range(size)]
    upper = [[min(a, b) + 1 for b in hard.demand] for a in hard.supply]
    return Problem([1] * size, [1] * size, [[-30] * size] * size, fixed=hard.fixed, lower=pinned, upper=upper)


def saved(problem, folder):
    path = folder / "hard.json"
    path.write_text(json.dumps(problem.to_dict()), encoding="utf-8")
    return str(path)


def test_the_time_limit_says_how_far_the_search_came(tmp_path, capsys):
    assert main(["paradox", saved(hard_problem(), tmp_path), "--json", "--time-limit", "0.5"]) == 1
    out, err = capsys.readouterr()
    assert json.loads(out)["status"] == "stopped"
    assert "not yet proved" in err and "The last search had best Z" in err and "gap" in err


def test_the_time_limit_covers_the_plans_that_ship_more(easy_as_stated):
    with pytest.raises(NoOptimumError, match="ship more") as caught:
        analyse_paradox(easy_as_stated, time_limit=0)
    assert caught.value.status == "stopped"


def test_ctrl_c_is_answered(monkeypatch, capsys):
    monkeypatch.setattr(searches, "analyse_paradox", lambda *_, **__: signal.raise_signal(signal.SIGINT))
    assert main(["paradox", "balinski"]) == 1
    assert "Stopped. The search among the plans that ship more did not finish." in capsys.readouterr().err


def test_a_walk_leaves_the_question_open_and_still_gives_the_answer(monkeypatch, capsys):
    monkeypatch.setattr(run, "SEARCH_SECONDS", 0)
    assert main(["steps", "fixed_charges", "--format", "jsonl", "--answer"]) == 0
    *_, paradox, answer = map(json.loads, capsys.readouterr().out.splitlines())
    assert (paradox["stage"], paradox["kind"], answer["z"]) == ("paradox", "unfinished", 350)


async def test_the_app_shows_the_open_question(monkeypatch):
    monkeypatch.setattr(run, "SEARCH_SECONDS", 0)
    async with running("fixed_charges", at="paradox", size=(160, 45)) as person:
        await person.sees("did not finish")
        await person.press("enter greater_than_sign i down escape end")
        await person.sees("Z = 240 + 110 = 350")
