"""Results as the JSON objects that the commands print. Their keys are a promise to users."""

import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from engine import Paradox, Plan, Solution, Surd
from engine.numbers import Rational
from engine.problem import Cell


def dumps(value: Any) -> str:
    return json.dumps(value, default=_json_number)


def _json_number(value: object) -> float:
    if isinstance(value, Fraction | Surd):
        return int(value) if isinstance(value, Fraction) and value.denominator == 1 else float(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")


def plan_object(plan: Plan | None) -> dict[str, Any] | None:
    return {"z": plan.z, "z_exact": str(plan.z), "flow": plan.flow, "plan": plan.matrix} if plan else None


def solution_object(solution: Solution) -> dict[str, Any]:
    return {
        "status": solution.status,
        **(plan_object(solution.plan) or dict.fromkeys(("z", "z_exact", "flow", "plan"))),
        "bound": solution.bound,
        "gap": solution.gap,
        "message": solution.message,
        "sources": solution.problem.sources,
        "destinations": solution.problem.destinations,
    }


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
