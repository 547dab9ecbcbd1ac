"""Working out cells with Solver's changing cells left as unknowns.

A cell that does not depend on them gives its saved value, so the costs may come from any formula at all. Only the
formulas that do depend on them are followed, and those give a linear expression.
"""

from engine.model.numbers import exact
from tui.files.areas import Area
from tui.files.cells import STORED, UNCALCULATED, shown
from tui.files.sheet import MAX_FILLED
from tui.files.solver_model.addresses import Addresses, address, spots_of
from tui.files.solver_model.algebra import Linear
from tui.files.solver_model.functions import FUNCTIONS, Block, Value, added, operated
from tui.files.solver_model.syntax import Call, Chain, FormulaError, Node, Reference, parse, tokens
from tui.files.workbooks.book import Formula, Spot, Workbook

# These work out which cells they read, so their references do not show it.
_INDIRECT = ("OFFSET", "INDIRECT")


class CellError(ValueError):
    """A FormulaError, with the cell named."""


class Evaluator:
    """`areas_read` gathers the ranges that the formulas used, and `merges_read` the merged cells among the rates."""

    def __init__(self, book: Workbook, changing: list[Spot]) -> None:
        self.addresses = Addresses(book)
        self.areas_read: dict[Area, None] = {}
        self.merges_read: dict[Area, None] = {}
        self._sheets = {sheet.name: sheet for sheet in book.sheets}
        self._formulas = book.formulas
        self._changing = set(changing)
        self._values: dict[Spot, Value] = {spot: Linear({spot: 1}) for spot in changing}
        self._dependent: dict[Spot | Area, bool] = dict.fromkeys(changing, True)
        self._cells_left = MAX_FILLED

    def text(self, spot: Spot) -> str:
        return self._sheets[spot.sheet].row(spot.row).at(spot.column)

    def value(self, spot: Spot) -> Value:
        """Raises CellError."""
        if spot not in self._values:
            try:
                self._values[spot] = self._worked_out(spot)
            except FormulaError as error:
                raise CellError(f"the formula in {address(spot)} {error}") from None
        return self._values[spot]

    def block(self, text: str, sheet: str) -> Block:
        """The value of a formula that stands in no cell, such as a defined name's."""
        return self._evaluated(parse(text), Spot(sheet, 1, 0), Formula(text))

    def _worked_out(self, spot: Spot) -> Value:
        text, formula = self.text(spot), self._formulas.get(spot)
        if formula and (text == UNCALCULATED or self.depends(spot)):
            block = self._evaluated(parse(formula.text), spot, formula)
            if formula.part is None and len(block) * len(block[0]) > 1:
                raise FormulaError("gives a range where one value is needed")
            i, j = formula.part or (0, 0)
            return block[i % len(block)][j % len(block[0])]
        if not text.startswith(STORED):
            return text or None
        try:
            return exact(shown(text))
        except ValueError as error:
            raise CellError(f"in {address(spot)}, {error}") from None

    def depends(self, spot: Spot) -> bool:
        """Whether the cell's value may change with the changing cells."""
        if spot not in self._dependent:
            # A circle of references comes back to this entry, and ends.
            self._dependent[spot] = False
            formula = self._formulas.get(spot)
            self._dependent[spot] = formula is not None and self._formula_depends(formula, spot)
        return self._dependent[spot]

    def _formula_depends(self, formula: Formula, at: Spot) -> bool:
        for kind, text in tokens(formula.text):
            if text == "?" or (kind == "function" and text.upper() in _INDIRECT):
                return True
            # A number in brackets stands for another workbook.
            if kind not in ("cells", "name") or text.upper() in ("TRUE", "FALSE") or text.lstrip("'")[0] == "[":
                continue
            area = self.addresses.area(Reference(text, kind == "name"), at, formula)
            if area and self._area_depends(area):
                return True
            if not area and self._formula_depends(Formula(self.addresses.definition(text, at.sheet)), at):
                return True
        return False

    def _area_depends(self, area: Area) -> bool:
        if area not in self._dependent:
            if len(area.rows) * len(area.columns) <= len(self._formulas) + len(self._changing):
                suspects = [spot for row in spots_of(area) for spot in row]
            else:
                suspects = [spot for spot in (*self._changing, *self._formulas) if _holds(area, spot)]
            self._dependent[area] = any(map(self.depends, suspects))
        return self._dependent[area]

    def _evaluated(self, node: Node, at: Spot, formula: Formula) -> Block:
        if isinstance(node, Reference):
            area = self.addresses.area(node, at, formula)
            return self._cells(area) if area else self.block(self.addresses.definition(node.text, at.sheet), at.sheet)
        if isinstance(node, Call):
            return self._called(node, at, formula)
        if not isinstance(node, Chain):
            return [[node]]
        result = self._evaluated(node.first, at, formula)
        rest = [(sign, self._evaluated(operand, at, formula)) for sign, operand in node.rest]
        if rest[0][0] in ("+", "-"):
            return added([result, *(block if sign == "+" else operated("*", [[-1]], block) for sign, block in rest)])
        for sign, block in rest:
            result = operated(sign, result, block)
        return result

    def _called(self, call: Call, at: Spot, formula: Formula) -> Block:
        if call.function not in FUNCTIONS:
            raise FormulaError(f"uses {call.function}, where only sums and products can be followed")
        blocks = []
        for argument in call.arguments:
            area = None
            if call.function == "SUMPRODUCT" and isinstance(argument, Reference):
                area = self.addresses.area(argument, at, formula)
            blocks.append(self._unmerged(area) if area else self._evaluated(argument, at, formula))
        try:
            return FUNCTIONS[call.function](*blocks)
        except (FormulaError, CellError):
            raise
        except (TypeError, ValueError):
            raise FormulaError(f"gives {call.function} arguments that cannot be followed") from None

    def _cells(self, area: Area) -> Block:
        self._cells_left -= len(area.rows) * len(area.columns)
        if self._cells_left < 0:
            raise FormulaError("reads too many cells")
        self.areas_read[area] = None
        return [[self.value(spot) for spot in row] for row in spots_of(area)]

    def _unmerged(self, area: Area) -> Block:
        """A merged rate holds for every cell that it covers, as it appears to."""
        block = self._cells(area)
        for merge in self._sheets[area.sheet].merged:
            corner = Spot(area.sheet, merge.top, merge.left)
            if _holds(area, corner) and not self.depends(corner):
                self.merges_read[merge] = None
                for row in range(merge.top, min(merge.bottom, area.bottom) + 1):
                    for column in range(merge.left, min(merge.right, area.right) + 1):
                        block[row - area.top][column - area.left] = self.value(corner)
        return block


def _holds(area: Area, spot: Spot) -> bool:
    return spot.sheet == area.sheet and spot.row in area.rows and spot.column in area.columns
