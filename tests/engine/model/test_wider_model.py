"""Stating bounds, ranges, constants, charges and words."""

import pickle
import re
from fractions import Fraction

import pytest

from engine import Plan, Problem, ProblemError, solve
from engine.model.plan import Edge
from tests.support import peers
from tests.support.strategies import PARTS, wide_problem

PLAIN = {"supply": [3, 4], "demand": [5, 2], "r": [[1, 2], [3, "-"]]}
RATIO = {"supply": [3, 4], "demand": [5, 2], "s": [[1, 2], [3, 4]], "t": [[1, 2], [3, 4]]}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            PLAIN | {"lower": [[0, 3], [0, 0]], "upper": [["-", 2.5], ["-", "-"]]},
            "lower, row 1, column 2: 3 is above the route's upper bound, 2.5",
        ),
        (PLAIN | {"upper": [[9, 9], [9, 9]]}, "upper, row 2, column 2: the route is forbidden"),
        (PLAIN | {"lower": [[0, 0], [0, 1]]}, "lower, row 2, column 2: the route is forbidden"),
        (PLAIN | {"fixed": [[1, 1], [-1, 1]]}, "fixed, row 2, column 1: a charge cannot be negative"),
        (PLAIN | {"upper": [[1, -1], [1, "-"]]}, "upper, row 1, column 2: an upper bound cannot be negative"),
        (PLAIN | {"fixed": [[1, "M"], [1, 1]]}, 'fixed, row 1, column 2: "M" is not a charge'),
        (PLAIN | {"upper": [[1, "x"], [1, "x"]]}, 'upper, row 1, column 2: "x" is not an upper bound'),
        (PLAIN | {"upper": [[1, 1]]}, "upper: has 1 row, but supply has 2 entries"),
        (PLAIN | {"supply": [3, "9..4"]}, 'supply, entry 2: the range "9..4" runs backwards'),
        (PLAIN | {"demand": ["1...5", 2]}, 'demand, entry 1: "1...5" is not a range'),
        (PLAIN | {"demand": ["5..", 2]}, 'demand, entry 1: "5.." is not a range'),
        (PLAIN | {"demand": ["-1..5", 2]}, "demand, entry 1: an amount cannot be negative"),
        (PLAIN | {"t0": 5}, "t0: is a constant of the ratio, so it needs s and t"),
        (PLAIN | {"words": {"units": "tons"}}, 'words: "units" is unknown'),
        (RATIO | {"s0": "much"}, 's0: "much" is not a number'),
        (RATIO | {"t0": -17}, "t0: T must be above 0 for every plan, but it is 0 for the plan that ships"),
        (
            RATIO | {"t": [[0, 0], [0, 4]]},
            "t, row 1, column 1: T must be above 0 for every plan, but it is 0 for the plan that ships"
            " 1 on A1→B1, 2 on A1→B2, 4 on A2→B1",
        ),
    ],
)
def test_a_fault_names_its_cell(keys, message):
    with pytest.raises(ProblemError, match=re.escape(message)):
        Problem.from_dict(keys)


def test_a_denominator_is_refused_exactly_when_highs_can_take_it_to_0():
    tried = 0
    for seed in range(80):
        case = wide_problem(seed, [*PARTS[: seed % 4], "constants"], ratio=True)
        if case is None or solve(case).status == "infeasible":
            continue
        least = peers.highs(case.replace(sense="min"), [[x or 0 for x in row] for row in case.t])[1]
        least = Fraction(least).limit_denominator(100)
        case.replace(t0=Fraction(1, 1000) - least)
        with pytest.raises(ProblemError, match=r"T must be above 0|permit the empty plan"):
            case.replace(t0=-least)
        tried += 1
    assert tried > 40


def test_limits_are_those_in_force():
    case = Problem.from_dict(PLAIN | {"supply": ["1..3", ">4"], "demand": ["<5", 2]})
    assert case.limits == (((1, 3), (4, None)), ((0, 5), (2, 2)))
    assert Problem.from_dict(PLAIN | {"supply": [3, 9]}).limits[0] == ((0, 3), (0, 9))


def test_one_number_bounds_every_open_route_and_a_dummy_cell_has_none():
    case = Problem.from_dict(PLAIN | {"upper": 4, "fixed": "1/2"})
    assert [case.upper_of(cell) for cell in [(0, 1), (1, 1), (2, 0)]] == [4, None, None]
    assert [case.charge_of(cell) for cell in [(0, 1), (0, 2)]] == [Fraction(1, 2), 0]


def test_layers_that_say_nothing_leave_format_1_and_the_fingerprint():
    plain = Problem.from_dict(PLAIN)
    same = plain.replace(lower=[[0, None], [0, 0]], upper=[["-", ""], ["inf", "x"]], fixed=0, supply=[3, 4], s0=0)
    assert (same, same.to_dict()["format"], same.fingerprint()) == (plain, 1, plain.fingerprint())


def test_each_part_makes_format_2_and_its_own_fingerprint():
    plain, ratio = Problem.from_dict(PLAIN), Problem.from_dict(RATIO)
    wider = [
        *(plain.replace(**{key: 1}) for key in ("lower", "upper", "fixed")),
        *(plain.replace(supply=[f"{least}..3", 4]) for least in (1, 2)),
        plain.replace(supply=["<=3", "<=4"], demand=["<=5", "<=2"]),
        *(ratio.replace(**{key: 1}) for key in ("s0", "t0")),
        ratio.replace(t=[[0, 2], [3, 4]]),
    ]
    assert {case.to_dict()["format"] for case in wider} == {2}
    assert len({case.fingerprint() for case in [plain, ratio, *wider]}) == len(wider) + 2


def test_words_need_format_2_but_are_no_part_of_the_proof():
    plain = Problem.from_dict(PLAIN)
    worded = plain.replace(words={"unit": "tons"})
    assert (worded.format, worded.fingerprint()) == (2, plain.fingerprint())
    assert solve(worded).certificate()["certificate"] == 1


def test_a_float_has_the_fingerprint_of_its_decimal():
    as_text = Problem([1], [1, 0, 0], [["0.1", "2", "1e22"]])
    assert Problem([1], [1, 0, 0], [[0.1, 2.0, 1e22]]).fingerprint() == as_text.fingerprint()


def test_round_trips_keep_every_part():
    for case in filter(None, (wide_problem(seed, [*PARTS, "fixed"]) for seed in range(30))):
        assert Problem.from_dict(case.to_dict()) == case.replace() == pickle.loads(pickle.dumps(case)) == case


def test_constants_and_charges_belong_to_a_plan_and_not_to_a_loop():
    case = Problem.from_dict(RATIO | {"s0": 100, "t0": 10, "fixed": [[1, 2], [4, 8]], "sense": "max"})
    plan = Plan.of(case, {(0, 0): 3, (1, 0): 2, (1, 1): 2})
    assert (plan.S, plan.T, plan.F, plan.z) == (117, 27, 13, Fraction(117, 27) - 13)
    assert not case.linear and not Problem.from_dict(PLAIN | {"fixed": 1}).linear
    edge = Edge(case, plan, {(0, 0): -1, (0, 1): 1, (1, 1): -1, (1, 0): 1}, 2)
    assert edge.change == (0, 0, 0)
    assert edge.plan_at(2) == Plan.of(case, {(0, 0): 1, (0, 1): 2, (1, 0): 4})
    assert [edge.z_at(h) - plan.z for h in (1, 2)] == [-2, 6]
    assert pickle.loads(pickle.dumps(plan)).z == plan.z
