"""From named values to a Problem: which is the supply, which the demand, and which table holds the costs.

A name decides where it can, and a shape where no name does. Where two values could fill a role, the user is asked,
and answers with --costs, --supply or --demand and the name. Whatever is left over is named in a notice.
"""

from dataclasses import replace
from typing import Any

from engine import Problem, ProblemError
from engine.model.numbers import quoted
from tui.files.forms.named import Entry, Named
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions
from tui.files.words import rate_word, rim_word

_FLAGS = {"r": "costs", "supply": "supply", "demand": "demand"}
# Short names count only when they are the whole name, and only if no fuller name claims the role.
_SHORT_NAMES = {"supply": ("a", "s", "sup", "cap"), "demand": ("b", "d", "dem", "req"), "r": ("c", "d")}
_LAYER_WORDS = {
    "fixed": {"fixed", "fix", "fcost", "setup", "charge", "charges"},
    "lower": {"lower", "lb", "min", "minimum", "minload"},
    "upper": {"upper", "ub", "max", "maximum", "limit", "limits", "cap", "capacity", "capacities"},
}
_COST_WORDS = {"distance", "distances", "dist", "price", "prices", "profit", "profits", "freight", "tariff", "vcost"}
_NAME_WORDS = {
    "supply": {"source", "origin", "plant", "factory", "factorie", "supplier", "warehouse", "from"},
    "demand": {"destination", "dest", "market", "customer", "store", "client", "to"},
}
_SETTINGS = ("sense", "flow", "s0", "t0", "name", "description")
_SIDES = ("supply", "demand")


def read_named(values: list[Named], options: ReadOptions, layout: str) -> Reading:
    """Raises InputError, or Ambiguous."""
    chosen = {role: _called(name, values) for role, name in options.pointed.items()}
    return _settled(values, chosen, layout)


def _called(name: str, values: list[Named]) -> Named:
    for value in values:
        if value.name == name:
            return value
    raise InputError("", f"nothing is called {quoted(name)}; the names are {_listed(values)}")


def _settled(values: list[Named], chosen: dict[str, Named], layout: str) -> Reading:
    chosen = dict(chosen)
    numeric = [value for value in values if value.axes and not value.is_text]
    for value in numeric:
        if value.axes == 2 and (role := _table_role(value)) and role != "r" and value not in chosen.values():
            chosen.setdefault(role, value)
    if "t" not in chosen and _is_list(chosen.get("s")):
        del chosen["s"]
    for role in ("r", *_SIDES):
        if role in chosen:
            continue
        candidates = _candidates(role, [value for value in numeric if value not in chosen.values()], chosen)
        if len(candidates) > 1:
            return _only_reading(role, candidates, values, chosen, layout)
        if candidates:
            chosen[role] = candidates[0]
        elif role != "r" or "s" not in chosen:
            raise _missing(role, values)
    return _assembled(values, chosen, layout)


def _missing(role: str, values: list[Named]) -> InputError:
    if unread := next((value for value in values if value.fault and value.axes), None):
        return InputError(unread.place, unread.fault)
    what = "table of costs" if role == "r" else f"list of numbers for the {role}"
    found = f"it defines {_listed(values)}" if values else "it defines no lists"
    return InputError("", f"no {what} was found; {found}. Call them supply, demand and cost")


def _is_list(value: Named | None) -> bool:
    """MATLAB has no lists, only tables of one row or one column."""
    return value is not None and (value.axes == 1 or (1 in value.shape and not value.labels))


def _table_role(value: Named) -> str | None:
    if value.name in ("s", "t", "S", "T"):
        return value.name.lower()
    if _side_named(value) and _is_list(value):
        return None
    for layer, words in _LAYER_WORDS.items():
        if words.intersection(value.words):
            return layer
    is_cost = any(rate_word(word) == "r" or word in _COST_WORDS or "cost" in word for word in value.words)
    return "r" if is_cost else None


def _side_named(value: Named) -> str | None:
    sides = {rim_word(word)[0] for word in value.words} - {None}
    return sides.pop() if len(sides) == 1 else None


