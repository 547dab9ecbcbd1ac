import copy
from fractions import Fraction

import pytest

from engine import CertificateError, Problem, solve, verify
from tests.support.cases import problem

NAMES = ["paper", "paper_max", "inside_an_edge", "mixed_lines", "restricted_flow", "Taha SunRay"]


@pytest.fixture(params=NAMES)
def case(request):
    return problem(request.param)


def rejected(case, certificate, message):
    with pytest.raises(CertificateError, match=message):
        verify(case, certificate)


def test_any_raised_floor_is_rejected(case):
    good = solve(case).certificate()
    for index, cut in enumerate(good["cuts"]):
        bad = copy.deepcopy(good)
        bad["cuts"][index]["floor"] = str(Fraction(cut["floor"]) + Fraction(1, 10**7))
        rejected(case, bad, "higher than its duals prove")


@pytest.mark.parametrize("key", ["intervals", "cuts"])
def test_any_missing_interval_or_cut_is_rejected(case, key):
    good = solve(case).certificate()
    for index in range(len(good[key])):
        rejected(case, good | {key: good[key][:index] + good[key][index + 1 :]}, "missing|lacks a cut|malformed")


def test_an_infeasible_plan_is_rejected(case):
    bad = solve(case).certificate()
    bad["plan"][0][2][0] = str(Fraction(bad["plan"][0][2][0]) - Fraction(1, 10**12))
    rejected(case, bad, "infeasible|does not have the Z")


def test_a_wrong_z_is_rejected(case):
    bad = solve(case).certificate()
    bad["z"][0] = str(Fraction(bad["z"][0]) - 1)
    rejected(case, bad, "does not have the Z")


def test_another_problems_certificate_is_rejected(case):
    rates = case.to_dict()["r"]
    rates[0][0] += 1
    rejected(case.replace(r=rates), solve(case).certificate(), "another problem")


@pytest.mark.parametrize("name", ["paper", "Taha SunRay"])
def test_a_feasible_plan_that_is_not_optimal_is_rejected(name):
    case = problem(name)
    worst = solve(case.replace(sense="max")).certificate()
    rejected(case, solve(case).certificate() | {key: worst[key] for key in ("plan", "z")}, "room for a better plan")


def test_a_forged_fingerprint_does_not_help():
    case = problem("paper")
    cheaper = case.replace(r=[[7, 1, 9], [2, 0, 5], [8, 2, 0]])
    rejected(cheaper, solve(case).certificate() | {"problem": cheaper.fingerprint()}, "higher than its duals")


def test_a_flow_cap_that_hides_better_plans_is_rejected():
    case = Problem([">=1", 1], [">=1"], [[1], [1]], [[0], [10**4]], [[1], [1]])
    solution = solve(case)
    assert solution.plan.flow == 100
    rejected(case, solution.certificate() | {"flow_cap": "101"}, "flow_cap")


@pytest.mark.parametrize("junk", [{}, [], None, {"certificate": 1}, "text"])
def test_junk_is_rejected_without_a_traceback(junk):
    rejected(problem("paper"), junk, "malformed")
