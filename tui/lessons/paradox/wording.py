"""Words and numbers that every scene of the paradox shares. They are for a projector, so decimals are short."""

from engine import Plan, Problem
from engine.model.numbers import Rational, magnitude
from engine.model.surd import Exact, approximate
from tui.lessons.answer.terms import Terms
from tui.words.numbers import decimal, equals, money, num, z_formula
from tui.words.text import listed
from tui.words.voice import Voice

PLAN_NAMES = {
    "base": "as stated",
    "procedure": "procedure",
    "same_routes": "same routes",
    "best": "best",
    "most_for_nothing": "most for nothing",
}
_PLACES = 2


def difference(first: Exact, second: Exact) -> Rational:
    return approximate(first) - approximate(second)


def saving(problem: Problem, plan: Plan, base: Plan) -> Rational:
    """How much better the plan's Z is than the base's."""
    return problem.sign * difference(base.z, plan.z)


def rounded(value: Exact | float) -> str:
    return decimal(value, _PLACES)


def is_short(value: Exact) -> bool:
    return equals(value, _PLACES).startswith("=")


def short(value: Exact) -> str:
    """Exact if two places hold it, and otherwise marked as rounded."""
    return num(value) if is_short(value) else f"≈{rounded(value)}"


def in_z(problem: Problem, value: Exact) -> str:
    """A value of Z or a change in it. With no ratio it is money, and has the decimals of the costs."""
    if problem.objective.has_ratio or not is_short(value):
        return rounded(value)
    return money(problem, value)


def worth(problem: Problem, value: Exact) -> str:
    """A sum above 0 in a sentence, in the problem's currency if it names one."""
    if problem.objective.has_ratio or not is_short(value):
        return rounded(value)
    return Terms(problem).worth(value)


def signed(value: Exact) -> str:
    return f"+{rounded(value)}" if value > 0 else rounded(value)


def z_line(problem: Problem, plan: Plan) -> str:
    if all(map(is_short, (plan.R, plan.S, plan.T))):
        return z_formula(problem, plan)
    return f"Z {equals(plan.z)}"


def more_units(problem: Problem, amount: Exact) -> str:
    """Such as "3 more tons"."""
    unit = Voice(problem).units(1 if amount == 1 else 2).partition(" ")[2]
    return f"{'one' if amount == 1 else rounded(amount)} more {unit}"


def improves_by(problem: Problem, gain: Exact) -> str:
    """What a plan does whose Z is better by `gain`, which may be 0 or less."""
    if gain == 0:
        return "costs the same" if problem.sense == "min" else "earns the same"
    if problem.sense == "min":
        return f"saves {worth(problem, gain)}" if gain > 0 else f"costs {worth(problem, -gain)} more"
    return f"earns {worth(problem, gain)} more" if gain > 0 else f"earns {worth(problem, -gain)} less"


def against_base(problem: Problem, plan: Plan, base: Plan) -> str:
    """Such as "ships 3 more units and saves 11.98"."""
    gain, more = saving(problem, plan, base), difference(plan.flow, base.flow)
    shipping = f"ships {more_units(problem, more)}" if more else "ships no more"
    # The most flow for nothing is found by a search, which stops just short of the base's Z.
    if magnitude(gain) < magnitude(approximate(base.z)) / 10**6:
        gain = 0
    return f"{shipping} and {improves_by(problem, gain)}"


def the_procedure(problem: Problem) -> str:
    """Someone with plain costs has never heard of the paper."""
    return "The paper's procedure" if problem.objective.has_ratio else "The ten-step procedure"


def warning_for(problem: Problem, plan: Plan) -> str:
    """Empty if the plan keeps to the amounts of the problem as stated."""
    voice = Voice(problem)
    broken = [
        name
        for names, totals, limits in zip((voice.rows, voice.columns), plan.line_totals, problem.limits, strict=True)
        for name, total, (_, high) in zip(names, totals, limits, strict=False)
        if high is not None and total > high
    ]
    if broken:
        places = listed(broken, 3)
        where = f" at {places}" if len(places) <= 18 else f" of {len(broken)} places"
        return f"A what-if, not the answer: it breaks the stated amounts{where}."
    if problem.flow is not None and plan.flow != problem.flow:
        return f"A what-if, not the answer: it breaks the stated total of {num(problem.flow)}."
    return ""
