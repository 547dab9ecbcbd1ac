"""The Start and Improve stages."""

import dataclasses
from fractions import Fraction
from itertools import islice, pairwise, takewhile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import RULES, STARTS, Problem, ProblemError, Surd, generate, walk
from tests.engine.stages.pivoting import pivoting, z_by_pivot
from tests.support import peers
from tests.support.cases import TEXTBOOK, expected, having, of_kind, problem
from tests.support.strategies import problems


def totals(step):
    return step.plan.R, step.plan.S, step.plan.T


def test_fcpm_fills_the_papers_cells_in_order():
    steps = pivoting(problem("paper"))
    fills = [(step.cell, step.amount) for step in of_kind(steps, "allocation")]
    assert fills == [((2, 1), 8), ((2, 0), 3), ((1, 0), 2), ((1, 2), 8), ((0, 2), 7)]
    assert totals(steps[-1]) == (147, 78, 217)
    assert steps[-1].pivots == 0


def test_the_papers_table_2_without_its_misprints():
    steps = pivoting(problem("paper"))
    costs = [round(float(steps[0].tableau.cost((i, j))), 2) for i in range(3) for j in range(3)]
    assert costs == [8.25, 2.6, 9.67, 3.4, 9.57, 5.22, 8.57, 2.11, 15]
    first, second = ([round(float(p.value), 2) for p in s.penalties.values()] for s in of_kind(steps, "penalties")[:2])
    assert first == [5.65, 1.82, 6.46, 4.85, 0.49, 4.44]
    assert second[:3] == [1.42, 1.82, 6.43]


def test_the_papers_test_values():
    prices = of_kind(pivoting(problem("paper")), "test_values")[0].prices
    assert prices.zero_row == 1
    assert [prices.test_value(cell) for cell in [(0, 0), (0, 1), (1, 1), (2, 2)]] == [46065, 47445, 612157, 2655]


@pytest.mark.parametrize("rule", RULES)
def test_vogel_needs_two_pivots_on_the_papers_example(rule):
    steps = pivoting(problem("paper"), "vogel", rule)
    plans = of_kind(steps, "start_plan") + of_kind(steps, "pivot")
    assert list(map(totals, plans)) == [(154, 182, 134), (147, 105, 190), (147, 78, 217)]
    entering = of_kind(steps, "entering")[0]
    assert (entering.cell, entering.prices.test_value(entering.cell)) == ((0, 2), -20886)


def test_the_zero_row_moves_the_duals_but_not_the_test_values():
    default, moved = (of_kind(pivoting(problem("paper"), zero_row=row), "duals")[0].prices for row in (None, 0))
    assert moved.u[0] == (0, 0, 0) != default.u[0]
    assert moved.test_value((1, 1)) == default.test_value((1, 1))


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("name", TEXTBOOK)
def test_textbook_answers_from_every_start(name, start):
    steps = pivoting(problem(name), start)
    assert float(steps[-1].z) == expected(name, "z")
    published = TEXTBOOK[name]["expected"].get("start_z", {})
    assert z_by_pivot(steps)[0] == published.get(start, z_by_pivot(steps)[0])


def test_tahas_pivots():
    assert z_by_pivot(pivoting(problem("Taha SunRay"), "northwest")) == [520, 475, 435]


def test_russell_scores_a_cell_against_the_worst_of_its_lines():
    costs = [[16, 16, 13], [14, 14, 13], [19, 19, 20]]
    scores = of_kind(pivoting(Problem([5, 6, 5], [3, 6, 7], costs), "russell"), "scores")[0]
    assert (scores.best, scores.score((0, 2))) == (((0, 2),), 13 - 16 - 20)


def test_a_second_optimum_is_shown():
    *_, verdict, other = pivoting(problem("Course ABC (short supply, several optima)"))
    assert other.kind == "other_optimum"
    assert other.z == verdict.z
    assert other.plan.amounts != verdict.plan.amounts


@given(problems(linear=True, general=False, largest=3, whole=True), st.sampled_from(STARTS))
def test_a_second_optimum_is_claimed_exactly_when_there_is_one(case, start):
    steps = pivoting(case, start)
    if steps[-1].kind != "infeasible":
        optima = [plan for plan in peers.whole_plans(case) if peers.z_of(case, plan) == steps[-1].z]
        assert (len(optima) > 1) == (steps[-1].kind == "other_optimum")


