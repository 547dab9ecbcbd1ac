"""Scenes of the paradox's answers, and the summary that a manager could act on."""

from dataclasses import replace
from fractions import Fraction

from engine import Paradox, Plan, Problem
from engine.model.numbers import Rational, magnitude
from engine.model.surd import Exact, approximate
from engine.model.tableau import Tableau
from engine.stages.paradox.steps import FlowCurve, ImmunityTest, RelaxedPlan, Summary
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.figures.plot import Marker, Plot, Series
from tui.figures.scene import Scene
from tui.lessons.tableaux import bare_view, marked, plan_view, pointed
from tui.words.numbers import decimal, num, percent, term, z_formula
from tui.words.text import counted, listed
from tui.words.voice import Voice, voice_of

ANSWER_NAMES = {
    "base": "base",
    "procedure": "procedure",
    "same_routes": "same routes",
    "best": "best",
    "most_for_nothing": "most for nothing",
}
_MEANINGS = {
    "base": "The optimum of the problem as stated.",
    "procedure": "The plan that the paper's procedure ends with.",
    "same_routes": "Now let every source and destination take more, but keep to the routes of the base plan.",
    "best": "With every route allowed, this is the best of all plans that give each line at least what it had.",
    "most_for_nothing": "This is the most that can be shipped without making Z worse than the base.",
}
_PROCEDURE = {
    "no_negative": "has nothing to work on",
    "cannot_start": "cannot start",
    "cannot_finish": "cannot finish",
    "best": "finds the best plan",
    "saves": "improves Z",
    "no_saving": "saves nothing",
    "dearer": "ends worse than it began",
}


def _difference(first: Exact, second: Exact) -> Rational:
    return approximate(first) - approximate(second)


def saving(problem: Problem, plan: Plan, base: Plan) -> Rational:
    return problem.sign * _difference(base.z, plan.z)


def against_base(problem: Problem, plan: Plan, base: Plan) -> str:
    """The end of a sentence that compares a plan with the base."""
    gain, more = saving(problem, plan, base), _difference(plan.flow, base.flow)
    flow = f"a flow of {decimal(plan.flow, 3)}, " + (
        f"{decimal(more, 3)} more than the base" if more else "as in the base"
    )
    direction = "lower" if (gain > 0) == (problem.sense == "min") else "higher"
    z = (
        f"a Z that is {decimal(magnitude(gain))} {direction}"
        if magnitude(gain) >= magnitude(approximate(base.z)) / 10**6 and gain
        else "the same Z"
        if not gain
        else "all but the same Z"
    )
    perfect = (
        f" It loads just {counted(len(plan.amounts), 'route')}, so it is what the paper calls perfect." * plan.perfect
    )
    return f"{flow}, and {z}.{perfect}"


def plan_scene(tableau: Tableau, name: str, plan: Plan, base: Plan) -> Scene:
    text = _MEANINGS[name]
    if name != "base":
        same = plan.amounts == base.amounts
        text += " It is the base plan itself." if same else f" It has {against_base(tableau.problem, plan, base)}"
    title = ANSWER_NAMES[name].capitalize() + " plan" * (name in ("base", "best"))
    return Scene(title, text, plan_view(tableau, plan, base, grown=True), z_formula(tableau.problem, plan))


def answer(step: RelaxedPlan) -> Scene:
    scene, problem = plan_scene(step.tableau, step.name, step.plan, step.base), step.tableau.problem
    text = scene.text + " Nothing bounds the flow, so it was capped at ten times the base's." * step.capped
    if step.name == "best" and step.procedure and (missed := saving(problem, step.plan, step.procedure)) > 0:
        text += f" The procedure missed it by {decimal(missed)}."
    return replace(scene, text=text)


def immunity_test(step: ImmunityTest) -> Scene:
    tableau, voice, found = step.tableau, voice_of(step.tableau), step.immunity
    costs = [tableau.cost(cell) for cell in found.cells]
    if len(costs) == 3:
        dear, across, down = map(voice.cell, found.cells)
        relation = "<" if tableau.problem.sense == "min" else ">"
        text = (
            f"Some supplies and demands make these {voice.cost}s paradoxical:"
            f" one unit on {dear} can give way to two, on {across}"
        )
        text += (
            f" and {down}, and {num(costs[1])} + {term(costs[2])} {relation} {num(costs[0])}."
            " So the table is not immune."
        )
    elif costs:
        text = (
            f"Every unit on {voice.cell(found.cells[0])} improves Z by itself,"
            " so the table is not immune to the paradox."
        )
    else:
        text = "No cell is worse than another of its row and another of its column together. "
        if found.immune:
            text += "So the table is immune: no supplies and demands at all give a saving by shipping more."
        else:
            text += "That proves a full table immune to the paradox, but it does not cover forbidden routes."
    view = marked(
        bare_view(tableau), {cell: pointed(Entry(num(x))) for cell, x in zip(found.cells, costs, strict=True)}
    )
    return Scene("Is the table immune?", text, view)


