"""Each kind of step in the Start stage: its scene, its JSON record and its inspection."""

from typing import Any

from engine.stages.start import steps
from tui.lessons.inspection import inspect_plan
from tui.lessons.lesson import Lesson, Record
from tui.lessons.records import basic_cells, cell_table, choice_record, loop_record
from tui.lessons.start import scenes
from tui.lessons.start.inspection import inspect_board


def _problem(step: steps.Setup) -> Record:
    problem = step.tableau.problem
    return {"start": step.start, "sources": problem.sources, "destinations": problem.destinations}


def _ratios(step: steps.Ratios) -> Record:
    tableau = step.tableau
    return {"values": cell_table(tableau, lambda cell: tableau.cost(cell) if tableau.direction(cell) else None)}


def _penalties(step: steps.Penalties) -> Record:
    return {"penalties": [[*line, penalty.value] for line, penalty in step.penalties.items()], "largest": step.largest}


def _scores(step: steps.RussellScores) -> Record:
    return {"worst": [[*line, value] for line, value in step.worst.items()], "best": step.best}


def _allocation(step: steps.Allocation) -> Record:
    return choice_record(step.decision) | {"amount": step.amount, "crossed": step.crossing and step.crossing.chosen}


def _reroute(step: steps.Reroute) -> Record:
    return loop_record(step.loop) | {"amount": step.loop.limit, "leaving": step.leaving}


LESSONS: tuple[Lesson[Any], ...] = (
    Lesson(steps.Setup, scenes.setup, _problem, inspect_plan),
    Lesson(
        steps.Dummies,
        scenes.dummies,
        lambda step: {"supply": step.tableau.supply, "demand": step.tableau.demand},
        inspect_plan,
    ),
    Lesson(
        steps.NoPlan,
        scenes.no_plan,
        lambda step: {"side": step.obstacle.side, "lines": step.obstacle.lines},
        inspect_plan,
    ),
    Lesson(steps.Ratios, scenes.ratios, _ratios, inspect_plan),
    Lesson(steps.Penalties, scenes.penalties, _penalties, inspect_board),
    Lesson(steps.RussellScores, scenes.scores, _scores, inspect_board),
    Lesson(steps.Allocation, scenes.allocation, _allocation, inspect_board),
    Lesson(steps.Reroute, scenes.reroute, _reroute, inspect_plan),
    Lesson(steps.StartPlan, scenes.start_plan, lambda step: {"basis": basic_cells(step.basis)}, inspect_plan),
)
