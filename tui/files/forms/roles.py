"""From named values to a Problem: which is the supply, which the demand, and which table holds the costs.

A name decides where it can, and a shape where no name does. Where two values could fill a role, the user is asked,
and answers with --costs, --supply or --demand and the name. Whatever is left over is named in a notice.
"""

from typing import NoReturn

from engine.model.numbers import quoted
from tui.files.forms.assembling import assembled
from tui.files.forms.named import FLAGS, SIDES, Named, listed
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions

# Short names count only when they are the whole name, and only if no fuller name claims the role.
_SHORT_NAMES = {"supply": ("a", "s", "sup", "cap"), "demand": ("b", "d", "dem", "req"), "r": ("c", "d")}
_LAYER_WORDS = {
    "fixed": {"fixed", "fix", "fcost", "fixcost", "fixedcost", "fixedcosts", "setup", "charge", "charges"},
    "lower": {"lower", "lb", "min", "minimum", "minload"},
    "upper": {"upper", "ub", "max", "maximum", "limit", "limits", "cap", "capacity", "capacities"},
}
_MOST_READINGS = 6


def read_named(values: list[Named], options: ReadOptions, layout: str) -> Reading:
    """Raises InputError, or Ambiguous."""
    chosen = {role: _called(name, values) for role, name in options.pointed.items()}
    reading = _settled(values, chosen, layout)
    guessed = [side for side in SIDES if side not in options.pointed and not _is_named_for(side, chosen[side])]
    if guessed and reading.problem.imbalance:
        flags = " ".join(f"--{side} {chosen[side].name}" for side in guessed)
        raise Ambiguous(
            "", "only their lengths show which lists are the amounts, and the totals differ", {flags: reading}
        )
    return reading


def _is_named_for(side: str, value: Named) -> bool:
    return value.side == side or value.name.lower() in _SHORT_NAMES[side]


def _called(name: str, values: list[Named]) -> Named:
    for value in values:
        if value.name == name:
            return value
    raise InputError("", f"nothing is called {quoted(name)}; the names are {listed(values)}")


def _settled(values: list[Named], chosen: dict[str, Named], layout: str) -> Reading:
    """Fills in `chosen`."""
    numeric = [value for value in values if value.axes and not value.is_text]
    for value in numeric:
        if value.axes == 2 and (role := _table_role(value)) and role != "r" and value not in chosen.values():
            chosen.setdefault(role, value)
    if "s" in chosen and "t" not in chosen and chosen["s"].is_list:
        del chosen["s"]
    for role in ("r", *SIDES):
        if role in chosen:
            continue
        candidates = _candidates(role, [value for value in numeric if value not in chosen.values()], chosen)
        if len(candidates) > 1:
            _ask_which(role, candidates, values, chosen, layout)
        if candidates:
            chosen[role] = candidates[0]
        elif role != "r" or "s" not in chosen:
            raise _missing(role, values)
    return assembled(values, chosen, layout)


def _missing(role: str, values: list[Named]) -> InputError:
    if unread := next((value for value in values if value.fault and value.axes), None):
        return InputError(unread.place, unread.fault)
    what = "table of costs" if role == "r" else f"list of numbers for the {role}"
    found = f"it defines {listed(values)}" if values else "it defines no lists"
    return InputError("", f"no {what} was found; {found}. Call them supply, demand and cost")


def _table_role(value: Named) -> str | None:
    if value.name in ("s", "t", "S", "T"):
        return value.name.lower()
    if value.side and value.is_list:
        return None
    for layer, words in _LAYER_WORDS.items():
        if words.intersection(value.words):
            return layer
    return "r" if value.is_called_cost else None


def _candidates(role: str, free: list[Named], chosen: dict[str, Named]) -> list[Named]:
    """The values with the best claim to a role: by a full name, then a short name, then shape alone."""
    if role == "r":
        tables = [value for value in free if value.axes == 2 and not (value.side and value.is_list)]
        by_name = [value for value in tables if _table_role(value) == "r"]
        if "s" in chosen:
            return by_name
        pool = [value for value in tables if not value.is_list] or tables
    else:
        lists = [value for value in free if value.is_list]
        by_name = [value for value in lists if value.side == role]
        other = _SHORT_NAMES["demand" if role == "supply" else "supply"]
        pool = [value for value in lists if not value.side and value.name.lower() not in other]
    by_short_name = [value for value in pool if value.name.lower() in _SHORT_NAMES[role]]
    if role == "r" and len(by_short_name) < len(pool):
        return by_name or [value for value in by_short_name if value.name.lower() == "c"] or pool
    return by_name or by_short_name or [value for value in pool if role == "r" or _fits(role, value, chosen)]


def _fits(side: str, value: Named, chosen: dict[str, Named]) -> bool:
    table, axis = chosen.get("r") or chosen["s"], SIDES.index(side)
    if value.labels and table.labels and table.labels[axis]:
        return set(table.labels[axis]) <= set(value.labels[0])
    return value.shape[0] * value.shape[1] == table.shape[axis]


def _ask_which(
    role: str, candidates: list[Named], values: list[Named], chosen: dict[str, Named], layout: str
) -> NoReturn:
    readings, errors = {}, []
    for candidate in candidates[:_MOST_READINGS]:
        flag = f"--{FLAGS[role]} {candidate.name}"
        try:
            readings[flag] = _settled(values, chosen | {role: candidate}, layout)
        except Ambiguous as error:
            readings |= {f"{flag} {flags}": reading for flags, reading in error.readings.items()}
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    doubt = f"any of {listed(candidates)} could hold the {FLAGS[role]}"
    if len(readings) > _MOST_READINGS:
        raise InputError("", f"{doubt}. Name the parts with --costs, --supply and --demand")
    raise Ambiguous("", doubt, readings)
