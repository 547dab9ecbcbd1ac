"""Each kind of step in the Paradox stage: its scene, its JSON record and its inspection."""

from typing import Any

from engine.stages.paradox import steps
from tui.lessons.inspection import inspect_plan
from tui.lessons.lesson import Lesson, Record
from tui.lessons.paradox import matrix, outcomes, procedure
from tui.lessons.paradox.inspection import inspect_matrix
from tui.lessons.paradox.json_values import largest_lambdas, paradox_object
from tui.lessons.records import cell_table, choice_record


def _shadow_prices(step: steps.ShadowPrices) -> Record:
    values = cell_table(step.tableau, lambda cell: getattr(step.matrix.shadow(cell), step.rate, None))
    return {"rate": step.rate, "values": values}


def _matrix(step: steps.MatrixM) -> Record:
    return {
        "lambda": step.matrix.lam,
        "M": step.matrix.values,
        "negative_cells": largest_lambdas(step.matrix.promising),
    }


def _extra_units(step: steps.ExtraUnits) -> Record:
    return {"cell": step.cell, "amount": step.amount, "largest_lambda": step.edge.length}


def _procedure(step: steps.ProcedureStep) -> Record:
    return choice_record(step.decision) | {
        "number": step.number,
        "fixed": [[*cell, amount] for cell, amount in step.state.fixed.items()],
        "counts": [[*line, count] for line, count in step.state.counts.items()],
    }


def _immunity(step: steps.ImmunityTest) -> Record:
    return {"immune": step.immunity.immune, "cells": step.immunity.cells}


LESSONS: tuple[Lesson[Any], ...] = (
    Lesson(steps.ShadowPrices, matrix.shadow_prices, _shadow_prices, inspect_matrix),
    Lesson(steps.MatrixM, matrix.matrix_m, _matrix, inspect_matrix),
    Lesson(steps.ExtraUnits, matrix.extra_units, _extra_units, inspect_matrix),
    Lesson(steps.ProcedureStep, procedure.procedure_step, _procedure, inspect_matrix),
    Lesson(steps.ProcedureResult, procedure.procedure_result, lambda step: {"solved": step.solved}, inspect_plan),
    Lesson(steps.RelaxedPlan, outcomes.answer, lambda step: {"name": step.name, "capped": step.capped}, inspect_plan),
    Lesson(steps.ImmunityTest, outcomes.immunity_test, _immunity, inspect_plan),
    Lesson(steps.FlowCurve, outcomes.flow_curve, lambda step: {"curve": step.paradox.curve}, inspect_plan),
    Lesson(steps.Summary, outcomes.summary, lambda step: paradox_object(step.paradox), inspect_plan),
)
