"""Scenes of the Certify stage."""

from engine import Plan
from engine.stages.certify.steps import (
    Certified,
    Curve,
    CutBounds,
    DualProof,
    InsideEdge,
    Landscape,
    NoOptimum,
    WholePlan,
)
from tui.figures.plot import Marker, Plot, Series
from tui.figures.scene import Scene
from tui.lessons import arithmetic
from tui.lessons.arithmetic import unbroken
from tui.lessons.improve.scenes import priced_view
from tui.lessons.tableaux import bare_view, plan_view
from tui.words.numbers import decimal, equals, exactly, num, term
from tui.words.text import clean
from tui.words.voice import voice_of


def dual_proof(step: DualProof) -> Scene:
    tableau, prices, voice = step.tableau, step.prices, voice_of(step.tableau)
    rows = sum(amount * u.r for amount, u in zip(tableau.supply, prices.u, strict=True))
    columns = sum(amount * v.r for amount, v in zip(tableau.demand, prices.v, strict=True))
    text = (
        f"The duals are the proof. No route's {voice.cost} is {voice.below} its {unbroken('u + v')}, so no plan's Z is"
    )
    text += f" {voice.below} Σ supply·u + Σ demand·v = {num(rows)} + {term(columns)} = {num(rows + columns)}."
    return Scene("Proved optimal", f"{text} This plan reaches that, so no plan does better.", priced_view(prices))


def _point(plan: Plan, glyph: str, role: str, label: str) -> Marker:
    return Marker(float(plan.T), float(plan.z), glyph, role, label)


def _interesting(step: Landscape | CutBounds, floor: Curve = ()) -> tuple[float, float]:
    """Limits for Z that crop the steep ends, which would flatten the part where the optimum is."""
    sign = step.tableau.problem.sign
    heights, walked = sorted(sign * z for _, z in step.profile), sign * float(step.plan.z)
    low, most = min(heights[0], walked), heights[len(heights) * 3 // 4]
    high = max(walked, min(heights[-1], most + (most - low) / 2) if most > low else heights[-1])
    low = max(min([low, *(sign * z for _, z in floor)]), low - (high - low))
    return (low, high) if sign > 0 else (-high, -low)


def landscape(step: Landscape) -> Scene:
    text = "Hold T fixed, and Z = R + S/T is linear, so the best plan at each level of T is a linear problem."
    text += (
        f" This curve is the best Z at every level; the global optimum is its {voice_of(step.tableau).lowest} point."
    )
    text += f" The pivots ended at ●, where T {equals(step.plan.T)}."
    marker = _point(step.plan, "●", "accent", "the pivots' plan")
    plot = Plot("T", "Z", (Series(step.profile, "basic", "best Z"),), (marker,), _interesting(step))
    return Scene("Best Z at each T", text, plot)


def bounds(step: CutBounds) -> Scene:
    voice = voice_of(step.tableau)
    if step.closed:
        text = (
            f"Each new cut goes where the bound is weakest. After {len(step.levels)} cuts the bound has closed on the"
        )
        text += f" curve's {voice.lowest} point: no plan at any T is {voice.below} {decimal(step.bound)}."
    else:
        text = (
            "One linear solve at a level gives a cut, which every plan obeys."
            " Two cuts bound Z at all levels between them."
        )
        text += (
            f" With one at each end, no plan is {voice.below} the dashed bound,"
            f" whose weakest point is {decimal(step.bound)}."
        )
    markers = [_point(step.plan, "●", "accent", "the pivots' plan")]
    if step.closed and step.best.z != step.plan.z:
        markers.append(_point(step.best, "★", "good", "optimum"))
    series = Series(step.floor, "bad", "bound", dashed=True), Series(step.profile, "basic", "best Z")
    plot = Plot("T", "Z", series, tuple(markers), _interesting(step, step.floor))
    return Scene("The bound closes" if step.closed else "A first bound", text, plot)


_WHY_MISSED = {
    "local": (
        "The paper's test looks only at the slope beside a plan. Z gets worse before it gets better on the way here,"
    ),
    "cycles": "The paper's rule always moves the full amount, so it jumped over better plans and went round,",
    "edge": "The safe rule stopped at the best point of one edge, where no basis is left to test,",
    "endless": "The pivots met a loop with no cell to leave,",
}


def certified(step: Certified) -> Scene:
    if step.better:
        text = f"This plan has Z {equals(step.plan.z)}, better than the pivots' {decimal(step.walked.z)}."
        text += f" {_WHY_MISSED[step.outcome]} so they missed it. No plan does better than this one."
        return Scene("A better plan", text, plan_view(step.tableau, step.plan, step.walked))
    text = "The bound meets this plan's Z, to one part in a billion, so no plan does better."
    return Scene(
        "Proved optimal", f"{text} The pivots' plan is the global optimum.", plan_view(step.tableau, step.plan)
    )


def inside_edge(step: InsideEdge) -> Scene:
    text = f"Between the two corner plans, {arithmetic.z_along(step.edge)}. The optimum is at h {exactly(step.amount)}."
    text += " A method that visits only corners can never reach it."
    corners = step.along[:: len(step.along) - 1][: 1 if step.edge.length is None else 2]
    markers = [Marker(h, z, "●", "accent", "corner plans" * (not h)) for h, z in corners]
    markers.append(Marker(float(step.amount), float(step.plan.z), "★", "good", "optimum"))
    return Scene("Z along the edge", text, Plot("h", "Z", (Series(step.along, "basic", "Z(h)"),), tuple(markers)))


def whole_plan(step: WholePlan) -> Scene:
    title = "In whole units"
    if step.plan is None:
        return Scene(title, "These amounts cannot be met in whole units.", plan_view(step.tableau, step.optimum))
    loss = decimal(abs(float(step.plan.z) - float(step.optimum.z)))
    text = (
        f"The optimum ships fractions. If goods cannot be split, this plan is the best{' found' * (not step.proved)}:"
    )
    text += f" its Z is {loss} worse."
    if not step.proved and step.bound is not None:
        text += f" No whole plan beats {decimal(step.bound)}; `solve --whole` searches to the end."
    return Scene(title, text, plan_view(step.tableau, step.plan))


def no_optimum(step: NoOptimum) -> Scene:
    return Scene("No optimum", f"There is no best plan. {clean(step.message)}", bare_view(step.tableau, dummies=False))
