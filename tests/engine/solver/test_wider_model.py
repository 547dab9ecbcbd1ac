"""Solving with bounds, ranges, constants and charges, against published answers, HiGHS, SCIP and brute force."""

import itertools
import json
import math
from fractions import Fraction
from pathlib import Path

import pytest

from engine import Problem, solve, verify
from engine.solver import optimum
from engine.solver.region import Region, open_routes
from tests.engine.solver.test_solve import assert_every_path_agrees
from tests.support import peers
from tests.support.strategies import wide_problem

CASES = json.loads(Path(__file__).with_name("wider_cases.json").read_text(encoding="utf-8"))
PARTS = ("lower", "upper", "ranges", "constants", "fixed")
COMBINATIONS = [parts for count in range(6) for parts in itertools.combinations(PARTS, count)]


def proved(case):
    solution = solve(case)
    assert solution.status == "optimal"
    peers.assert_feasible(case, solution.plan)
    assert verify(case, json.loads(json.dumps(solution.certificate()))) == pytest.approx(float(solution.z))
    return solution


def drawn(count, *arguments, **keywords):
    return filter(None, (wide_problem(seed, *arguments, **keywords) for seed in range(count)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["group"])
def test_known_optima(case):
    solution = proved(Problem.from_dict(case["problem"]))
    assert float(solution.z) == pytest.approx(case["z"], rel=2e-5)
    assert solution.certificate()["certificate"] == 2


@pytest.mark.parametrize("parts", COMBINATIONS, ids="+".join)
def test_every_combination_agrees_with_scip(parts):
    seed, optimal = 100 * COMBINATIONS.index(parts), 0
    while optimal < 4:
        seed += 1
        case, whole = wide_problem(seed, [*parts, "forbidden"], largest=3), seed % 3 == 0
        if case is None:
            continue
        solution, (status, z) = solve(case, whole=whole), peers.scip(case, whole, cap=30)
        assert solution.status == status
        if status == "optimal":
            peers.assert_feasible(case, solution.plan)
            assert float(solution.z) == pytest.approx(z, rel=1e-4, abs=1e-4)
            optimal += 1


def test_plain_costs_agree_with_highs():
    statuses = set()
    for case in drawn(150, ratio=False):
        solution, (status, z) = solve(case), peers.highs(case)
        statuses.add(status)
        assert solution.status == status
        if status == "optimal":
            assert float(proved(case).z) == pytest.approx(z, abs=1e-7)
    assert statuses == {"optimal", "infeasible", "unbounded"}


def test_exact_pivots_and_shortlists_agree_with_the_fast_path():
    for case in drawn(100, largest=6):
        assert_every_path_agrees(case)


def test_whole_units_equal_a_list_of_all_whole_plans():
    differ = 0
    for case in drawn(120, ["lower", "upper", "constants"], largest=2):
        # Whole amounts, with bounds that must be rounded inwards.
        case = case.replace(
            supply=[f"<={math.ceil(x)}" for x in case.supply], demand=[f"<={math.ceil(x)}" for x in case.demand], t0=5
        )
        values = [peers.z_of(case, plan) for plan in peers.whole_plans(case)]
        best = min(values, key=lambda z: case.sign * z, default=None)
        assert solve(case, whole=True).z == best
        differ += best is not None and solve(case).z != best
    assert differ >= 5


def test_a_profit_table_may_ship_nothing():
    table = {"supply": ["<=3", "<=4"], "demand": ["<=5", "<=2"], "sense": "max"}
    assert proved(Problem(**table, r=[[2, -1], [-3, 5]])).z == 16
    assert proved(Problem(**table, r=[[-2, -1], [-3, -5]])).plan.amounts == {}
    assert proved(Problem(**table, r=[["-", "-"], ["-", "-"]])).z == 0
    assert proved(Problem(**table, s=[[-2, -1], [-3, -5]], t=[[1, 0], [1, 1]], t0=2)).z == 0


@pytest.mark.parametrize(
    ("r", "s", "status"),
    [
        # The endless route has t = 0, and the other routes keep T between 2 and 6. Each unit adds r + s/T.
        (1, -2, "optimal"),
        (1, -3, "unbounded"),
        (-1, 6, "optimal"),
        (-1, 5, "unbounded"),
    ],
)
def test_an_endless_route_with_a_t_of_0(r, s, status):
    case = Problem([">=1", "2..6"], [">=1"], [[r], [1]], [[s], [1]], [[0], [1]])
    assert solve(case).status == status
    if status == "optimal":
        assert float(proved(case).z) == pytest.approx(peers.scip(case, cap=500)[1], rel=1e-5)


def test_an_upper_bound_ends_an_endless_route():
    assert proved(Problem([">=1"], [">=1"], [[-1]], upper=1000)).z == -1000
    assert proved(Problem([">=1"], [">=1"], [[1]], lower=1000)).z == 1000


def test_a_constant_can_make_a_large_flow_best():
    assert proved(Problem([">=1"], [">=1"], [[1]], [[0]], [[1]], s0=10**6)).plan.flow == 1000


def test_amounts_that_rounding_would_lose():
    assert proved(Problem([">=1e-22"], [">=1e-22"], [[1]], [[1]], [[1]])).z == 1 + Fraction(1, 10**22)


def test_a_denominator_that_nearly_cancels():
    huge = 10**20
    case = Problem([1, 1], [1, 1], s=[[3, 1], [1, 1]], t=[[huge, huge + 2], [huge, huge]], t0=1 - 2 * huge)
    assert proved(case).z == Fraction(2, 3)


def test_a_wider_region_whose_denominator_reaches_0_is_refused():
    case = Problem([2, 1], [1, 2], s=[[1, 1], [1, 1]], t=[[0, 1], [1, 0]])
    with pytest.raises(optimum.NoDenominator):
        optimum.optimise(Region.between(case, [(2, 9), (1, 9)], [(1, 9), (2, 9)], (0, 9), open_routes(case)))


def test_a_result_says_what_it_rests_on():
    plain = Problem([20, 30], [25, 25], [[4, 6], [5, 3]])
    assert solve(plain).proof == "Prices u and v, one for each source and destination, show that no plan is better."
    assert "levels of T" in solve(Problem.from_dict(CASES[-1]["problem"])).proof
    with pytest.raises(ValueError, match=r"with fixed charges .* no certificate can prove"):
        solve(plain.replace(fixed=5)).certificate()


def magnified(case, amounts, rates):
    """The same problem in other units, whose Z is `amounts` times `rates` as large."""

    def table(given, factor):
        return given and [[x and x * factor for x in row] for row in given]

    supply, demand = (
        [line._replace(amount=line.amount * amounts, least=line.least * amounts).written for line in side]
        for side in case.stated
    )
    return case.replace(
        supply=supply,
        demand=demand,
        flow=case.flow and case.flow * amounts,
        lower=table(case.lower, amounts),
        upper=table(case.upper, amounts),
        r=table(case.r, rates),
        s=table(case.s, rates),
        t=table(case.t, 1 / Fraction(amounts)),
        s0=case.s0 * amounts * rates,
    )


@pytest.mark.parametrize(
    ("amounts", "rates"), [(10**17, 1), (2**60, Fraction(1, 10**9)), (Fraction(1, 10**19), 10**19), (10**9, 10**12)]
)
def test_sizes_round_the_limits_of_64_bits(amounts, rates):
    for case in drawn(40, ["lower", "upper", "ranges", "constants"]):
        usual, large = solve(case), magnified(case, amounts, rates)
        if usual.status == "optimal":
            assert float(proved(large).z / Fraction(amounts * rates)) == pytest.approx(float(usual.z), rel=3e-9)
        else:
            assert solve(large).status == usual.status
