"""Start and Improve with route bounds, ranges and constants."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest

from engine import STARTS, Problem
from tests.engine.stages.pivoting import assert_is_a_plan, bounded_problem, pivoting, solved_by_highs, z_by_pivot
from tests.support.cases import of_kind


def any_method(seed):
    draw = random.Random(seed)
    return {
        "start": draw.choice(STARTS),
        "method": draw.choice(["modi", "stepping-stone"]),
        "ties": draw.choice(["first", "cheapest", "largest"]),
        "dummy": draw.choice(["in-turn", "last"]),
    }


def assert_sound(case, steps):
    for step in steps:
        if step.plan:
            assert_is_a_plan(case, step.plan.amounts)
        if step.kind in ("start_plan", "pivot"):
            assert len(step.basis.amounts) == step.tableau.rows + step.tableau.columns - 1
            assert not step.basis.at_upper & step.basis.amounts.keys()
    assert all(case.sign * after <= case.sign * before for before, after in pairwise(z_by_pivot(steps)))


def test_plain_costs_end_where_highs_does():
    seen = set()
    for seed in range(400):
        case = bounded_problem(seed)
        steps, (status, z, _) = pivoting(case, **any_method(seed)), solved_by_highs(case)
        seen |= {step.kind for step in steps} | {status}
        seen |= {"flip" for step in of_kind(steps, "pivot") if step.leaving == step.loop.cells[0]}
        assert (steps[-1].kind == "infeasible") == (status == "infeasible")
        assert_sound(case, steps)
        if status == "optimal":
            assert float(steps[-1].z) == pytest.approx(z, abs=1e-7)
        if status == "unbounded":
            assert steps[-1].outcome == "endless"
    assert {"infeasible", "unbounded", "reroute", "lower_bounds", "flip", "other_optimum"} <= seen


def test_with_a_ratio_no_feasible_direction_improves_a_plan_that_passes():
    passed = 0
    for seed in range(200):
        case = bounded_problem(seed, ratio=True)
        steps = pivoting(case, **any_method(seed))
        assert_sound(case, steps)
        if getattr(steps[-1], "outcome", "") == "local":
            plan, (m, n) = steps[-1].plan, case.shape
            slopes = {}
            for cell in ((i, j) for i in range(m) for j in range(n)):
                r, s, t = case.objective.rates(cell)
                slopes[cell] = case.sign * (r + Fraction(s, plan.T) - Fraction(t * plan.S, plan.T**2))
            here = sum(slopes[cell] * amount for cell, amount in plan.amounts.items())
            assert solved_by_highs(case, slopes)[1] == pytest.approx(float(here), abs=1e-6)
            passed += 1
    assert passed > 100


def test_another_optimum_is_claimed_exactly_when_one_exists():
    for seed in range(120):
        case = bounded_problem(seed)
        steps = pivoting(case)
        verdicts = [step for step in of_kind(steps, "verdict") if step.outcome == "optimal"]
        if verdicts:
            # Tilting the costs a little, each way, moves the optimum only if it has room to move.
            draw, (m, n) = random.Random(seed), case.shape
            tilt = {(i, j): draw.uniform(-1, 1) / 1000 for i in range(m) for j in range(n)}
            ends = [
                solved_by_highs(case, {c: case.sign * case.r.at(*c) + way * x for c, x in tilt.items()})[2]
                for way in (1, -1)
            ]
            assert (ends[0] != ends[1] or None in ends) == (steps[-1].kind == "other_optimum")


def test_a_start_ships_the_lower_bounds_and_then_the_least_of_supply_demand_and_room():
    case = Problem([10, 10], [12, 8], [[1, 5], [4, 2]], lower=[[2, 1], [None, None]], upper=[[6, None], [None, None]])
    steps = pivoting(case, "least-cost")
    assert steps[1].kind == "lower_bounds"
    assert (steps[1].board.supply_left, steps[1].board.demand_left) == ((7, 10), (10, 7))
    assert (steps[2].cell, steps[2].amount, steps[2].fills_up, steps[2].crossing) == ((0, 0), 4, True, None)


def test_a_cell_can_go_from_bound_to_bound_and_leave_the_basis_as_it_was():
    steps = pivoting(Problem([10, 10], [12, 8], [[5, 1], [1, 5]], upper=[[None, 3], [None, None]]), "northwest")
    start, pivot = of_kind(steps, "start_plan")[0], of_kind(steps, "pivot")[0]
    assert (pivot.leaving, pivot.amount, pivot.basis.at_upper) == ((0, 1), 3, {(0, 1)})
    assert pivot.basis.amounts.keys() == start.basis.amounts.keys()
    assert steps[-1].prices.test_value((0, 1)) == -8


def test_lower_bounds_may_force_more_on_a_line_than_it_asks_for():
    case = Problem([">=1", ">=1"], [4, 3], [[1, 2], [3, 1]], lower=[[None, 2], [3, None]])
    assert pivoting(case)[-1].plan.matrix == [[1, 2], [3, 1]]


def test_a_move_from_bound_to_bound_is_no_cycle():
    case = Problem([10, 10], [12, 8], [[5, 1], [1, 5]], upper=[[None, 3], [None, None]])
    assert pivoting(case, "northwest", "paper")[-1].outcome == "optimal"
