"""Scenes of the paper's ten-step procedure."""

from dataclasses import replace

from engine.model.tableau import Line, lines_of
from engine.stages.paradox.steps import ProcedureResult, ProcedureStep
from tui.figures.entry import EMPTY, Entry
from tui.figures.scene import Scene
from tui.figures.tableau import Margin, TableauView
from tui.lessons.arithmetic import ratio_cost, unbroken
from tui.lessons.paradox.matrix import matrix_view
from tui.lessons.paradox.outcomes import against_base
from tui.lessons.tableaux import amounts_view, loaded, marked, plan_view, pointed, with_margin
from tui.words.numbers import num
from tui.words.text import counted, listed
from tui.words.voice import voice_of

Told = tuple[str, str, TableauView]


def _m_view(step: ProcedureStep) -> TableauView:
    fixed = {cell: loaded(amount) for cell, amount in step.state.fixed.items()}
    return replace(marked(matrix_view(step.matrix), fixed, light=False), crossed=step.state.deleted, crossed_mark="✗")


def _plan_view(step: ProcedureStep, keep_loads: bool = True) -> TableauView:
    deleted = step.state.deleted
    left = {cell: x for cell, x in step.plan.amounts.items() if keep_loads and deleted.isdisjoint(lines_of(cell))}
    return replace(amounts_view(step.tableau, left | dict(step.state.fixed)), crossed=deleted, crossed_mark="✗")


def _with_counts(step: ProcedureStep, view: TableauView, chosen: tuple[Line, ...]) -> TableauView:
    def entry(line: Line) -> Entry:
        count = Entry(str(step.state.counts.get(line, 0)))
        return EMPTY if line in view.crossed else pointed(count) if line in chosen else count

    return replace(with_margin(view, Margin("count", "count", entry)), lit_lines=chosen)


def _solve(step: ProcedureStep) -> Told:
    text = "The paper's procedure looks for a plan that ships more for less by fixing one route at a time."
    return "solve", f"{text} It begins with an optimal plan: this one.", _plan_view(step)


def _build(step: ProcedureStep) -> Told:
    return "build M", "Build matrix M from that plan's shadow prices, as we just did.", _m_view(step)


def _find(step: ProcedureStep) -> Told:
    voice, view = voice_of(step.tableau), _m_view(step)
    cells = tuple(cell for cell in step.matrix.promising if not view.is_dim(cell))
    text = (
        f"M is {voice.negative} at {voice.cells(cells, 5)}."
        if cells
        else f"M has no {voice.negative} entry, so the procedure has nothing to do."
    )
    return f"find the {voice.negative}s", text, replace(view, lit=cells)


def _count(step: ProcedureStep) -> Told:
    voice, counts = voice_of(step.tableau), step.state.counts
    most = max(counts.values())
    leaders = tuple(line for line, count in counts.items() if count == most)
    text = f"Count the {voice.negative} entries in each line. The most is {most}, in {voice.lines(leaders, 4)}."
    return "count them", text, _with_counts(step, _m_view(step), leaders)


def _single(step: ProcedureStep) -> Told:
    voice, state, kept = voice_of(step.tableau), step.state, step.state.kept
    text = f"Of the lines with a {voice.negative} entry, only those with exactly one loaded cell can be used. "
    if kept:
        cells = tuple(dict.fromkeys(state.loaded[line][0] for line in kept))
        text += (
            f"Among those, the highest count is {state.counts[kept[0]]}: {voice.lines(kept)},"
            f" loaded at {voice.cells(cells)}."
        )
        return "single loads", text, replace(_with_counts(step, _plan_view(step), kept), lit=cells)
    loads = listed((f"{voice.line(line)} has {len(cells)}" for line, cells in state.loaded.items()), 3)
    text += f"There is none: {loads}. " + ("So go on to step 10." if state.fixed else "The procedure cannot start.")
    return "single loads", text, _with_counts(step, _plan_view(step), ())


def _choose(step: ProcedureStep) -> Told:
    assert step.decision
    voice, cell = voice_of(step.tableau), step.decision.chosen
    what = voice.cost if step.tableau.problem.linear else "c = r + s/t"
    text = (
        f"Of those loaded cells take the one with the {voice.lowest} {unbroken(what)}: {voice.cell(cell)},"
        f" with {ratio_cost(step.tableau, cell)}."
    )
    if step.decision.tie:
        text += f" It ties with {voice.cells(other for other in step.decision.options if other != cell)}."
    view = _plan_view(step)
    return "choose a cell", text, marked(view, {cell: pointed(view.value(cell))})


def _fix(step: ProcedureStep) -> Told:
    assert step.decision
    voice, cell = voice_of(step.tableau), step.decision.chosen
    both = step.state.supply[cell[0]], step.state.demand[cell[1]]
    formula = unbroken(f"max({num(both[0])}, {num(both[1])}) = {num(max(both))}")
    text = (
        f"Ship the larger of its supply and its demand on {voice.cell(cell)}: {formula}."
        " That serves both lines at once."
    )
    return "fix its amount", text, marked(_plan_view(step), {cell: pointed(loaded(max(both)))})


def _delete(step: ProcedureStep) -> Told:
    assert step.decision
    cell = step.decision.chosen
    text = f"Delete {voice_of(step.tableau).lines(lines_of(cell))}, from the tableau and from M."
    return "delete its lines", text, replace(_m_view(step), lit=(cell,))


def _check(step: ProcedureStep) -> Told:
    negative = voice_of(step.tableau).negative
    left = sum(count for line, count in step.state.counts.items() if line.axis == "row")
    found = f"still has {counted(left, f'{negative} entry', f'{negative} entries')}, so go back to step 3"
    return "any left?", f"What is left of M {found if left else f'has no {negative} entry, so go on'}.", _m_view(step)


def _reduce(step: ProcedureStep) -> Told:
    supplies, demands = step.state.left
    supply, demand = sum(supplies.values()), sum(demands.values())
    if supplies and demands:
        text = f"What remains has a supply of {num(supply)} and a demand of {num(demand)}. Solve it"
        short = "sources ship" if supply < demand else "destinations take"
        text += f", letting the {short} more" * (supply != demand) + ", with the fixed routes counted in Z."
    elif supplies or demands:
        text = (
            f"Only {'sources' if supplies else 'destinations'} remain, with {num(supply + demand)} in all."
            " Any route may serve them."
        )
    else:
        text = "Every line has been deleted, so the fixed routes are the whole plan."
    return "the reduced problem", text, _plan_view(step, keep_loads=False)


_STEPS = (_solve, _build, _find, _count, _single, _choose, _fix, _delete, _check, _reduce)


def procedure_step(step: ProcedureStep) -> Scene:
    title, text, view = _STEPS[step.number - 1](step)
    return Scene(f"Step {step.number}: {title}", text, view)


def procedure_result(step: ProcedureResult) -> Scene:
    title, view = "The procedure's plan", plan_view(step.tableau, step.plan, step.base, grown=True)
    if not step.solved:
        return Scene(title, "The open routes cannot serve what remains, so the procedure ends with no plan.", view)
    text = f"The procedure ends with {against_base(step.tableau.problem, step.plan, step.base)}"
    if step.tableau.problem.sign * step.plan.z > step.tableau.problem.sign * step.base.z:
        text += " It is only a heuristic, and here it fails."
    return Scene(title, text, view)
