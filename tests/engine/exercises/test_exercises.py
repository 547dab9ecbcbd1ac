from collections import Counter

import pytest

from engine import Problem, analyse_paradox, solve, walk
from engine.exercises import Order, OrderError, another_like, make_exercises, search
from tests.support import peers
from tests.support.cases import MODELS, of_kind, problem


def ordered(start="vogel", pivots=2, features="", size=(3, 4)):
    return Order(*size, start, pivots, frozenset(features.split()))


def ties(steps):
    """Counts of tied cells, tied lines and tied penalties."""
    found = Counter()
    for step in steps:
        if step.stage in ("start", "improve"):
            found["cells"] += bool(getattr(step, "decision", None) and step.decision.tie)
            found["lines"] += bool(getattr(step, "crossing", None) and step.crossing.tie)
            found["penalties"] += len(getattr(step, "largest", ())) > 1
    return +found


def has_one_optimum(case, plan):
    """If the optimum is the only one, it survives a discount on every empty route."""
    rows, columns = map(range, case.shape)
    nudged = [[case.r[i][j] - (0 if (i, j) in plan.amounts else 1e-3) for j in columns] for i in rows]
    return peers.highs(case, nudged)[1] == pytest.approx(plan.z, abs=1e-6)


@pytest.mark.parametrize("start", ["vogel", "northwest", "least-cost", "russell", "row-minima", "column-minima"])
@pytest.mark.parametrize(("pivots", "features"), [(0, ""), (2, ""), (1, "unbalanced")])
def test_an_exercise_has_one_right_working_of_the_length_ordered(start, pivots, features):
    order = ordered(start, pivots, features)
    for case in make_exercises(2, order, seed=3):
        steps = list(walk(case, start, dummy=order.dummy))
        assert case.shape == (3, 4)
        assert all(type(x) is int and 0 < x < 100 for row in (*case.r, case.supply, case.demand) for x in row)
        assert len(of_kind(steps, "pivot")) == pivots
        assert not ties(steps)
        assert bool(case.imbalance) == (features == "unbalanced")
        assert has_one_optimum(case, of_kind(steps, "verdict")[0].plan)


def test_a_degenerate_exercise_has_only_the_tie_that_makes_it_so():
    for case in make_exercises(2, ordered(features="degenerate")):
        steps = list(walk(case, "vogel"))
        assert ties(steps) == {"lines": 1}
        assert len(of_kind(steps, "start_plan")[0].plan.amounts) == 3 + 4 - 2


def test_several_optima():
    for case in make_exercises(2, ordered(pivots=1, features="several-optima")):
        assert not has_one_optimum(case, solve(case).plan)


@pytest.mark.parametrize("features", ["paradox", "paradox unbalanced"])
def test_a_paradox_really_saves(features):
    for case in make_exercises(2, ordered(pivots=1, features=features)):
        paradox = analyse_paradox(case)
        assert paradox.best.z < paradox.base.z


@pytest.mark.parametrize("rule", ["safe", "paper"])
def test_with_a_ratio_the_pivots_end_at_the_global_optimum(rule):
    for case in make_exercises(3, ordered("fcpm", 2, "ratio", (3, 3))):
        steps = list(walk(case, rule=rule))
        assert len(of_kind(steps, "pivot")) == 2
        assert float(of_kind(steps, "verdict")[0].z) == pytest.approx(peers.scip(case)[1], rel=1e-5)


def test_a_seed_gives_the_same_different_problems():
    def prints(count, seed):
        return [case.fingerprint() for case in make_exercises(count, ordered(pivots=1), seed=seed)]

    assert len(set(prints(6, 1))) == 6
    assert prints(3, 1) == prints(6, 1)[:3] != prints(3, 2)


@pytest.mark.parametrize(
    ("request_", "reason"),
    [
        ({"size": (1, 4)}, "least size"),
        ({"size": (3, 40)}, "at most 8"),
        ({"pivots": -1}, "negative"),
        ({"start": "vogel-s"}, "needs a ratio"),
        ({"start": "guess"}, "must be one of"),
        ({"features": "ratio several-optima"}, "plain costs"),
        ({"features": "easy"}, "not 'easy'"),
        ({"size": (2, 2)}, "two corner plans"),
    ],
)
def test_an_impossible_order_is_refused_at_once(request_, reason):
    with pytest.raises(OrderError, match=reason):
        ordered(**request_)


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        (ordered(pivots=9), "none needed more pivots than"),
        (ordered("northwest", 0, size=(8, 8)), "none needed fewer pivots than"),
        (ordered(pivots=1, features="degenerate paradox several-optima"), "none had all of"),
    ],
)
def test_a_search_that_fails_says_how_near_it_came(order, reason, monkeypatch):
    monkeypatch.setattr(search, "EFFORT", 4000)
    with pytest.raises(OrderError, match=reason):
        list(make_exercises(1, order))


LIKE = [problem("paper"), problem("paper_max"), Problem([7, 9], [5, 8, 7], [[19, 30, 50], [70, 30, 40]])]
LIKE += [Problem([4], [1, 3], [[2, 5]]), Problem([1, 1], [1, 1], [[3, None], [4, 5]])]
LIKE += [Problem.from_dict(case["problem"]) for case in {case["group"]: case for case in MODELS}.values()]


@pytest.mark.parametrize("case", LIKE)
def test_another_like_it_is_of_the_same_kind_and_has_an_answer(case):
    other = another_like(case, "vogel", seed=5)

    def kind(each):
        return each.shape, each.sense, list(each.tables), list(each.layers), each.open, bool(each.imbalance)

    assert other.fingerprint() != case.fingerprint()
    assert kind(other) == kind(case)
    assert solve(other).status == "optimal"
