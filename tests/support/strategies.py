"""Small problems of every kind, heavy in ties and degeneracy."""

import random
from fractions import Fraction

from hypothesis import assume
from hypothesis import strategies as st

from engine import Problem, ProblemError


@st.composite
def problems(draw, *, linear=None, general=True, largest=4, positive=False, senses=("min", "max"), whole=False):
    m, n = draw(st.integers(1, largest)), draw(st.integers(1, largest))
    unit = 1 if whole else draw(st.sampled_from([1, 1, 1, Fraction(1, 3), Fraction(1, 10)]))
    amounts = st.sampled_from([0, 2, 2, 3, 4, 4, 7])
    supply = [draw(amounts) * unit for _ in range(m)]
    demand = [draw(amounts) * unit for _ in range(n)]
    shape = draw(st.sampled_from(["balanced", "unbalanced", "mixed", "flow"][: 4 if general else 2]))
    flow = None
    if shape == "balanced":
        short = supply if sum(supply) < sum(demand) else demand
        short[-1] += abs(sum(supply) - sum(demand))
    if shape in ("mixed", "flow"):
        relations = st.sampled_from(["", "<=", ">="])
        flow = draw(st.integers(1, 16)) * unit if shape == "flow" else None
        supply, demand = ([f"{draw(relations)}{x}" for x in side] for side in (supply, demand))

    def table(values):
        return [[draw(values) for _ in range(n)] for _ in range(m)]

    low = 1 if positive else draw(st.sampled_from([-3, 0, 1, 1]))
    rates = st.integers(low, draw(st.sampled_from([2, 9])))
    tables = {"r": [[x * unit for x in row] for row in table(rates)]}
    if not (draw(st.booleans()) if linear is None else linear):
        weight = draw(st.sampled_from([1, 30, 300]))
        tables |= {"s": [[weight * x for x in row] for row in table(rates)], "t": table(st.integers(1, 9))}
        if not positive and draw(st.integers(0, 5)) == 0:
            del tables["r"]
    if draw(st.integers(0, 2)) == 0:
        rows = next(iter(tables.values()))
        for _ in range(draw(st.integers(1, m * n // 2 + 1))):
            rows[draw(st.integers(0, m - 1))][draw(st.integers(0, n - 1))] = None
    try:
        return Problem(supply, demand, **tables, sense=draw(st.sampled_from(senses)), flow=flow)
    except ProblemError:
        assume(False)


PARTS = ("lower", "upper", "ranges", "constants", "open ends", "flow", "forbidden")


def wide_problem(seed, parts=None, ratio=None, largest=4):
    """A seeded problem with these parts of the wider model (by default, a random few), or None if it is refused.

    The limits are drawn round a hidden plan, so that most problems have one.
    """
    draw = random.Random(seed)
    if parts is None:
        parts = [part for part in PARTS if draw.random() < 0.4]
    m, n = draw.randint(1, largest), draw.randint(1, largest)
    unit = draw.choice([1, 1, Fraction(1, 2), Fraction(1, 3)])

    def table(entry):
        return [[entry(i, j) for j in range(n)] for i in range(m)]

    is_open = table(lambda i, j: "forbidden" not in parts or draw.random() < 0.75)
    hidden = table(lambda i, j: draw.choice([0, 0, 1, 2, 5]) if is_open[i][j] else 0)

    def near(amount, way):
        """On the right side of the hidden amount, but for a few."""
        return max(0, amount + way * (draw.choice([0, 1, 3]) if draw.random() < 0.96 else -2)) * unit

    def line(amount):
        kind = draw.choice(["=", "="] + ["..", "..", "<="] * ("ranges" in parts) + [">="] * 4 * ("open ends" in parts))
        low, high = sorted([near(amount, -1), near(amount, 1)])
        return {"=": amount * unit, "..": f"{low}..{high}", "<=": f"<={high}", ">=": f">={low}"}[kind]

    least = draw.choice([-3, 0, 0, 1])
    keys = {
        "supply": [line(sum(row)) for row in hidden],
        "demand": [line(sum(column)) for column in zip(*hidden, strict=True)],
        "r": table(lambda i, j: draw.randint(least, 6) * unit if is_open[i][j] else None),
        "sense": "min" if draw.random() < (0.9 if "open ends" in parts else 0.5) else "max",
    }
    for key, way in (("lower", -1), ("upper", 1)):
        if key in parts:
            keys[key] = table(lambda i, j, way=way: near(hidden[i][j], way) if is_open[i][j] else None)
            keys[key] = [[x if draw.random() < 0.6 else None for x in row] for row in keys[key]]
    if "flow" in parts:
        keys["flow"] = max(1, sum(map(sum, hidden)) + draw.choice([0, 0, 0, 1, -1])) * unit
    if "fixed" in parts:
        keys["fixed"] = table(lambda i, j: draw.choice([0, 3, 10, 25]))
    if (draw.random() < 0.7 or "constants" in parts) if ratio is None else ratio:
        weight, least_s = draw.choice([1, 30, 300]), draw.choice([-4, 0, 1])
        keys["s"] = table(lambda i, j: weight * draw.randint(least_s, 9))
        keys["t"] = table(lambda i, j: draw.choice([0, 0, 1, 4, 9]) if "constants" in parts else draw.randint(1, 9))
        if "constants" in parts:
            keys |= {"s0": weight * draw.choice([0, -20, 7, 50]), "t0": draw.choice([0, -2, Fraction(1, 2), 5, 40])}
    try:
        return Problem(**keys)
    except ProblemError:
        return None
