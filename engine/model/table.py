"""One table of numbers, cheap to hold at a million cells and exact on demand."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.errors import ProblemError
from engine.model.numbers import MAX_DIGITS, MAX_EXPONENT, Rational, common_denominator, exact, quoted

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FORBIDDEN_MARKS = frozenset({"-", "−", "–", "—", ".", "x", "×", "m", "inf", "+inf", "infinity", "∞"})

_LARGE = 20_000
_MOST_PLACES = 6
_DECIMAL_DENOMINATORS: list[int] = sorted(
    2**twos * 5**fives for twos, fives in product(range(_MOST_PLACES + 1), repeat=2)
)

Cell = tuple[int, int]
Row = tuple[Rational | None, ...]
_exact_float = lru_cache(maxsize=1 << 16)(exact)


class Table:
    """`table[i][j]` is an exact number, or None where there is a gap: among rates, a forbidden route."""

    def __init__(self, key: str, rows: object, shape: tuple[int, int], also_gaps: frozenset[str] = frozenset()) -> None:
        self.shape = shape
        listed = as_list(rows, key, "rows")
        if len(listed) != shape[0]:
            raise ProblemError(f"has {_count(len(listed), 'row')}, but supply has {_count(shape[0], 'entry')}", key)
        gaps = FORBIDDEN_MARKS | also_gaps
        checked = [_checked(key, i, row, shape[1], gaps) for i, row in enumerate(listed)]
        # Floats are kept as they came; each stands for its shortest decimal and is converted only when read.
        self.raw: tuple[tuple[Any, ...], ...] = tuple(row.cells for row in checked)
        self.gapped_rows = frozenset(i for i, row in enumerate(checked) if row.gapped)
        # Checking a row of whole numbers packs it, so a table of them has its array for nothing.
        self._packed = b"".join(row.packed for row in checked) if all(row.packed for row in checked) else None
        self._has_fractions = any(row.has_fractions for row in checked)
        self._rows: dict[int, Row] = {}

    @classmethod
    def of(cls, key: str, rows: object, shape: tuple[int, int], also_gaps: frozenset[str] = frozenset()) -> Table:
        """A table never changes, so one that is given is kept, with all that it has worked out."""
        return rows if isinstance(rows, Table) and rows.shape == shape else cls(key, rows, shape, also_gaps)

    @property
    def all_whole(self) -> bool:
        """Whether `raw` holds nothing but integers of 64 bits."""
        return self._packed is not None

    def at(self, row: int, column: int) -> Rational:
        """One number, without converting its whole row. A gap reads as 0."""
        value = self.raw[row][column]
        return _exact_float(value) if type(value) is float else value or 0

    def __getitem__(self, row: int) -> Row:
        if self._packed:
            return self.raw[row]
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

    def spelled(self) -> bytes:
        """The exact numbers, with commas between and a semicolon after each row. Each is spelled only once."""
        if self._packed and len(self.raw) * self.shape[1] >= _LARGE:
            least, greatest = int(self.wholes.min()), int(self.wholes.max())
            if greatest - least < _LARGE:
                return _spelled_by_lookup(self.wholes, least, greatest)
        spelling = _Spellings().__getitem__
        return "".join([",".join(map(spelling, row)) + ";" for row in self.raw]).encode()

    @cached_property
    def denominator(self) -> int:
        """The least whole number that makes every entry whole when multiplied by it."""
        if self._packed:
            return 1
        if len(self.raw) * self.shape[1] >= _LARGE and not self._has_fractions:
            from_floats = _decimal_denominator(self.floats)
            if from_floats:
                return from_floats
        distinct = filter(None, set().union(*self.raw))
        return common_denominator(_exact_float(x) if type(x) is float else x for x in distinct)

    @cached_property
    def floats(self) -> NDArray[np.float64]:
        """The nearest floats, with 0 for a gap."""
        import numpy as np

        if self._packed:
            return self.wholes.astype(np.float64)
        return np.where(self.given, self._floats_or_nan, 0.0) if self.gapped_rows else self._floats_or_nan

    @cached_property
    def _floats_or_nan(self) -> NDArray[np.float64]:
        import numpy as np

        # Packing rows as bytes is three times faster than np.array on nested tuples.
        pack, nan = struct.Struct(f"{self.shape[1]}d").pack, math.nan
        rows = (
            pack(*[nan if x is None else x for x in row]) if i in self.gapped_rows else pack(*row)
            for i, row in enumerate(self.raw)
        )
        return np.frombuffer(b"".join(rows)).reshape(self.shape)

    @cached_property
    def wholes(self) -> NDArray[Any]:
        """Each entry times the denominator, exactly, with 0 for a gap: as int64, or else as Python's integers."""
        import numpy as np

        if self._packed:
            return np.frombuffer(self._packed, dtype=np.int64).reshape(self.shape)
        # Below 2**50, a float's error and the product's add up to less than a half, so rounding is exact.
        if self.denominator < 2**50 and abs(self.floats).max() * self.denominator < 2**50:
            return np.rint(self.floats * self.denominator).astype(np.int64)
        return np.array([[int((x or 0) * self.denominator) for x in row] for row in self], dtype=object)

    @cached_property
    def given(self) -> NDArray[np.bool_]:
        """False where there is a gap."""
        import numpy as np

        return ~np.isnan(self._floats_or_nan) if self.gapped_rows else np.ones(self.shape, dtype=np.bool_)


