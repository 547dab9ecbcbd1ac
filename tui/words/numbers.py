"""Numbers as a reader wants them: exact where that is short, otherwise rounded and marked ≈."""

import math
from decimal import Context, Decimal
from fractions import Fraction

from engine import Plan, Problem, Surd
from engine.model.numbers import magnitude, spell
from engine.model.surd import Exact, approximate
from tui.words.text import fraction


def decimal(value: Exact | float, places: int = 4) -> str:
    """Rounded to `places`, or to three digits if it is too small for that. Zeros stay only if they are rounded."""
    exact = Fraction(value) if isinstance(value, float) else approximate(value)
    if exact and magnitude(exact) * 10**places < min(10, 10 ** (places - 1)):
        small = Context(prec=3).divide(Decimal(exact.numerator), Decimal(exact.denominator)).normalize()
        return f"{small:g}".replace("-", "−", small < 0)
    scaled = math.floor(magnitude(exact) * 10**places + Fraction(1, 2))
    whole, part = divmod(scaled, 10**places)
    digits = f"{part:0{places}}".rstrip("0" if scaled == magnitude(exact) * 10**places else "")
    return f"{'−' * (exact < 0)}{whole}{'.' * bool(digits)}{digits}"


def num(value: Exact) -> str:
    if isinstance(value, int):
        return str(value).replace("-", "−")
    if not isinstance(value, Surd):
        text = spell(magnitude(value))
        if "/" not in text and (len(text.partition(".")[2]) <= 6 or len(text.strip("0.")) <= 6):
            return "−" * (value < 0) + text
        if value.denominator < 1000:
            return "−" * (value < 0) + fraction(str(magnitude(value.numerator)), str(value.denominator))
    return "≈" + decimal(value)


def term(value: Exact) -> str:
    """A number inside a formula."""
    text = num(value)
    return text if text.replace(".", "").isdigit() else f"({text})"


def equals(value: Exact | float, places: int = 4) -> str:
    """ "= 2.6" or "≈ 9.67"."""
    text = decimal(value, places)
    return f"{'=' if not isinstance(value, Surd) and Fraction(text.replace('−', '-')) == value else '≈'} {text}"


def units(value: Exact) -> str:
    return f"{num(value)} unit{'s' * (value != 1)}"


def ratio(top: Exact, bottom: Exact) -> str:
    """top/bottom unreduced, with any sign in front."""
    parts = [num(magnitude(top)), num(bottom)]
    if all(part.replace(".", "").isdigit() for part in parts):
        return "−" * (top < 0) + fraction(*parts)
    return f"{term(top)}/{term(bottom)}"


def plus(first: str, second: str) -> str:
    return f"{first} − {second[1:]}" if second.startswith("−") else f"{first} + {second}"


def exactly(value: Exact) -> str:
    """The exact form, where it is short enough to read, and then its decimal."""
    if isinstance(value, Surd):
        text = str(value).replace("-", "−")
        return f"= {text} {equals(value)}" if len(text) <= 30 else equals(value)
    text = num(value)
    return equals(value) if text[0] == "≈" else f"= {text}" + f" {equals(value)}" * (not text[-1].isdigit())


def z_formula(problem: Problem, plan: Plan) -> str:
    """Unreduced, as the paper writes it: "Z = 147 + 78/217 ≈ 147.3594"."""
    if problem.linear or any("≈" in num(total) for total in (plan.R, plan.S, plan.T)):
        return f"Z {exactly(plan.z)}"
    share = ratio(plan.S, plan.T)
    return f"Z = {plus(num(plan.R), share) if problem.r else share} {equals(plan.z)}"


def percent(part: Exact, whole: Exact) -> str:
    return f"{decimal(abs(100 * float(part) / float(whole)), 1)}%" if whole else ""
