"""A list of arcs, with the nodes' amounts in the same list or in lists of their own: a transshipment."""

from collections.abc import Iterator
from typing import Any

from engine import Problem, ProblemError
from engine.model.numbers import Rational, exact, quoted
from tui.files.assembling import rate_of
from tui.files.cells import shown
from tui.files.concealed import hidden_notice
from tui.files.layouts.panel import Panel
from tui.files.layouts.records import Records
from tui.files.layouts.routes import Ends, unused_columns
from tui.files.names import lookalike_notices, lookalikes, name_key, tidy_name
from tui.files.reading import InputError, Reading
from tui.files.words import net_sign

_NO_NODES = (
    "no supplies and demands were found. Add columns headed supply and demand, or a list of the nodes with a column"
    " headed Net supply"
)
_TURNED = "The nodes that only send have negative amounts, so negative amounts were taken as supplies."
# A node's name, its amount as written, 1 for a supply or −1 for a demand, and its place.
Given = tuple[str, str, int, str]


def read_network(records: Records, panels: list[Panel], decimal: str, settings: dict[str, Any]) -> Reading:
    columns, header = records.header.columns, records.header.row
    for key in ("s", "t", "lower", "fixed"):
        if key in columns:
            cause = f"an arc has only a cost and a limit, so the column {quoted(header.at(columns[key]))} cannot be met"
            raise InputError(records.sheet.place(header, columns[key]), cause)
    if "flow" in settings:
        raise InputError("", "a network's flow is set by its nodes, and cannot be given as well")
    ends = [Ends(records, end, name_key) for end in ("source", "destination")]
    names: dict[str, str] = {}
    arcs, lines = _arcs(records, ends, names, decimal)
    net = _net_supplies([*_given_in_the_list(records, ends), *_given_apart(panels)], names, decimal)
    notices = unused_columns(records, records.header.unused) + lookalike_notices(
        lookalikes(names.values()), "kept apart"
    )
    senders, receivers = ({arc[side] for arc in arcs} for side in (0, 1))
    only_sending = [net[name] for name in senders - receivers if net[name]]
    if only_sending and max(only_sending) < 0:
        net = {name: -amount for name, amount in net.items()}
        notices.append(_TURNED)
    try:
        problem = Problem.from_dict({"nodes": net, "arcs": arcs} | settings)
    except ProblemError as error:
        is_of_an_arc = error.key == "arcs" and error.index
        raise InputError(records.place(lines[error.index[0]]) if is_of_an_arc else "", error.cause) from None
    notices.append(hidden_notice(records.sheet, records.numbers, columns.values()))
    return Reading(problem, "a row for each arc", tuple(filter(None, notices)))


def _number(cell: str, decimal: str, place: str) -> Rational | None:
    try:
        number = rate_of(cell, decimal)
    except ValueError as error:
        raise InputError(place, str(error)) from None
    return None if number is None else exact(number)


def _node(cell: str, names: dict[str, str]) -> str:
    return names.setdefault(name_key(cell), tidy_name(cell))


def _arcs(records: Records, ends: list[Ends], names: dict[str, str], decimal: str) -> tuple[list[list[Any]], list[int]]:
    """The arcs, and the record that each came from."""
    columns = records.header.columns
    limit_column = columns.get("upper", columns.get("capacity"))
    costs = records.column(columns["r"])
    limits = [""] * len(costs) if limit_column is None else records.column(limit_column)
    arcs, lines = [], []
    for k, (tail, head, cost, limit) in enumerate(zip(ends[0].cells, ends[1].cells, costs, limits, strict=True)):
        if not (tail and head) and cost:
            raise InputError(records.place(k), f"the arc has no {'destination' if tail else 'source'}")
        if tail and head and not cost:
            raise InputError(records.place(k, columns["r"]), "the arc's cost is missing")
        rate = _number(cost, decimal, records.place(k, columns["r"]))
        if rate is not None:
            most = _number(limit, decimal, records.place(k, limit_column))
            arcs.append([_node(tail, names), _node(head, names), rate, most])
            lines.append(k)
    return arcs, lines


def _given_in_the_list(records: Records, ends: list[Ends]) -> Iterator[Given]:
    for role, side, sign in (("supply", ends[0], 1), ("demand", ends[1], -1)):
        if role in records.header.columns:
            amounts = side.amounts_in(records.header.columns[role], role)
            for k, (name, cell) in enumerate(zip(side.names, amounts.cells, strict=True)):
                if cell:
                    yield name, cell, sign, amounts.grid.place(0, k)


def _given_apart(panels: list[Panel]) -> Iterator[Given]:
    """Lists headed supply or demand, or with one signed column, such as "Supply/Demand"."""
    for panel in panels:
        block, columns = panel.block, panel.columns
        signed = [k for k, label in enumerate(columns.labels) if net_sign(label) and k not in columns.rims]
        names = block.row_names(block.rows)
        if signed and names and not columns.rims:
            column, sign = block.columns[signed[-1]], net_sign(columns.labels[signed[-1]])
            for name, row in zip(names, block.rows, strict=True):
                yield name, row.at(column), sign, panel.sheet.place(row, column)
        for line in panel.lines:
            sign = net_sign(line.amounts.label) or (1 if line.role == "supply" else -1)
            for k, (name, cell) in enumerate(zip(line.names or (), line.amounts.cells, strict=False)):
                yield name, cell, sign, line.amounts.grid.place(0, k)


def _net_supplies(given: list[Given], names: dict[str, str], decimal: str) -> dict[str, Rational]:
    if not given:
        raise InputError("", _NO_NODES)
    on_arcs = set(names.values())
    net: dict[str, Rational] = dict.fromkeys(names.values(), 0)
    seen: dict[tuple[str, int], Rational] = {}
    for cell, amount, sign, place in given:
        name, number = _node(cell, names), _number(amount, decimal, place) or 0
        if number and name not in on_arcs:
            raise InputError(place, f"{quoted(name)} has an amount, but no arc")
        if number and (name, sign) not in seen:
            seen[name, sign] = number
            net[name] += sign * number
        elif number and seen[name, sign] != number:
            raise InputError(place, f"{quoted(name)} is given a second amount, {shown(amount)}")
    return net
