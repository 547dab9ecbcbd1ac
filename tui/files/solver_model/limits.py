"""Solver's constraints, sorted by what they limit: one route, a sum of routes, or what passes through a node."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.model.numbers import Rational, magnitude, quotient, spell
from tui.files.solver_model.stored import Constraint, Model
from tui.files.workbooks.book import Spot

_TURNED = {"<=": ">=", "=": "=", ">=": "<="}


@dataclass
class Limits:
    """What several constraints on the same cells come to. `first` is the first of those constraints."""

    first: Constraint | None = None
    low: Rational | None = None
    high: Rational | None = None

    def add(self, constraint: Constraint) -> None:
        self.first = self.first or constraint
        self.narrow(constraint.relation, constraint.amount)

    def narrow(self, relation: str, amount: Rational) -> None:
        if relation != "<=":
            self.low = amount if self.low is None else max(self.low, amount)
        if relation != ">=":
            self.high = amount if self.high is None else min(self.high, amount)

    @property
    def written(self) -> str:
        """As a line's amount in a problem."""
        if self.high is None:
            return f">={spell(max(self.low or 0, 0))}"
        if self.low == self.high:
            return spell(self.high)
        return f"{spell(self.low)}..{spell(self.high)}" if self.low and self.low > 0 else f"<={spell(self.high)}"


class Sum(NamedTuple):
    cells: frozenset[Spot]
    limits: Limits


@dataclass
class Sorted:
    """`switches` gives a route its binary cell, which must be 1 for the route to carry anything."""

    routes: list[Spot]
    bounds: dict[Spot, Limits]
    switches: dict[Spot, Spot]
    sums: list[Sum] = field(default_factory=list)
    balances: list[Constraint] = field(default_factory=list)


def sort_constraints(model: Model) -> Sorted:
    """Raises InputError for a constraint of any other kind."""
    switches, capacities, constraints = _switches(model)
    switch_cells = set(switches.values())
    routes = [spot for spot in model.changing if spot not in switch_cells]
    found = Sorted(routes, {spot: Limits() for spot in routes}, switches)
    for spot in routes:
        if spot in model.binary:
            found.bounds[spot].narrow(">=", 0)
            found.bounds[spot].narrow("<=", 1)
        if spot in capacities:
            found.bounds[spot].narrow("<=", capacities[spot])
    sums: dict[object, Sum] = {}
    for constraint in constraints:
        unit = in_units(constraint)
        weights = set(unit.terms.values())
        if not weights <= {1, -1}:
            raise model.inexpressible(constraint.written, "it weighs its cells unequally")
        if weights == {1, -1}:
            found.balances.append(unit)
        elif unit.terms.keys() == {unit.left}:
            found.bounds[unit.left].add(unit)
        else:
            # A source and a destination that have only each other sum the same route, and are still two lines.
            cells = frozenset(unit.terms)
            sums.setdefault(cells if len(cells) > 1 else (cells, unit.left), Sum(cells, Limits())).limits.add(unit)
    found.sums = list(sums.values())
    return found


def in_units(constraint: Constraint) -> Constraint:
    """Divided through, so that its first cell has the weight 1."""
    return scaled(constraint, quotient(1, next(iter(constraint.terms.values()))))


def scaled(constraint: Constraint, factor: Rational) -> Constraint:
    if factor == 1:
        return constraint
    return constraint._replace(
        terms={spot: weight * factor for spot, weight in constraint.terms.items()},
        relation=constraint.relation if factor > 0 else _TURNED[constraint.relation],
        amount=constraint.amount * factor,
    )


def _switches(model: Model) -> tuple[dict[Spot, Spot], dict[Spot, Rational], list[Constraint]]:
    """A fixed charge is written as amount <= capacity × switch, with a binary switch that no other constraint uses.

    Gives each such route's switch and its capacity, and the constraints that are left.
    """
    uses = Counter(spot for constraint in model.constraints for spot in constraint.terms)
    switches, capacities, others = {}, {}, []
    for constraint in model.constraints:
        lone = [spot for spot in constraint.terms if spot in model.binary and uses[spot] == 1]
        if len(constraint.terms) == 2 and len(lone) == 1 and constraint.amount == 0:
            (route,) = constraint.terms.keys() - set(lone)
            link = scaled(constraint, quotient(1, constraint.terms[route]))
            if link.relation == "<=" and link.terms[lone[0]] < 0 and route not in switches:
                switches[route], capacities[route] = lone[0], magnitude(link.terms[lone[0]])
                continue
        others.append(constraint)
    return switches, capacities, others
