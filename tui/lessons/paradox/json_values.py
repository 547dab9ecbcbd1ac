"""The paradox as JSON. The keys are a promise to users."""

from collections.abc import Mapping
from typing import Any

from engine import Paradox
from engine.model.numbers import Rational
from engine.model.problem import Cell
from tui.lessons.json_values import plan_object


def largest_lambdas(limits: Mapping[Cell, Rational | None]) -> list[dict[str, Any]]:
    return [{"cell": cell, "largest_lambda": limit} for cell, limit in limits.items()]


def paradox_object(paradox: Paradox) -> dict[str, Any]:
    return {
        "exists": paradox.exists,
        "M": paradox.M,
        "inside_edge": paradox.inside_edge,
        "negative_cells": largest_lambdas(paradox.largest_lambda),
        **{name: plan_object(plan) for name, plan in paradox.plans.items()},
        "curve": paradox.curve,
        "procedure_outcome": paradox.procedure_outcome,
        "unlimited_route": paradox.unlimited_route,
        "flow_cap": paradox.flow_cap,
        "immune": paradox.immune,
    }