def _decimal_denominator(floats: NDArray[np.float64]) -> int | None:
    """For floats that are all decimals of a few places. No two decimals of up to 15 digits share a float."""
    import numpy as np

    def fit(values: NDArray[np.float64], denominator: int) -> bool:
        return bool((np.rint(values * denominator) / denominator == values).all())

    largest = max(floats.max(), -floats.min())
    if largest * 10**_MOST_PLACES >= 1e15:
        return None
    for denominator in _DECIMAL_DENOMINATORS:
        # One row turns most of them down at a small part of the cost.
        if fit(floats[0], denominator) and fit(floats, denominator):
            return denominator
    return None


def _spelled_by_lookup(wholes: NDArray[Any], least: int, greatest: int) -> bytes:
    import numpy as np

    def spellings(ending: str) -> NDArray[np.bytes_]:
        return np.array([f"{number}{ending}".encode() for number in range(least, greatest + 1)])

    places = wholes - least
    padded = spellings(",").take(places)
    padded[:, -1] = spellings(";").take(places[:, -1])
    text: bytes = padded.tobytes()
    return text.translate(None, b"\0")


class _Spellings(dict[Any, str]):
    def __missing__(self, entry: Any) -> str:
        text = str(_exact_float(entry) if type(entry) is float else entry)
        # A float is the same key as its exact binary value, which past this size is spelled differently.
        if len(self) < 1 << 17 and len(text) < 16 and (type(entry) is float or "/" not in text):
            self[entry] = text
        return text


def as_list(value: Any, key: str, what: str, index: tuple[int, ...] = ()) -> Sequence[Any]:
    if type(value) in (list, tuple):
        plain: Sequence[Any] = value
        return plain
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
    if number == 1:
        return f"1 {noun}"
    return f"{number} entries" if noun == "entry" else f"{number} {noun}s"


class _Checked(NamedTuple):
    """`packed` holds the row as 64-bit integers, if it is all such."""

    cells: tuple[Any, ...]
    gapped: bool
    packed: bytes = b""
    has_fractions: bool = False


def _checked(key: str, index: int, row: object, width: int, gaps: frozenset[str]) -> _Checked:
    """Only a row that fails the quick checks is read cell by cell."""
    cells = tuple(as_list(row, key, "rates", (index,)))
    if len(cells) != width:
        raise ProblemError(f"has {_count(len(cells), 'entry')}, but demand has {width}", key, (index,))
    kinds = set(map(type, cells))
    if kinds == {int} and (packed := _packed(cells)):
        return _Checked(cells, False, packed)
    if kinds <= {int, float, type(None)}:
        sizes = list(map(abs, filter(None, cells))) or [1]
        if max(sizes) < 10**MAX_DIGITS and min(sizes) > 10.0**-MAX_EXPONENT and _all_finite(sizes):
            return _Checked(cells, type(None) in kinds)
    cells = tuple(_entry(key, (index, column), cell, gaps) for column, cell in enumerate(cells))
    kinds = set(map(type, cells))
    return _Checked(cells, type(None) in kinds, _packed(cells) if kinds == {int} else b"", Fraction in kinds)


def _packed(cells: tuple[int, ...]) -> bytes:
    try:
        return struct.pack(f"{len(cells)}q", *cells)
    except struct.error:
        return b""


def _all_finite(numbers: list[float]) -> bool:
    """`max` and `min` can overlook a NaN; a sum cannot."""
    try:
        return math.isfinite(sum(numbers))
    except OverflowError:
        return False


def _entry(key: str, index: tuple[int, int], cell: object, gaps: frozenset[str]) -> Rational | None:
    if cell is None or (isinstance(cell, str) and cell.strip().lower() in gaps):
        return None
    if isinstance(cell, float) and cell == math.inf:
        return None
    try:
        return exact(cell)
    except ValueError as error:
        raise ProblemError(str(error), key, index) from None
