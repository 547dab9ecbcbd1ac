"""The problem as the user states it, checked once so that nothing later has to."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from engine.errors import ProblemError
from engine.model.numbers import Rational, exact, quoted, spell
from engine.model.table import Table, as_list

Relation = Literal["=", "<=", ">="]
Cell = tuple[int, int]

MAX_CELLS = 4_000_000
FORMAT = 1
KEYS = ("format", "name", "description", "sense", "sources", "destinations", "supply", "demand", "flow", "r", "s", "t")
_RELATIONS: dict[str, Relation] = {"": "=", "=": "=", "<=": "<=", "≤": "<=", ">=": ">=", "≥": ">="}
_SENSES = {"min": "min", "minimise": "min", "minimize": "min", "max": "max", "maximise": "max", "maximize": "max"}


@dataclass(frozen=True, init=False)
class Problem:
    """Minimise or maximise Z = R + S/T over the plans that meet the supplies and demands.

    Give `r`, or `s` and `t`, or all three, as nested lists or arrays; None or "-" forbids a route.
    An amount may be a number or text such as ">=7" or "1/3". Raises ProblemError.
    """

    supply: tuple[Rational, ...]
    demand: tuple[Rational, ...]
    supply_relations: tuple[Relation, ...]
    demand_relations: tuple[Relation, ...]
    r: Table | None
    s: Table | None
    t: Table | None
    sense: str
    flow: Rational | None
    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    name: str
    description: str

    def __init__(
        self,
        supply: Any,
        demand: Any,
        r: Any = None,
        s: Any = None,
        t: Any = None,
        *,
        sense: str = "min",
        flow: Any = None,
        sources: Any = None,
        destinations: Any = None,
        name: str = "",
        description: str = "",
    ) -> None:
        supplies, demands = as_list(supply, "supply", "amounts"), as_list(demand, "demand", "amounts")
        shape = len(supplies), len(demands)
        check_size(*shape)
        fields: dict[str, Any] = {}
        fields["supply_relations"], fields["supply"] = _side("supply", supplies)
        fields["demand_relations"], fields["demand"] = _side("demand", demands)
        if (s is None) != (t is None):
            raise ProblemError("is missing: s and t go together", "s" if s is None else "t")
        if r is None and s is None:
            raise ProblemError("is missing: give the costs as r, or a ratio as s and t", "r")
        for key, rows in (("r", r), ("s", s), ("t", t)):
            fields[key] = None if rows is None else Table(key, rows, shape)
        if not isinstance(sense, str) or sense.strip().lower() not in _SENSES:
            raise ProblemError(f'must be "min" or "max", not {quoted(sense)}', "sense")
        fields["sense"] = _SENSES[sense.strip().lower()]
        fields["flow"] = None if flow is None else _flow(flow)
        fields["sources"] = _names("sources", sources, "A", shape[0])
        fields["destinations"] = _names("destinations", destinations, "B", shape[1])
        fields["name"], fields["description"] = _text(name, "name"), _text(description, "description")
        self.__dict__.update(fields)
        self._check_t()
        self._check_not_empty()

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Problem:
        """A problem from the keys of a problem file."""
        fields: dict[str, Any] = {}
        for written, value in data.items():
            key = str(written).strip().lower()
            if key not in (*KEYS, "cost"):
                raise ProblemError(f"unknown key; the keys are {', '.join(KEYS)} and cost", quoted(written))
            if (key := "r" if key == "cost" else key) in fields:
                raise ProblemError("is given twice" + " (cost is another name for r)" * (key == "r"), key)
            fields[key] = value
        version = fields.pop("format", FORMAT)
        if version not in (FORMAT, str(FORMAT)):
            raise ProblemError(f"this release reads format {FORMAT}, not {quoted(version)}", "format")
        given = {key: value for key, value in fields.items() if value is not None}
        try:
            return cls(given.pop("supply", None), given.pop("demand", None), **given)
        except ProblemError as error:
            if error.key == "r" and "cost" in data:
                raise ProblemError(error.cause, "cost", error.index) from None
            raise

    def to_dict(self) -> dict[str, Any]:
        """The keys of a problem file, with exact numbers. `from_dict` gives back an equal problem."""
        return self._keys() | {key: [list(row) for row in table] for key, table in self.tables.items()}

    def _keys(self) -> dict[str, Any]:
        data = {
            "format": FORMAT,
            "name": self.name or None,
            "description": self.description or None,
            "sense": self.sense,
            "sources": list(self.sources),
            "destinations": list(self.destinations),
            "supply": list(map(_written, self.supply_relations, self.supply)),
            "demand": list(map(_written, self.demand_relations, self.demand)),
            "flow": self.flow,
        }
        return {key: value for key, value in data.items() if value is not None}

    def replace(self, **changes: Any) -> Problem:
        """A copy with some keys changed."""
        return Problem.from_dict(self._keys() | self.tables | changes)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.supply), len(self.demand)

    @property
    def cells(self) -> int:
        return len(self.supply) * len(self.demand)

    @property
    def linear(self) -> bool:
        return self.t is None

    @property
    def sign(self) -> int:
        """1 or −1, such that sign·Z is to be minimised."""
        return 1 if self.sense == "min" else -1

    @property
    def tables(self) -> dict[str, Table]:
        return {key: table for key, table in (("r", self.r), ("s", self.s), ("t", self.t)) if table is not None}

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
    def imbalance(self) -> Rational:
        """Supply minus demand when every line is "=", else 0."""
        if set(self.supply_relations + self.demand_relations) != {"="}:
            return 0
        return sum(self.supply) - sum(self.demand)

    @cached_property
    def relations(self) -> tuple[tuple[Relation, ...], tuple[Relation, ...]]:
        """The relations in force for rows and columns: the larger side of an unbalanced problem becomes "<="."""
        at_most: tuple[Relation, ...] = ("<=",)
        return (
            at_most * len(self.supply) if self.imbalance > 0 else self.supply_relations,
            at_most * len(self.demand) if self.imbalance < 0 else self.demand_relations,
        )

    def fingerprint(self) -> str:
        """A digest of every number that the answer depends on."""
        digest = hashlib.sha256(f"{self.sense} {self.flow} {self.relations} {list(self.tables)}".encode())
        for row in (self.supply, self.demand, *(row for table in self.tables.values() for row in table)):
            digest.update(f"{','.join(map(str, row))};".encode())
        return digest.hexdigest()

    def _check_t(self) -> None:
        for i, row in enumerate(self.t.raw if self.t else ()):
            if 0 not in self.open[i] and min(row) > 0:
                continue
            for j, rate in enumerate(row):
                if self.open[i][j] and rate <= 0:
                    raise ProblemError(f"t must be above 0 on an open route, not {spell(exact(rate))}", "t", (i, j))

    def _check_not_empty(self) -> None:
        if self.flow is not None:
            return
        for key, amounts in (("supply", self.supply), ("demand", self.demand)):
            if not any(amounts) and ">=" not in self.supply_relations + self.demand_relations:
                raise ProblemError("every amount is 0, so there is nothing to ship", key)
        lines = zip(self.supply + self.demand, self.relations[0] + self.relations[1], strict=True)
        if not any(amount and relation != "<=" for amount, relation in lines):
            why = "" if self.linear else ", where T = 0 and S/T has no value"
            raise ProblemError(
                f'these amounts permit the empty plan{why}; fix the total flow, or make a line "=" or ">="', "supply"
            )


def check_size(rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise ProblemError(f"{rows:,}×{columns:,} is {rows * columns:,} cells; the limit is {MAX_CELLS:,}")


def read_amount(entry: object) -> tuple[Relation, Rational]:
    """A supply or a demand, such as 7 or ">=7". Raises ValueError with the cause."""
    relation: Relation = "="
    if isinstance(entry, str) and (match := re.match(r"\s*(<=|>=|[=≤≥])", entry)):
        relation, entry = _RELATIONS[match[1]], entry[match.end() :]
    amount = exact(entry)
    if amount < 0:
        raise ValueError(f"an amount cannot be negative, but this is {spell(amount)}")
    return relation, amount


def _side(key: str, entries: Any) -> tuple[tuple[Relation, ...], tuple[Rational, ...]]:
    if not entries:
        raise ProblemError("is empty", key)
    lines = []
    for index, entry in enumerate(entries):
        try:
            lines.append(read_amount(entry))
        except ValueError as error:
            raise ProblemError(str(error), key, (index,)) from None
    return tuple(relation for relation, _ in lines), tuple(amount for _, amount in lines)


def _written(relation: Relation, amount: Rational) -> Rational | str:
    return amount if relation == "=" else relation + spell(amount)


def _flow(value: object) -> Rational:
    try:
        flow = exact(value)
    except ValueError as error:
        raise ProblemError(str(error), "flow") from None
    if flow <= 0:
        raise ProblemError(f"must be above 0, not {spell(flow)}", "flow")
    return flow


def _names(key: str, given: object, letter: str, count: int) -> tuple[str, ...]:
    names = [""] * count if given is None else as_list(given, key, "names")
    if len(names) != count:
        raise ProblemError(f"has {len(names)} names for {count} amounts", key)
    return tuple(_text(name, key, (index,)) or f"{letter}{index + 1}" for index, name in enumerate(names))


def _text(value: object, key: str, index: tuple[int, ...] = ()) -> str:
    if type(value) in (int, float):
        return str(value)
    if not isinstance(value, str):
        raise ProblemError(f"must be text, not {quoted(value)}", key, index)
    if re.search("[\ud800-\udfff]", value):
        raise ProblemError("holds half of a surrogate pair, which is not a character", key, index)
    return str(value)
