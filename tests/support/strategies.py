"""Small problems of every kind, heavy in ties and degeneracy."""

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
