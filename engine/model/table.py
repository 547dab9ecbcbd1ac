"""One table of rates, cheap to hold at a million cells and exact on demand."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from engine.errors import ProblemError
from engine.model.numbers import MAX_DIGITS, MAX_EXPONENT, Rational, common_denominator, exact, quoted

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FORBIDDEN_MARKS = frozenset({"-", "−", "–", "—", ".", "x", "×", "m", "inf", "+inf", "infinity", "∞"})

Cell = tuple[int, int]
Row = tuple[Rational | None, ...]
_exact_float = lru_cache(maxsize=1 << 16)(exact)


class Table:
    """`table[i][j]` is an exact rate, or None where the route is forbidden."""

    def __init__(self, key: str, rows: object, shape: tuple[int, int], also_gaps: frozenset[str] = frozenset()) -> None:
        self.shape = shape
        listed = as_list(rows, key, "rows")
        if len(listed) != shape[0]:
            raise ProblemError(f"has {_count(len(listed), 'row')}, but supply has {_count(shape[0], 'entry')}", key)
        # Floats are kept as they came; each stands for its shortest decimal and is converted only when read.
        checked = [_checked(key, i, row, shape[1], FORBIDDEN_MARKS | also_gaps) for i, row in enumerate(listed)]
        self.raw: tuple[tuple[Any, ...], ...] = tuple(row for row, _ in checked)
        self.gapped_rows = frozenset(i for i, (_, gapped) in enumerate(checked) if gapped)
        self._rows: dict[int, Row] = {}

    def at(self, row: int, column: int) -> Rational:
        """One rate, without converting its whole row. A forbidden route reads as 0."""
        value = self.raw[row][column]
        return _exact_float(value) if type(value) is float else value or 0

    def __getitem__(self, row: int) -> Row:
        if row not in self._rows:
            raw = self.raw[row]
            plain = float not in set(map(type, raw))
            self._rows[row] = raw if plain else tuple(_exact_float(x) if type(x) is float else x for x in raw)
        return self._rows[row]

    def __len__(self) -> int:
        return len(self.raw)

    def __iter__(self) -> Iterator[Row]:
        return (self[row] for row in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and list(self) == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"<Table {len(self)}×{len(self.raw[0])}>"

    @cached_property
    def denominator(self) -> int:
        """The least whole number that makes every rate whole when multiplied by it."""
        distinct = filter(None, set().union(*self.raw))
        return common_denominator(_exact_float(x) if type(x) is float else x for x in distinct)

    @cached_property
    def floats(self) -> NDArray[np.float64]:
        """The nearest floats, with 0 for a forbidden route."""
        import numpy as np

        # Packing rows as bytes is three times faster than np.array on nested tuples.
        pack = struct.Struct(f"{len(self.raw[0])}d").pack
        rows = (pack(*([x or 0 for x in row] if i in self.gapped_rows else row)) for i, row in enumerate(self.raw))
        return np.frombuffer(b"".join(rows)).reshape(len(self.raw), -1)


def as_list(value: Any, key: str, what: str, index: tuple[int, ...] = ()) -> Sequence[Any]:
    if isinstance(value, Table):
        return value.raw
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        # A float32 0.1 must stay 0.1, which widening it would spoil.
        narrow = str(getattr(value, "dtype", "")) in ("float16", "float32")
        value = (value.astype(str).astype(float) if narrow else value).tolist()
    if not isinstance(value, list | tuple | range):
        found = "it is missing" if value is None else f"found {quoted(value)}"
        raise ProblemError(f"must be a list of {what}, but {found}", key, index)
    return value


def _count(number: int, noun: str) -> str:
    return f"{number} {noun if number == 1 else 'entries' if noun == 'entry' else noun + 's'}"


def _checked(key: str, index: int, row: object, width: int, gaps: frozenset[str]) -> tuple[tuple[Any, ...], bool]:
    """The row, and whether it forbids a route. Only a row that fails the quick checks is read cell by cell."""
    cells = tuple(as_list(row, key, "rates", (index,)))
    if len(cells) != width:
        raise ProblemError(f"has {_count(len(cells), 'entry')}, but demand has {width}", key, (index,))
    kinds = set(map(type, cells))
    if kinds == {int} and _fit_64_bits(cells):
        return cells, False
    if kinds <= {int, float, type(None)}:
        sizes = list(map(abs, filter(None, cells))) or [1]
        if max(sizes) < 10**MAX_DIGITS and min(sizes) > 10.0**-MAX_EXPONENT and _all_finite(sizes):
            return cells, type(None) in kinds
    cells = tuple(_rate(key, (index, column), cell, gaps) for column, cell in enumerate(cells))
    return cells, type(None) in set(map(type, cells))


def _fit_64_bits(cells: tuple[int, ...]) -> bool:
    try:
        struct.pack(f"{len(cells)}q", *cells)
    except struct.error:
        return False
    return True


def _all_finite(numbers: list[float]) -> bool:
    """`max` and `min` can overlook a NaN; a sum cannot."""
    try:
        return math.isfinite(sum(numbers))
    except OverflowError:
        return False


def _rate(key: str, index: tuple[int, int], cell: object, gaps: frozenset[str]) -> Rational | None:
    if cell is None or (isinstance(cell, str) and cell.strip().lower() in gaps):
        return None
    if isinstance(cell, float) and cell == math.inf:
        return None
    try:
        return exact(cell)
    except ValueError as error:
        raise ProblemError(str(error), key, index) from None
