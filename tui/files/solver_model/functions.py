"""The spreadsheet's operators and functions, on rectangles of values that may depend on the changing cells."""

import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from engine.model.numbers import exact, quoted
from tui.files.cells import shown, token
from tui.files.solver_model.algebra import Linear, Quantity, WithRatio, divided, product, total
from tui.files.solver_model.syntax import FormulaError

# None is an empty cell. A single value is a rectangle of one.
Value = Quantity | str | None
Block = list[list[Value]]

_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_ERROR = re.compile(r"#[A-Z][A-Z0-9/]*[!?]?")
_HIGHEST_POWER = 8


def flat(block: Block) -> list[Value]:
    return [value for row in block for value in row]


def quantity(value: Value) -> Quantity:
    """What arithmetic makes of a value."""
    found = _number_in(value)
    if found is None and value:
        raise FormulaError(f"needs a number where there is {quoted(shown(str(value)))}")
    return 0 if found is None else found


def _number_in(value: Value) -> Quantity | None:
    """A number that was typed as text counts as the number that it shows."""
    if not isinstance(value, str):
        return value
    if _ERROR.fullmatch(value):
        raise FormulaError(f"needs a cell that holds {value}")
    number = token(value).number
    try:
        return exact(number.under("point")) if number else None
    except ValueError:
        return None


def added(blocks: list[Block]) -> Block:
    return _each(lambda *values: total(map(quantity, values)), blocks)


def operated(sign: str, left: Block, right: Block) -> Block:
    def one(first: Value, second: Value) -> Value:
        if sign in _COMPARISONS:
            return 1 if _holds(first, sign, second) else 0
        arithmetic = {"*": product, "/": divided, "^": _power}[sign]
        return arithmetic(quantity(first), quantity(second))

    return _each(one, [left, right])


def _each(work: Callable[..., Value], blocks: list[Block]) -> Block:
    """Cell by cell. A single row or column is repeated to match the others."""
    height, width = max(map(len, blocks)), max(len(block[0]) for block in blocks)
    if any(len(block) not in (1, height) or len(block[0]) not in (1, width) for block in blocks):
        raise FormulaError("combines ranges of different shapes")
    return [
        [work(*(block[i % len(block)][j % len(block[0])] for block in blocks)) for j in range(width)]
        for i in range(height)
    ]


def _power(base: Quantity, exponent: Quantity) -> Quantity:
    if isinstance(base, Linear | WithRatio) or not isinstance(exponent, int) or not 0 <= exponent <= _HIGHEST_POWER:
        raise FormulaError("uses a power")
    return Fraction(base) ** exponent


def _holds(first: Value, sign: str, second: Value) -> bool:
    if isinstance(first, Linear | WithRatio) or isinstance(second, Linear | WithRatio):
        raise FormulaError("tests a changing cell")
    if isinstance(first, str) or isinstance(second, str):
        return _COMPARISONS[sign](*("" if value is None else str(value).casefold() for value in (first, second)))
    return _COMPARISONS[sign](first or 0, second or 0)


def _numbers(values: list[Value]) -> list[Quantity]:
    return [found for found in map(_number_in, values) if found is not None]


def _sum(*blocks: Block) -> Block:
    return [[total(_numbers([value for block in blocks for value in flat(block)]))]]


def _sum_of_products(*blocks: Block) -> Block:
    """A product with an empty cell or with text is left out, rather than taken as 0, so that it can be noticed."""
    if len({(len(block), len(block[0])) for block in blocks}) != 1:
        raise FormulaError("has a SUMPRODUCT of ranges of different shapes")
    products = []
    for values in zip(*map(flat, blocks), strict=True):
        factors = _numbers(list(values))
        if len(factors) == len(values):
            result = factors[0]
            for factor in factors[1:]:
                result = product(result, factor)
            products.append(result)
    return [[total(products)]]


def _sum_ifs(summed: Block, *tests: Block) -> Block:
    kept = flat(summed)
    for tested, criterion in zip(tests[::2], tests[1::2], strict=True):
        wanted = criterion[0][0]
        if isinstance(wanted, str) and re.search("^[<>=]|[*?]", wanted):
            raise FormulaError(f"sums by the pattern {quoted(wanted)}")
        if len(flat(criterion)) > 1 or (len(tested), len(tested[0])) != (len(summed), len(summed[0])):
            raise FormulaError("has a SUMIF of ranges of different shapes")
        kept = [value if _holds(key, "=", wanted) else None for value, key in zip(kept, flat(tested), strict=True)]
    return [[total(_numbers(kept))]]


def _sum_if(tested: Block, criterion: Block, summed: Block) -> Block:
    return _sum_ifs(summed, tested, criterion)


def _transposed(block: Block) -> Block:
    return [list(column) for column in zip(*block, strict=True)]


def _matrix_product(left: Block, right: Block) -> Block:
    return [[_sum_of_products([row], [column])[0][0] for column in _transposed(right)] for row in left]


def _if(test: Block, then: Block, otherwise: Block) -> Block:
    return _each(lambda value, first, second: first if _holds(value, "<>", 0) else second, [test, then, otherwise])


FUNCTIONS: dict[str, Callable[..., Block]] = {
    "SUM": _sum,
    "SUMPRODUCT": _sum_of_products,
    "SUMIF": _sum_if,
    "SUMIFS": _sum_ifs,
    "TRANSPOSE": _transposed,
    "MMULT": _matrix_product,
    "IF": _if,
}
