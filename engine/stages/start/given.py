"""Starting from a plan that the caller gives."""

from collections.abc import Mapping
from typing import Any

from engine.model.numbers import Rational, exact
from engine.model.plan import Plan
from engine.model.problem import Cell, Problem


def read_first_plan(problem: Problem, given: Any) -> dict[Cell, Rational]:
    if isinstance(given, Plan):
        given = given.amounts
    if not isinstance(given, Mapping):
        given = {(i, j): x for i, row in enumerate(given) for j, x in enumerate(row)}
    return {cell: exact(x) for cell, x in given.items() if x}