def curve_plot(paradox: Paradox) -> Plot | None:
    if not paradox.curve:
        return None
    markers = [
        Marker(float(plan.flow), float(plan.z), str(number), "accent", ANSWER_NAMES[name])
        for number, (name, plan) in enumerate(paradox.plans.items(), 1)
        if plan
    ]
    level = tuple((flow, float(paradox.base.z)) for flow, _ in (paradox.curve[0], paradox.curve[-1]))
    return Plot("flow", "Z", (Series(level, "muted", dashed=True), Series(paradox.curve, "basic")), tuple(markers))


def flow_curve(step: FlowCurve) -> Scene:
    paradox, voice, plot = step.paradox, voice_of(step.tableau), curve_plot(step.paradox)
    assert plot and paradox.best and paradox.most_for_nothing
    text = f"The {voice.lowest} Z at each total flow; the dashed line is the base's Z. "
    best, most = decimal(paradox.best.flow, 3), decimal(paradox.most_for_nothing.flow, 3)
    if not paradox.exists:
        text += f"Z {voice.rises} as soon as the flow does."
    elif paradox.flow_cap and paradox.best.flow == paradox.flow_cap:
        text += f"Z is still at its {voice.lowest} at the cap of {best}."
    elif paradox.best.z == paradox.base.z:
        text += f"Z never improves, but stays level up to a flow of {most}."
    else:
        text += f"Z is {voice.lowest} at a flow of {best}, and no worse than the base at {most}."
    return Scene("Z against flow", text, plot)


def verdict(paradox: Paradox) -> str:
    """Whether there is a paradox, what to do about it, and how the paper's procedure fared."""
    problem, base, best, voice = paradox.problem, paradox.base, paradox.best, Voice(paradox.problem)
    route = paradox.unlimited_route and voice.cell(paradox.unlimited_route)
    if best is None:
        text = (
            f"When maximising, nothing limits the flow on a route such as {route}, so there is no best plan to report."
        )
    elif not paradox.exists:
        text = "No paradox: every plan that ships more has a worse Z."
        if paradox.largest_lambda:
            stuck = set(paradox.largest_lambda.values()) == {0}
            why = "its largest λ is 0" if stuck else "no λ that the basis allows beats the optimum"
            text += f" M has a {voice.negative} entry, but {why}."
    elif (gain := saving(problem, best, base)) > 0:
        share = percent(gain, base.z)
        text = (
            f"More for less: ship {decimal(_difference(best.flow, base.flow), 3)} more and"
            f" save {decimal(gain)}{f' ({share})' * bool(share)}."
        )
        text += " " + _advice(voice, best, base)
        if (same := paradox.same_routes) and same.z == best.z and same.flow < best.flow:
            text += f" Plan 3 saves as much with only {decimal(_difference(same.flow, base.flow), 3)} more."
    else:
        text = (
            f"More for nothing: ship {decimal(_difference(best.flow, base.flow), 3)} more at the same Z."
            f" {_advice(voice, best, base)}"
        )
    if paradox.flow_cap:
        text += f" Flow on {route} has no bound, so these answers stop at {num(paradox.flow_cap)}."
    misses = ", but misses the best plan" * (paradox.procedure_outcome == "saves" and best is not None)
    return f"{text} The paper's procedure {_PROCEDURE[paradox.procedure_outcome]}{misses}."


def _advice(voice: Voice, plan: Plan, base: Plan) -> str:
    sources, destinations = (
        listed(
            f"{name} (+{decimal(more, 3)})"
            for more, name in sorted(zip(map(_difference, now, was), names, strict=False), key=lambda pair: -pair[0])
            if more > 0
        )
        for names, now, was in zip((voice.rows, voice.columns), plan.line_totals, base.line_totals, strict=True)
    )
    return f"Supply more from {sources}; deliver more to {destinations}."


def side_by_side(paradox: Paradox) -> Listing:
    problem, base, plans = paradox.problem, paradox.base, paradox.plans

    def gain(plan: Plan) -> Entry:
        amount = round(Fraction(saving(problem, plan, base)), 4)
        return Entry(decimal(amount), "good" if amount > 0 else "bad" if amount < 0 else "plain")

    rows = {
        "Z": lambda plan: Entry(decimal(plan.z), "strong"),
        "flow": lambda plan: Entry(decimal(plan.flow, 3)),
        "saving" if problem.sense == "min" else "gain": gain,
    }
    header = (Entry(), *(Entry(f"{k} {ANSWER_NAMES[name]}", "accent") for k, name in enumerate(plans, 1)))
    cells = tuple(
        (Entry(label, "muted"), *(show(plan) if plan else Entry("–", "muted") for plan in plans.values()))
        for label, show in rows.items()
    )
    plot = curve_plot(paradox)
    return Listing(header, cells, plot and replace(plot, markers=tuple(m._replace(label="") for m in plot.markers)))


def summary(step: Summary) -> Scene:
    return Scene("Summary", verdict(step.paradox), side_by_side(step.paradox))
