"""Which scene shows each step of the Paradox stage."""

from engine.steps import paradox as steps
from tui.render.scenes import matrix, outcomes, procedure

SCENES = {
    steps.ShadowPrices: matrix.shadow_prices,
    steps.MatrixM: matrix.matrix_m,
    steps.ExtraUnits: matrix.extra_units,
    steps.ProcedureStep: procedure.procedure_step,
    steps.ProcedureResult: procedure.procedure_result,
    steps.Answer: outcomes.answer,
    steps.ImmunityTest: outcomes.immunity_test,
    steps.FlowCurve: outcomes.flow_curve,
    steps.Summary: outcomes.summary,
}
