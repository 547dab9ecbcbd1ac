"""The problem as the user states it, checked once so that nothing later has to."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from engine.errors import ProblemError
from engine.model import keys
from engine.model.amounts import LineLimits, Relation, Stated, line_limits, read_amount, read_limits
from engine.model.denominator import check_denominator, least_rate
from engine.model.keys import KEYS
from engine.model.layers import LAYERS, check_bounds_agree, read_layer
from engine.model.network import Transshipment
from engine.model.numbers import Rational, spell, total
from engine.model.objective import Objective
from engine.model.table import Cell, Table, as_list

__all__ = ["KEYS", "MAX_CELLS", "Cell", "Problem", "Relation", "check_size", "read_amount", "read_limits"]

MAX_CELLS = 4_000_000
# Changing only these leaves a converted network what it was.
_NETWORK_KEYS = frozenset({"format", "name", "description", "sense", "words", "nodes", "arcs"})


@dataclass(frozen=True, init=False)
class Problem:
    """Minimise or maximise Z = R + S/T over the plans that meet the supplies and demands.

    Numbers are read exactly: 0.1 is 1/10, and text such as "1/3" is a number too. Tables are nested lists or arrays,
    with a row for each source.

    Args:
        supply, demand: An amount for each line: 7, ">=7", "<=7" or the range "5..45". If all are plain numbers and
            the totals differ, the larger side's amounts are upper limits.
        r, s, t: Rates for each unit on each route. Give `r`, or `s` and `t`, or all three. None or "-" forbids a route.
        lower, upper: Bounds on each route, with None or "-" for none. One number stands for every open route.
        fixed: A charge for each route, paid once if the route carries anything.
        s0, t0: Constants that are added to S and to T.
        sense: "min" or "max".
        flow: The total to ship, if it is fixed.
        sources, destinations, name, description: Names and text to show.
        words: What to call things, under the keys r, s, t, unit and money.
        network: The transshipment that this tableau stands for. `from_dict` sets it.

    Raises:
        ProblemError: With the place and the cause.

    >>> problem = Problem([20, "5..30"], [25, 15], [[4, 6], [5, "-"]], upper=[[10, "-"], ["-", "-"]])
    >>> problem.shape, problem.limits[0], problem.upper_of((0, 0))
    ((2, 2), ((20, 20), (5, 30)), 10)
    >>> problem.replace(demand=[25, -15])
    Traceback (most recent call last):
    engine.errors.ProblemError: demand, entry 2: an amount cannot be negative, but this is -15
    """

    supply: tuple[Rational, ...]
    demand: tuple[Rational, ...]
    supply_relations: tuple[Relation, ...]
    demand_relations: tuple[Relation, ...]
    supply_least: tuple[Rational, ...]
    demand_least: tuple[Rational, ...]
    r: Table | None
    s: Table | None
    t: Table | None
    s0: Rational
    t0: Rational
    lower: Table | None
    upper: Table | None
    fixed: Table | None
    sense: str
    flow: Rational | None
    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    name: str
    description: str
    words: Mapping[str, str] = field(hash=False)
    network: Transshipment | None = field(hash=False, repr=False)

    def __init__(
        self,
        supply: Any,
        demand: Any,
        r: Any = None,
        s: Any = None,
        t: Any = None,
        *,
        lower: Any = None,
        upper: Any = None,
        fixed: Any = None,
        s0: Any = 0,
        t0: Any = 0,
        sense: str = "min",
        flow: Any = None,
        sources: Any = None,
        destinations: Any = None,
        name: str = "",
        description: str = "",
        words: Mapping[str, str] | None = None,
        network: Transshipment | None = None,
    ) -> None:
        sides = {"supply": as_list(supply, "supply", "amounts"), "demand": as_list(demand, "demand", "amounts")}
        shape = len(sides["supply"]), len(sides["demand"])
        check_size(*shape)
        # The class is frozen, so its fields are set past __setattr__.
        fields = self.__dict__
        for key, entries in sides.items():
            lines = keys.read_side(key, entries)
            fields[f"{key}_relations"], fields[key], fields[f"{key}_least"] = zip(*lines, strict=True)
        if (s is None) != (t is None):
            raise ProblemError("is missing: s and t go together", "s" if s is None else "t")
        if r is None and s is None:
            raise ProblemError("is missing: give the costs as r, or a ratio as s and t", "r")
        for key, rows in (("r", r), ("s", s), ("t", t)):
            fields[key] = None if rows is None else Table.of(key, rows, shape)
        for key, rows in zip(LAYERS, (lower, upper, fixed), strict=True):
            fields[key] = read_layer(key, rows, self.open)
        for key, constant in (("s0", s0), ("t0", t0)):
            fields[key] = keys.read_number(key, constant)
            if fields[key] and t is None:
                raise ProblemError("is a constant of the ratio, so it needs s and t", key)
        fields["sense"] = keys.read_sense(sense)
        fields["flow"] = None if flow is None else keys.read_number("flow", flow)
        fields["sources"] = keys.read_names("sources", sources, "A", shape[0])
        fields["destinations"] = keys.read_names("destinations", destinations, "B", shape[1])
        fields["name"] = keys.read_text("name", name)
        fields["description"] = keys.read_text("description", description)
        fields["words"], fields["network"] = keys.read_words(words), network
        self._check_amounts()
        if self.lower and self.upper:
            check_bounds_agree(self.lower, self.upper)
        if self.t:
            check_denominator(self, self.t, self._least_t)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Problem:
        """A problem from the keys of a problem file."""
        given = keys.read_keys(data)
        if "nodes" in given or "arcs" in given:
            return cls._from_network(given)
        try:
            return cls(given.pop("supply", None), given.pop("demand", None), **given)
        except ProblemError as error:
            other_name = next((key for key in keys.COST_KEYS if key in data), None)
            if error.key == "r" and other_name:
                raise ProblemError(error.cause, other_name, error.index) from None
            raise

    @classmethod
    def _from_network(cls, given: dict[str, Any]) -> Problem:
        for key in given:
            if key not in _NETWORK_KEYS:
                raise ProblemError("belongs to a tableau, so it cannot be given with nodes and arcs", key)
        sign = 1 if keys.read_sense(given.get("sense", "min")) == "min" else -1
        network = Transshipment.read(given.pop("nodes", None), given.pop("arcs", None), sign)
        check_size(*network.shape)
        return cls(**network.tableau_keys(), **given, network=network)

    def to_dict(self) -> dict[str, Any]:
        """The keys of a problem file, with exact numbers. `from_dict` gives back an equal problem."""
        if self.network is not None:
            kept = {key: value for key, value in self._keys().items() if key in _NETWORK_KEYS}
            return {**kept, **self.network.to_dict()}
        tables = self.tables | self.layers
        return self._keys() | {key: [list(row) for row in table] for key, table in tables.items()}

    def _keys(self) -> dict[str, Any]:
        rows, columns = self.stated
        data = {
            "format": self.format,
            "name": self.name or None,
            "description": self.description or None,
            "sense": self.sense,
            "sources": list(self.sources),
            "destinations": list(self.destinations),
            "supply": [line.written for line in rows],
            "demand": [line.written for line in columns],
            "flow": self.flow,
            "s0": self.s0 or None,
            "t0": self.t0 or None,
            "words": dict(self.words) or None,
        }
        return {key: value for key, value in data.items() if value is not None}

    def replace(self, **changes: Any) -> Problem:
        """A copy with some keys changed. Changing a number of a converted network leaves an ordinary tableau."""
        if self.network is not None and changes.keys() <= _NETWORK_KEYS:
            return Problem.from_dict(self.to_dict() | changes)
        return Problem.from_dict(self._keys() | self.tables | self.layers | changes)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.supply), len(self.demand)

    @property
    def cells(self) -> int:
        return len(self.supply) * len(self.demand)

    @cached_property
    def objective(self) -> Objective:
        return Objective(self.r, self.s, self.t, self.s0, self.t0, self.fixed, self.sign)

    @property
    def linear(self) -> bool:
        """Whether Z is just R: no ratio, and no fixed charges."""
        return self.objective.plain

    @property
    def sign(self) -> int:
        """1 or −1, such that sign·Z is to be minimised."""
        return 1 if self.sense == "min" else -1

    @property
    def tables(self) -> dict[str, Table]:
        """Those of r, s and t that are given."""
        return {key: table for key, table in (("r", self.r), ("s", self.s), ("t", self.t)) if table is not None}

    @property
    def layers(self) -> dict[str, Table]:
        """Those of lower, upper and fixed that are given."""
        layers = zip(LAYERS, (self.lower, self.upper, self.fixed), strict=True)
        return {key: table for key, table in layers if table is not None}

    @property
    def bounded(self) -> bool:
        return self.lower is not None or self.upper is not None

    @cached_property
    def ranged(self) -> bool:
        return any(self.supply_least) or any(self.demand_least)

    def route_name(self, cell: Cell) -> str:
        return f"{self.sources[cell[0]]}→{self.destinations[cell[1]]}"

    def lower_of(self, cell: Cell) -> Rational:
        """0 if the route has no lower bound, as on a dummy line."""
        return _entry(self.lower, cell) or 0

    def upper_of(self, cell: Cell) -> Rational | None:
        """None if the route has no upper bound, as on a dummy line."""
        return _entry(self.upper, cell)

    def charge_of(self, cell: Cell) -> Rational:
        """0 if the route has no charge, as on a dummy line."""
        return _entry(self.fixed, cell) or 0

    @cached_property
    def open(self) -> tuple[bytes, ...]:
        """`open[i][j]` is 0 where the route is forbidden."""
        everywhere = b"\1" * len(self.demand)
        tables = self.tables.values()
        gapped = frozenset().union(*(table.gapped_rows for table in tables))
        return tuple(
            bytes(None not in rates for rates in zip(*rows, strict=True)) if i in gapped else everywhere
            for i, rows in enumerate(zip(*(table.raw for table in tables), strict=True))
        )

    @cached_property
    def stated(self) -> tuple[tuple[Stated, ...], tuple[Stated, ...]]:
        """The rows and the columns as they were written."""
        return (
            tuple(map(Stated, self.supply_relations, self.supply, self.supply_least)),
            tuple(map(Stated, self.demand_relations, self.demand, self.demand_least)),
        )

    @cached_property
    def imbalance(self) -> Rational:
        """Supply minus demand when every line is "=", else 0."""
        if set(self.supply_relations + self.demand_relations) != {"="}:
            return 0
        return total(self.supply) - total(self.demand)

    @cached_property
    def relations(self) -> tuple[tuple[Relation, ...], tuple[Relation, ...]]:
        """The relations in force for rows and columns: the larger side of an unbalanced problem becomes "<="."""
        at_most: tuple[Relation, ...] = ("<=",)
        return (
            at_most * len(self.supply) if self.imbalance > 0 else self.supply_relations,
            at_most * len(self.demand) if self.imbalance < 0 else self.demand_relations,
        )

    @cached_property
    def limits(self) -> tuple[tuple[LineLimits, ...], tuple[LineLimits, ...]]:
        """The least and the most (None for no limit) in force for each row, and for each column."""
        return (
            tuple(map(line_limits, self.relations[0], self.supply, self.supply_least)),
            tuple(map(line_limits, self.relations[1], self.demand, self.demand_least)),
        )

    @cached_property
    def permits_empty(self) -> bool:
        """Whether shipping nothing is a plan."""
        rows, columns = self.limits
        return self.flow is None and self.lower is None and not any(low for low, _ in rows + columns)

    @cached_property
    def extended(self) -> bool:
        """Whether the numbers need format 2: bounds, charges, ranges, constants, a t of 0, or the empty plan."""
        if self.layers or self.ranged or self.objective.has_constants or self.permits_empty:
            return True
        return self._least_t == 0

    @property
    def format(self) -> int:
        """The earliest format of problem file that can hold this problem."""
        return 2 if self.extended or self.words or self.network is not None else 1

    def fingerprint(self) -> str:
        """A digest of every number that the answer depends on."""
        digest = hashlib.sha256(f"{self.sense} {self.flow} {self.relations} {list(self.tables)}".encode())
        rows = [self.supply, self.demand]
        if self.extended:
            rows += [self.supply_least, self.demand_least, (self.s0, self.t0)]
            digest.update(str(list(self.layers)).encode())
        for row in rows:
            digest.update(f"{','.join(map(str, row))};".encode())
        for table in (self.tables | self.layers).values():
            digest.update(table.spelled())
        return digest.hexdigest()

    def _check_amounts(self) -> None:
        if self.flow is not None:
            if self.flow <= 0:
                raise ProblemError(f"must be above 0, not {spell(self.flow)}", "flow")
            return
        for key, amounts in (("supply", self.supply), ("demand", self.demand)):
            if not any(amounts) and ">=" not in self.supply_relations + self.demand_relations:
                raise ProblemError("every amount is 0, so there is nothing to ship", key)

    @cached_property
    def _least_t(self) -> Rational | None:
        return None if self.t is None else least_rate(self.t, self.open)


def check_size(rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise ProblemError(f"{rows:,}×{columns:,} is {rows * columns:,} cells; the limit is {MAX_CELLS:,}")


def _entry(layer: Table | None, cell: Cell) -> Rational | None:
    i, j = cell
    if layer is None or i >= layer.shape[0] or j >= layer.shape[1] or layer.raw[i][j] is None:
        return None
    return layer.at(i, j)