def _candidates(role: str, free: list[Named], chosen: dict[str, Named]) -> list[Named]:
    """The values with the best claim to a role: by a full name, then a short name, then shape alone."""
    if role == "r":
        tables = [value for value in free if value.axes == 2 and not (_side_named(value) and _is_list(value))]
        by_name = [value for value in tables if _table_role(value) == "r"]
        if "s" in chosen:
            return by_name
        pool = [value for value in tables if not _is_list(value)] or tables
    else:
        lists = [value for value in free if _is_list(value)]
        by_name = [value for value in lists if _side_named(value) == role]
        other = _SHORT_NAMES["demand" if role == "supply" else "supply"]
        pool = [value for value in lists if not _side_named(value) and value.name.lower() not in other]
    by_short_name = [value for value in pool if value.name.lower() in _SHORT_NAMES[role]]
    if role == "r" and len(by_short_name) < len(pool):
        return by_name or [value for value in by_short_name if value.name.lower() == "c"] or pool
    return by_name or by_short_name or [value for value in pool if role == "r" or _fits(role, value, chosen)]


def _fits(side: str, value: Named, chosen: dict[str, Named]) -> bool:
    table, axis = chosen.get("r") or chosen["s"], _SIDES.index(side)
    if value.labels and table.labels and table.labels[axis]:
        return set(table.labels[axis]) <= set(value.labels[0])
    return value.shape[0] * value.shape[1] == table.shape[axis]


def _only_reading(
    role: str, candidates: list[Named], values: list[Named], chosen: dict[str, Named], layout: str
) -> Reading:
    readings, errors = {}, []
    for candidate in candidates[:6]:
        flag = f"--{_FLAGS[role]} {candidate.name}"
        try:
            readings[flag] = _settled(values, chosen | {role: candidate}, layout)
        except Ambiguous as error:
            readings |= {f"{flag} {flags}": reading for flags, reading in error.readings.items()}
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if len(readings) > 1 or errors:
        raise Ambiguous("", f"any of {_listed(candidates)} could hold the {_FLAGS[role]}", readings)
    return next(iter(readings.values()))


def _assembled(values: list[Named], chosen: dict[str, Named], layout: str) -> Reading:
    for value in chosen.values():
        if value.fault or not value.axes:
            raise InputError(value.place, value.fault or "is one number, where a list or a table is needed")
    supply, demand = (_flat(chosen[side]) for side in _SIDES)
    tables = {role: _upright(value, supply, demand) for role, value in chosen.items() if role not in _SIDES}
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
    roles = ", ".join(f"{_FLAGS.get(role, role)} from {value.name}" for role, value in chosen.items())
    unused = [value for value in values if value not in (*chosen.values(), *settings)]
    return Reading(problem, f"{layout}, {roles}", tuple(_notices(unused, first, problem)))


def _notices(unused: list[Named], costs: Named, problem: Problem) -> list[str]:
    def only_counts_lines(value: Named) -> bool:
        return not value.axes and not value.fault and value.rows[0][0] in [str(size) for size in problem.shape]

    notices = []
    if numbers := [value for value in unused if not value.is_text and not only_counts_lines(value)]:
        notices.append(f"Not used: {_listed(numbers)}.")
    if problem.sense == "min" and {"profit", "profits"}.intersection(costs.words):
        notices.append(f"{costs.name} is minimised, as costs are; --max maximises it.")
    return notices


def _flat(side: Named) -> Named:
    if not _is_list(side):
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
            fitting = [value for value in fitting if _names_side(value, _SIDES[axis])]
        labels = side.labels[0] if side.labels else table.labels and table.labels[axis]
        names.append(labels or (fitting[0].rows[0] if len(fitting) == 1 else None))
    return names


def _names_side(value: Named, side: str) -> bool:
    return _side_named(value) == side or any(word.removesuffix("s") in _NAME_WORDS[side] for word in value.words)


def _listed(values: list[Named]) -> str:
    names = [value.name[:40] for value in values]
    return ", ".join(names[:8]) + (f" and {len(names) - 8:,} more" if len(names) > 8 else "")
