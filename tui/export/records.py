"""A walk as JSON lines. Cells are [row, column], counted from 0; a dummy line comes after the real ones."""

from collections.abc import Callable, Iterator
from typing import Any

from engine.basis import Basis, Loop
from engine.problem import Cell
from engine.tableau import Tableau
from tui.export.handout import Handout
from tui.export.json_values import dumps, largest_lambdas, paradox_object, plan_object
from tui.render.scenes import scene_of
from tui.render.text import NO_BREAK, plain


def _table(tableau: Tableau, value: Callable[[Cell], Any]) -> list[list[Any]]:
    return [[value((i, j)) for j in range(tableau.columns)] for i in range(tableau.rows)]


def _basis(basis: Basis) -> list[list[Any]]:
    return [[*cell, amount] for cell, amount in basis.amounts.items() if basis.tableau.direction(cell)]


def _loop(loop: Loop) -> dict[str, Any]:
    return {"loop": loop.cells, "signs": loop.signs}


def _duals(step: Any) -> dict[str, Any]:
    keys, prices = step.tableau.problem.tables, step.prices
    sides = {"u": prices.u, "v": prices.v}
    return {"zero_row": prices.zero_row} | {
        name: {key: [getattr(duals, key) for duals in side] for key in keys} for name, side in sides.items()
    }


def _test_values(step: Any) -> dict[str, Any]:
    def value(cell: Cell) -> Any:
        return (
            step.prices.test_value(cell)
            if step.tableau.direction(cell) and cell not in step.prices.basis.amounts
            else None
        )

    return {"values": _table(step.tableau, value)}


def _choice(step: Any) -> dict[str, Any]:
    return {"cell": step.decision.chosen, "ties": step.decision.options} if step.decision else {}


# Each kind's own keys, listed here so that a change inside the engine cannot change the format.
_DATA: dict[str, Callable[[Any], dict[str, Any]]] = {
    "problem": lambda s: {
        "start": s.start,
        "sources": s.tableau.problem.sources,
        "destinations": s.tableau.problem.destinations,
    },
    "dummy": lambda s: {"supply": s.tableau.supply, "demand": s.tableau.demand},
    "infeasible": lambda s: {"side": s.obstacle.side, "lines": s.obstacle.lines},
    "ratios": lambda s: {"values": _table(s.tableau, lambda c: s.tableau.cost(c) if s.tableau.direction(c) else None)},
    "penalties": lambda s: {"penalties": [[*line, p.value] for line, p in s.penalties.items()], "largest": s.largest},
    "scores": lambda s: {"worst": [[*line, value] for line, value in s.worst.items()], "best": s.best},
    "allocation": lambda s: _choice(s) | {"amount": s.amount, "crossed": s.crossing and s.crossing.chosen},
    "reroute": lambda s: _loop(s.loop) | {"amount": s.loop.limit, "leaving": s.leaving},
    "start_plan": lambda s: {"basis": _basis(s.basis)},
    "duals": _duals,
    "test_values": _test_values,
    "entering": lambda s: _choice(s) | {"value": s.prices.test_value(s.cell), "rule": s.rule},
    "loop": lambda s: _loop(s.loop),
    "leaving": lambda s: _choice(s) | {"amount": s.amount},
    "pivot": lambda s: {
        "entering": s.loop.cells[0],
        "leaving": s.leaving,
        "amount": s.amount,
        "basis": _basis(s.basis),
    },
    "slide": lambda s: _loop(s.loop) | {"amount": s.amount},
    "verdict": lambda s: {"outcome": s.outcome, "pivots": s.pivots},
    "other_optimum": lambda s: _loop(s.loop) | {"amount": s.amount},
    "dual_proof": _duals,
    "landscape": lambda s: {"profile": s.profile},
    "bounds": lambda s: {"levels": s.levels, "bound": s.bound, "closed": s.closed},
    "certified": lambda s: {"better": s.better, "bound": s.bound},
    "inside_edge": lambda s: {"amount": s.amount, "along": s.along},
    "whole_plan": lambda s: {"proved": s.proved, "bound": s.bound},
    "unbounded": lambda s: {},
    "shadow_prices": lambda s: {
        "rate": s.rate,
        "values": _table(s.tableau, lambda c: getattr(s.matrix.shadow(c), s.rate, None)),
    },
    "matrix": lambda s: {
        "lambda": s.matrix.lam,
        "M": s.matrix.values,
        "negative_cells": largest_lambdas(s.matrix.promising),
    },
    "extra_units": lambda s: {"cell": s.cell, "amount": s.amount, "largest_lambda": s.edge.length},
    "procedure": lambda s: (
        _choice(s)
        | {
            "number": s.number,
            "fixed": [[*cell, amount] for cell, amount in s.state.fixed.items()],
            "counts": [[*line, count] for line, count in s.state.counts.items()],
        }
    ),
    "procedure_result": lambda s: {"solved": s.solved},
    "answer": lambda s: {"name": s.name, "capped": s.capped},
    "immunity": lambda s: {"immune": s.immunity.immune, "cells": s.immunity.cells},
    "curve": lambda s: {"curve": s.paradox.curve},
    "summary": lambda s: paradox_object(s.paradox),
}


def to_jsonl(handout: Handout) -> Iterator[str]:
    for number, step in handout.steps():
        scene = scene_of(step)
        words = {key: plain(getattr(scene, key)).replace(NO_BREAK, " ") for key in ("title", "text")}
        common = {"step": number, "stage": step.stage, "kind": step.kind, **words}
        yield dumps(common | (plan_object(step.plan) or {"z": None}) | _DATA[step.kind](step)) + "\n"
