"""Each formula written out with a step's own numbers."""

from engine.model.numbers import Rational
from engine.model.plan import Edge
from engine.model.problem import Cell
from engine.model.surd import Exact
from engine.model.tableau import Tableau
from engine.stages.improve.pricing import Prices
from engine.stages.paradox.matrix import Matrix
from tui.words.numbers import decimal, equals, num, plus, ratio, term
from tui.words.text import NO_BREAK


def unbroken(formula: str) -> str:
    return formula.replace(" ", NO_BREAK) if len(formula) <= 30 else formula


def compared(tableau: Tableau, rate: str, value: Rational) -> str:
    """A cost or a penalty as a starting rule shows it: c to two places, as in the paper; a rate exactly."""
    return decimal(value, 2) if rate == "c" and not tableau.problem.linear else num(value)


def ratio_cost(tableau: Tableau, cell: Cell) -> str:
    r, s, t = tableau.rates(cell)
    if not t:
        return num(r)
    return unbroken(
        f"{plus(num(r), ratio(s, t)) if tableau.problem.r else ratio(s, t)} {equals(tableau.cost(cell), 2)}"
    )


def reduced_rate(prices: Prices, cell: Cell, key: str) -> str:
    tableau = prices.basis.tableau
    rate, u, v = (getattr(rates, key) for rates in (tableau.rates(cell), prices.u[cell[0]], prices.v[cell[1]]))
    formula = f"{num(rate)} − {term(u)} − {term(v)}"
    # A surplus cell grows by going further below zero.
    formula = formula if tableau.direction(cell) > 0 else f"−({formula})"
    return unbroken(f"{formula} = {num(getattr(prices.reduced(cell), key))}")


def reduced_rates(prices: Prices, cell: Cell) -> str:
    return ", ".join(
        unbroken(f"{key}′ = ") + reduced_rate(prices, cell, key) for key in prices.basis.tableau.problem.tables
    )


def test_value(prices: Prices, cell: Cell) -> str:
    problem = prices.basis.tableau.problem
    if problem.linear:
        return reduced_rate(prices, cell, "r")
    (r, s, t), plan = prices.reduced(cell), prices.basis.plan
    first = f"{term(r)}·{term(plan.T)}² + " if problem.r else ""
    return f"{first}{term(s)}·{term(plan.T)} − {term(t)}·{term(plan.S)} {unbroken('= ' + num(prices.test_value(cell)))}"


def test_formula(prices: Prices) -> str:
    problem = prices.basis.tableau.problem
    return unbroken("c − u − v" if problem.linear else "r′T² + " * bool(problem.r) + "s′T − t′S")


def z_along(edge: Edge) -> str:
    def line(start: Exact, slope: Rational) -> str:
        times = {1: "", -1: "−"}.get(slope, num(slope)) if isinstance(slope, int) else f"{num(slope)}·"
        return f"({plus(num(start), f'{times}h')})" if slope else term(start)

    (r, s, t), origin = edge.change, edge.origin
    return f"Z(h) = {line(origin.R, r)} + {line(origin.S, s)}/{line(origin.T, t)}"


def shadow_price(prices: Prices, cell: Cell, key: str) -> str:
    u, v, both = (getattr(rates, key) for rates in (prices.u[cell[0]], prices.v[cell[1]], prices.shadow(cell)))
    return unbroken(f"{num(u)} + {term(v)} = {num(both)}")


def m_entry(matrix: Matrix, cell: Cell) -> str:
    (u1, u2, u3), plan = map(term, matrix.prices.shadow(cell)), matrix.basis.plan
    lam, value = f"{term(matrix.lam)}·" * (matrix.lam != 1), unbroken(f"= {num(matrix.at(cell) or 0)}")
    if matrix.problem.linear:
        u, v = matrix.prices.u[cell[0]].r, matrix.prices.v[cell[1]].r
        return f"{lam}({num(u)} + {term(v)}) {value}" if lam else f"{num(u)} + {term(v)} {value}"
    s, t = term(plan.S), term(plan.T)
    return f"{lam}({t}² + {lam}{t}·{u3})·{u1} + {lam}{t}·{u2} − {lam}{s}·{u3} {value}"
