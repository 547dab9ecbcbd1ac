"""Each kind of step in the Improve stage: its scene, its JSON record and its inspection."""

from typing import Any

from engine.model.problem import Cell
from engine.stages.improve import steps
from tui.lessons.improve import scenes
from tui.lessons.improve.inspection import inspect_prices
from tui.lessons.lesson import Lesson, Record
from tui.lessons.records import basic_cells, cell_table, choice_record, duals_record, loop_record


def _test_values(step: steps.Pricing) -> Record:
    def value(cell: Cell) -> Any:
        tested = step.tableau.direction(cell) and cell not in step.prices.basis.amounts
        return step.prices.test_value(cell) if tested else None

    return {"values": cell_table(step.tableau, value)}


def _entering(step: steps.Entering) -> Record:
    return choice_record(step.decision) | {"value": step.prices.test_value(step.cell), "rule": step.rule}


def _leaving(step: steps.Leaving) -> Record:
    return choice_record(step.decision) | {"amount": step.amount}


def _pivot(step: steps.Pivot) -> Record:
    return {
        "entering": step.loop.cells[0],
        "leaving": step.leaving,
        "amount": step.amount,
        "basis": basic_cells(step.basis),
    }


def _move(step: steps.Slide | steps.OtherOptimum) -> Record:
    return loop_record(step.loop) | {"amount": step.amount}


LESSONS: tuple[Lesson[Any], ...] = (
    Lesson(steps.Duals, scenes.duals, lambda step: duals_record(step.prices), inspect_prices),
    Lesson(steps.Pricing, scenes.pricing, _test_values, inspect_prices),
    Lesson(steps.Entering, scenes.entering, _entering, inspect_prices),
    Lesson(steps.LoopFound, scenes.loop_found, lambda step: loop_record(step.loop), inspect_prices),
    Lesson(steps.Leaving, scenes.leaving, _leaving, inspect_prices),
    Lesson(steps.Pivot, scenes.pivot, _pivot, inspect_prices),
    Lesson(steps.Slide, scenes.slide, _move, inspect_prices),
    Lesson(
        steps.Verdict, scenes.verdict, lambda step: {"outcome": step.outcome, "pivots": step.pivots}, inspect_prices
    ),
    Lesson(steps.OtherOptimum, scenes.other_optimum, _move, inspect_prices),
)
