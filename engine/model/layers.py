"""The tables that lie over the rates: `lower`, `upper` and `fixed`. In them a gap means none, not forbidden."""

from collections.abc import Iterator, Sequence
from typing import Any

from engine.errors import ProblemError
from engine.model.numbers import spell
from engine.model.table import Cell, Table, as_list

LAYERS = ("lower", "upper", "fixed")
_NOUNS = {"lower": "a lower bound", "upper": "an upper bound", "fixed": "a charge"}
_BLANKS = frozenset({"", "-", "−", "–", "—", "."})
_NO_LIMIT = frozenset({"m", "inf", "+inf", "infinity", "∞"})


def read_layer(key: str, given: Any, is_open: Sequence[bytes]) -> Table | None:
    """A table, or one number for every open route. None if it bounds or charges nothing."""
    if given is None:
        return None
    if not hasattr(given, "__len__") or isinstance(given, str):
        given = [[given if usable else None for usable in row] for row in is_open]
    rows = as_list(given, key, "rows")
    table = Table.of(
        key, given if isinstance(given, Table) else rows, (len(is_open), len(is_open[0])), also_gaps=_BLANKS
    )
    for i, row in enumerate(table.raw):
        if i in table.gapped_rows:
            _check_gaps(key, i, as_list(rows[i], key, "numbers"), row, is_open[i])
        _check_row(key, i, table, is_open[i])
    if key == "upper":
        says_something = any(table.raw[i][j] is not None for i, j in _open_cells(is_open))
    else:
        says_something = any(table.raw[i][j] for i, j in _open_cells(is_open))
    return table if says_something else None


def check_bounds_agree(lower: Table, upper: Table) -> None:
    for i, lows in enumerate(lower.raw):
        if not any(lows):
            continue
        for j, (low, high) in enumerate(zip(lower[i], upper[i], strict=True)):
            if low and high is not None and low > high:
                raise ProblemError(f"{spell(low)} is above the route's upper bound, {spell(high)}", "lower", (i, j))


def _open_cells(is_open: Sequence[bytes]) -> Iterator[Cell]:
    return ((i, j) for i, row in enumerate(is_open) for j, usable in enumerate(row) if usable)


def _check_gaps(key: str, i: int, written: Sequence[Any], read: Sequence[Any], is_open: bytes) -> None:
    """A mark such as "x" forbids a route among the rates. Here it must not pass quietly for "none"."""
    allowed = _BLANKS | _NO_LIMIT if key == "upper" else _BLANKS
    for j, mark in enumerate(written):
        if read[j] is None and mark is not None and is_open[j] and str(mark).strip().lower() not in allowed:
            advice = 'write "-" for none, or forbid the route among the rates'
            raise ProblemError(f'"{mark}" is not {_NOUNS[key]}; {advice}', key, (i, j))


def _check_row(key: str, i: int, table: Table, is_open: bytes) -> None:
    if 0 not in is_open and min(filter(None, table.raw[i]), default=0) >= 0:
        return
    for j, value in enumerate(table[i]):
        if value and value < 0:
            raise ProblemError(f"{_NOUNS[key]} cannot be negative, but this is {spell(value)}", key, (i, j))
        if value and not is_open[j] and key != "fixed":
            raise ProblemError(f'the route is forbidden, so it cannot have {_NOUNS[key]}; write "-"', key, (i, j))