@pytest.mark.parametrize("name", having("paper_rule"))
def test_where_the_papers_rule_goes_wrong(name):
    steps = pivoting(problem(name), rule="paper")
    assert list(map(float, z_by_pivot(steps))) == pytest.approx(expected(name, "paper_rule_z"))
    assert steps[-1].outcome == {"cycles": "cycles", "stops": "local"}[expected(name, "paper_rule")]


def test_the_safe_rule_ends_inside_the_edge_exactly():
    verdict = pivoting(problem("inside_an_edge"))[-1]
    assert (verdict.outcome, verdict.z) == ("edge", Surd(15, 20, 3))


@given(problems(), st.sampled_from(STARTS), st.sampled_from(RULES))
def test_every_plan_is_feasible_and_safe_never_worsens_z(case, start, rule):
    steps = pivoting(case, start, rule)
    for step in steps:
        if step.plan:
            peers.assert_feasible(case, step.plan)
        if step.kind in ("start_plan", "pivot"):
            assert len(step.basis.amounts) == step.tableau.rows + step.tableau.columns - 1
    if rule == "safe":
        assert all(case.sign * after <= case.sign * before for before, after in pairwise(z_by_pivot(steps)))


@given(problems(linear=True, largest=5), st.sampled_from(STARTS))
def test_linear_results_equal_highs(case, start):
    last = pivoting(case, start)[-1]
    status, z = peers.highs(case)
    assert (last.kind == "infeasible") == (status == "infeasible")
    if status == "optimal":
        assert float(last.z) == pytest.approx(z, abs=1e-7)
    if status == "unbounded":
        assert last.outcome == "endless"


def test_blands_rule_takes_over_when_zero_moves_stall():
    costs = generate(20, 20, kind="linear").r
    case = Problem([1] + [0] * 19, [1] + [0] * 19, costs)
    steps = pivoting(case, "northwest")
    assert "bland" in {step.rule for step in of_kind(steps, "entering")}
    assert of_kind(steps, "verdict")[0].z == costs[0][0]


@given(problems(linear=True), st.sampled_from(STARTS), st.randoms(use_true_random=False))
def test_any_way_of_breaking_ties_reaches_the_optimum(case, start, random):
    choices, steps = {}, pivoting(case, start)
    for _ in range(4):
        decisions = [d for step in steps for key in ("decision", "crossing") if (d := getattr(step, key, None))]
        later = [d for d in decisions if d.tie and d.number > max(choices, default=-1)]
        if later:
            decision = random.choice(later)
            choices[decision.number] = random.choice(decision.options[1:])
            steps = pivoting(case, start, choices=choices)
    status, z = peers.highs(case)
    if status == "optimal":
        peers.assert_feasible(case, steps[-1].plan)
        assert float(steps[-1].z) == pytest.approx(z, abs=1e-7)


def test_a_choice_that_the_rule_forbids_is_refused():
    with pytest.raises(ValueError, match="allows only"):
        list(walk(problem("paper"), choices={0: (0, 0)}))


def test_unserved_lines_are_named():
    case = Problem([5, 5], [3, 7], [[1, None], [1, 1]], sources=["Oslo", "Rome"], destinations=["Bern", "Kyiv"])
    message = list(walk(case))[-1].obstacle.describe(case)
    assert message == "Oslo must ship 5, but open routes lead only to Bern, which can take 3."


def test_thirds_stay_exact():
    assert pivoting(Problem(["1/3", "2/3"], [1], [["1/3"], [0.1]]))[-1].z == Fraction(1, 9) + Fraction(1, 15)


def test_steps_are_lazy_and_frozen():
    steps = walk(generate(100, 100))
    first = next(steps)
    with pytest.raises(dataclasses.FrozenInstanceError):
        first.plan = None
    assert {step.stage for step in islice(steps, 3)} == {"start"}
    assert [s.kind for s in takewhile(lambda s: s.kind != "penalties", walk(problem("paper")))] == ["problem", "ratios"]


def test_the_stepping_limit():
    with pytest.raises(ProblemError, match="10,100 cells"):
        walk(generate(101, 100, kind="linear"))
