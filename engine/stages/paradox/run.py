"""The Paradox stage, from the certified optimum to the closing summary."""

from collections.abc import Generator

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.model.surd import approximate
from engine.solver.search.levels import allowed_gap
from engine.stages.certify.base import Base
from engine.stages.choices import Chooser
from engine.stages.improve.pricing import Prices
from engine.stages.paradox.curve import flow_curve
from engine.stages.paradox.immunity import immunity
from engine.stages.paradox.matrix import Matrix
from engine.stages.paradox.pricing_basis import pricing_basis
from engine.stages.paradox.procedure import procedure
from engine.stages.paradox.relaxed import Relaxed
from engine.stages.paradox.result import Paradox, ProcedureOutcome
from engine.stages.paradox.steps import ExtraUnits, FlowCurve, ImmunityTest, MatrixM, RelaxedPlan, ShadowPrices, Summary
from engine.stages.settings import Settings
from engine.stages.step import Step


def paradox_stage(
    problem: Problem, optimum: Base, settings: Settings, chooser: Chooser
) -> Generator[Step, None, Paradox]:
    basis, base = pricing_basis(problem, optimum), optimum.plan
    tableau, matrix = basis.tableau, Matrix(Prices.of(basis, settings.zero_row), settings.lam)
    for index, rate in enumerate(problem.tables):
        yield ShadowPrices(tableau, basis.plan, base, matrix, rate, index == 0)
    yield MatrixM(tableau, basis.plan, base, matrix)
    if cell := matrix.example:
        edge, units = matrix.extra(cell), matrix.usable_units(cell)
        yield ExtraUnits(tableau, edge.plan_at(units), base, matrix, cell, units, edge)

    relaxed = Relaxed(problem, base)
    ended = yield from procedure(matrix, relaxed, chooser)
    found = ended if isinstance(ended, Plan) else None

    def answer(name: str, plan: Plan) -> RelaxedPlan:
        return RelaxedPlan(tableau, plan, base, matrix, name, found, plan.flow >= relaxed.cap)

    same = best = most = None
    if problem.sense == "max" and relaxed.unlimited:
        exists = relaxed.value(relaxed.from_flow(relaxed.just_above(base))) <= relaxed.value(base)
    else:
        yield answer("same_routes", same := relaxed.same_routes())
        yield answer("best", best := relaxed.best([same, found or same]))
        most = best if best.z == base.z else relaxed.most_flow(best, relaxed.value(base))
        yield answer("most_for_nothing", most)
        exists = most.flow > base.flow
    tested = immunity(problem) if problem.linear and best else None
    if tested:
        yield ImmunityTest(tableau, base, base, matrix, tested)

    result = Paradox(
        problem=problem,
        exists=exists,
        M=matrix.values,
        largest_lambda=dict(matrix.promising),
        base=base,
        inside_edge=optimum.edge is not None,
        procedure=found,
        procedure_outcome=_judged(relaxed, ended, best) if isinstance(ended, Plan) else ended,
        same_routes=same,
        best=best,
        most_for_nothing=most,
        curve=flow_curve(relaxed, [base, best, most]) if best and most else (),
        unlimited_route=relaxed.unlimited,
        flow_cap=relaxed.cap if relaxed.unlimited and best else None,
        immune=tested.immune if tested else None,
    )
    if result.curve:
        yield FlowCurve(tableau, base, base, matrix, result)
    yield Summary(tableau, best or base, base, matrix, result)
    return result


def _judged(relaxed: Relaxed, plan: Plan, best: Plan | None) -> ProcedureOutcome:
    value, before = relaxed.value(plan), relaxed.value(relaxed.base)
    if value >= before:
        return "no_saving" if value == before else "dearer"
    near = best and approximate(value) - approximate(relaxed.value(best)) <= allowed_gap(approximate(value))
    return "best" if near else "saves"
