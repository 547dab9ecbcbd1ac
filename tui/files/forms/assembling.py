"""Named values whose roles are known, put together as a Problem: turned upright, and lined up by their labels."""

from dataclasses import replace
from typing import Any

from engine import Problem, ProblemError
from engine.model.numbers import quoted
from tui.files.forms.named import FLAGS, SIDES, Entry, Named, listed
from tui.files.reading import PROFITS_MINIMISED, InputError, Reading

_NAME_WORDS = {
    "supply": {"source", "origin", "plant", "factory", "factorie", "supplier", "warehouse", "from"},
    "demand": {"destination", "dest", "market", "customer", "store", "client", "to"},
}
_SETTINGS = ("sense", "flow", "s0", "t0", "name", "description")


def assembled(values: list[Named], chosen: dict[str, Named], layout: str) -> Reading:
    for value in chosen.values():
        if value.fault or not value.axes:
            raise InputError(value.place, value.fault or "is one number, where a list or a table is needed")
    supply, demand = (_flat(chosen[side]) for side in SIDES)
    tables = {role: _upright(value, supply, demand) for role, value in chosen.items() if role not in SIDES}
    first = tables.get("r") or tables["s"]
    supply, demand = (_completed(side, first, axis) for axis, side in enumerate((supply, demand)))
    keys: dict[str, Any] = {role: _aligned(table, supply, demand) for role, table in tables.items()}
    keys |= {"supply": supply.rows[0], "demand": demand.rows[0]}
    keys["sources"], keys["destinations"] = _names(values, supply, demand, first)
    settings = [value for value in values if value.name in _SETTINGS and not value.axes and not value.fault]
    keys |= {value.name: value.rows[0][0] for value in settings}
    try:
        problem = Problem.from_dict(keys)
    except ProblemError as error:
        if error.key not in chosen:
            raise InputError(error.place, error.cause) from None
        raise InputError(chosen[error.key].place + error.place.removeprefix(error.key), error.cause) from None
    roles = ", ".join(f"{FLAGS.get(role, role)} from {value.name}" for role, value in chosen.items())
    unused = [value for value in values if value not in (*chosen.values(), *settings)]
    notices = [
        f"Line {value.changed_on} works on {value.name}, but was not run: it is as written on line {value.line}."
        for value in chosen.values()
        if value.changed_on
    ]
    return Reading(problem, f"{layout}, {roles}", (*notices, *_notices(unused, first, problem)))


def _notices(unused: list[Named], costs: Named, problem: Problem) -> list[str]:
    def is_a_count(value: Named) -> bool:
        return not value.axes and not value.fault and value.rows[0][0] in ["0", *map(str, problem.shape)]

    notices = []
    if numbers := [value for value in unused if _is_data(value) and not is_a_count(value)]:
        notices.append(f"Not used: {listed(numbers)}.")
    if problem.sense == "min" and {"profit", "profits"}.intersection(costs.words):
        notices.append(PROFITS_MINIMISED)
    return notices


def _is_data(value: Named) -> bool:
    """Lists that code builds, such as a list of all the routes, are data only if their names say so."""
    return not value.is_text and (not value.fault or bool(value.side) or value.is_called_cost)


def _flat(side: Named) -> Named:
    if not side.is_list:
        raise InputError(side.place, "is a table, where a list of amounts is needed")
    return replace(side, axes=1, rows=[[entry for row in side.rows for entry in row]])


def _upright(table: Named, supply: Named, demand: Named) -> Named:
    """With a row for each source. A table is turned only if it cannot be meant as it stands."""
    if table.axes == 1:
        raise InputError(table.place, "is a list, where a table with a row for each source is needed")
    if supply.labels and table.labels:
        down = set(table.labels[0])
        turned = not down & set(supply.labels[0]) and bool(demand.labels) and down <= set(demand.labels[0])
    else:
        wanted = supply.shape[1], demand.shape[1]
        is_rectangle = len(set(map(len, table.rows))) == 1
        turned = is_rectangle and table.shape != wanted and table.shape[::-1] == wanted
    return table.transposed() if turned else table


def _completed(side: Named, table: Named, axis: int) -> Named:
    """AMPL lets a default stand for the amounts that are not listed."""
    if side.default is None or not table.labels:
        return side
    missing = [label for label in table.labels[axis] if label not in side.labels[0]]
    return replace(side, rows=[side.rows[0] + [side.default] * len(missing)], labels=(side.labels[0] + missing,))


def _aligned(table: Named, supply: Named, demand: Named) -> list[list[Entry]]:
    """The table's rows and columns in the order of the amounts, wherever both have labels."""
    rows = _in_order(table, supply)
    if not (table.labels and table.labels[1] and demand.labels):
        return rows
    columns = _in_order(replace(table, rows=rows).transposed(), demand)
    return [list(row) for row in zip(*columns, strict=True)]


def _in_order(table: Named, side: Named) -> list[list[Entry]]:
    if not (table.labels and table.labels[0] and side.labels):
        return table.rows
    by_label, known = dict(zip(table.labels[0], table.rows, strict=True)), set(side.labels[0])
    if strangers := [label for label in by_label if label not in known]:
        raise InputError(table.place, f"has {quoted(strangers[0])}, for which {side.name} gives no amount")
    return [by_label.get(label, [table.default] * table.shape[1]) for label in side.labels[0]]


def _names(values: list[Named], supply: Named, demand: Named, table: Named) -> list[list[Any] | None]:
    """From the labels; else from a list of names whose length, or own name, shows which side it is for."""
    lists = [value for value in values if value.axes == 1 and value.is_text]
    names: list[list[Any] | None] = []
    for axis, side in enumerate((supply, demand)):
        fitting = [value for value in lists if value.shape == side.shape]
        if supply.shape == demand.shape or len(fitting) > 1:
            fitting = [value for value in fitting if _names_side(value, SIDES[axis])]
        labels = side.labels[0] if side.labels else table.labels and table.labels[axis]
        names.append(labels or (fitting[0].rows[0] if len(fitting) == 1 else None))
    return names


def _names_side(value: Named, side: str) -> bool:
    return value.side == side or any(word.removesuffix("s") in _NAME_WORDS[side] for word in value.words)
