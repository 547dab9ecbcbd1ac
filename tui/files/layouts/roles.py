"""Giving the blocks their roles: which matrix is the costs, and which lines are its supplies and demands.

Each matrix is tried with the lines that fit it best. One whose numbers meet the amounts is a plan, whatever its title.
Of the matrices that are left with the same amounts, one is dropped only if another has the better claim on both
counts: its title, and whether the amounts stand along its own edges. Where claims cross, the user is asked.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product

from engine.model.numbers import quoted
from tui.files.layouts.layers import LAYERS, RATIO
from tui.files.layouts.matching import BY_COUNT, BY_PLACE, Fit, best_fits, fit_line
from tui.files.layouts.panel import Line, Matrix, Panel
from tui.files.layouts.parts import Grid, Parts
from tui.files.layouts.plans import is_a_plan, is_product, is_uniform
from tui.files.layouts.tableau import describe_edges
from tui.files.names import places_among
from tui.files.refusal import InputError
from tui.files.words import has_total

STRENGTH = 10
_TITLE_RANKS = {"r": 2, "profit": 2, "distance": 1, "plan": -1, "working": -2}
_MOST_READINGS = 4


@dataclass(frozen=True, eq=False)
class Casting:
    """A matrix as the costs, turned so that its rows are the sources, with its amounts."""

    panel: Panel
    matrix: Matrix
    supply: Fit
    demand: Fit

    @cached_property
    def looks_like_a_plan(self) -> bool:
        return is_a_plan(self.matrix.grid, self.supply.amounts, self.demand.amounts)

    @cached_property
    def claim(self) -> tuple[int, int]:
        rank = _TITLE_RANKS.get(self.panel.meaning or "", 0)
        if rank == 2 and has_total(self.panel.title):
            rank = 0
        rims = sum(fit.line.panel is self.panel for fit in (self.supply, self.demand))
        if rank < 2 and (self.panel.has_its_sums or self.looks_like_a_plan or is_uniform(self.matrix.grid)):
            return -2, -1
        return rank, rims

    def yields_to(self, other: "Casting") -> bool:
        mine, theirs = (
            [sorted(fit.amounts.cells) for fit in (casting.supply, casting.demand)] for casting in (self, other)
        )
        (rank, rims), (other_rank, other_rims) = self.claim, other.claim
        if mine == theirs and self._is_misnamed and not other._is_misnamed and other_rank >= rank:
            return True
        if mine != theirs or (rank, rims) == (other_rank, other_rims):
            return False
        if rank == other_rank and self._stands_before(other):
            # Costs come first more often than not, so the amounts may be round a plan that is not yet a good one.
            return False
        return (rank <= other_rank and rims <= other_rims) or (rank < 0 and other_rank == 2)

    @property
    def _is_misnamed(self) -> bool:
        """Whether its names differ from those of the amounts, as the other columns of a list of places do."""
        return bool(self.supply.notice or self.demand.notice)

    def _stands_before(self, other: "Casting") -> bool:
        return self.panel.sheet is other.panel.sheet and self.matrix.grid.area < other.matrix.grid.area

    def parts(self) -> Parts:
        supply, demand, matrix = self.supply, self.demand, self.matrix
        if supply.reason == demand.reason == BY_PLACE:
            name, description = describe_edges(matrix.grid, supply.amounts.grid, demand.amounts.grid)
        else:
            name = "blocks"
            places = [
                grid.where if grid.sheet is matrix.grid.sheet else f"{grid.sheet.name}"
                for grid in (matrix.grid, supply.amounts.grid, demand.amounts.grid)
            ]
            description = "costs in {}, supplies in {}, demands in {}".format(*places)
        doubt = ""
        if min(matrix.grid.shape) > 1 and self.panel.meaning != "r" and self.looks_like_a_plan:
            doubt = f"the numbers in {matrix.grid.where} look like a plan, and no costs were found beside them"
        key = self.panel.meaning if self.panel.meaning in RATIO else "r"
        amounts, names = (supply.amounts, demand.amounts), (supply.names, demand.names)
        parts = Parts(
            name, description, STRENGTH, *amounts, {key or "r": matrix.grid}, *names, [], self.panel.fault, doubt
        )
        return parts.noting(supply.notice, demand.notice)


def cost_panels(panels: list[Panel]) -> list[Panel]:
    """The panels that could hold the first of the problem's tables. A lone matrix can, whatever its title."""
    full = [panel for panel in panels if panel.matrix and not _is_a_lone_figure(panel) and not panel.only_counts]
    free = [panel for panel in full if panel.meaning not in (*LAYERS, *RATIO)]
    ratio = [panel for panel in full if panel.meaning == "s"]
    if ratio:
        return [panel for panel in free if _is_like(panel, ratio[0])] or ratio[:1]
    return free or (full if len(full) == 1 else [])


def _is_like(panel: Panel, ratio: Panel) -> bool:
    """Whether it can be the r that goes with this s, and is not just a note or a plan."""
    assert panel.matrix and ratio.matrix
    is_as_large = sum(panel.matrix.grid.shape) >= sum(ratio.matrix.grid.shape) - 2 and min(
        panel.matrix.grid.shape
    ) >= min(2, *ratio.matrix.grid.shape)
    return panel.meaning == "r" or (is_as_large and panel.meaning not in ("plan", "working") and not panel.has_its_sums)


def _is_a_lone_figure(panel: Panel) -> bool:
    return len(panel.block.rows) == len(panel.block.columns) == 1 and (panel.meaning != "r" or has_total(panel.title))


def castings(panels: list[Panel]) -> list[Casting]:
    """The readings that the labels support, on any of the sheets."""
    lines = [line for panel in panels for line in panel.lines]
    if len({line.role for line in lines}) < 2:
        return []
    found = [casting for panel in cost_panels(panels) for casting in _castings_of(panel, lines)]
    plans = [casting.matrix.grid for casting in found if len(found) > 2 and casting.looks_like_a_plan]
    found = [casting for casting in found if not _is_a_product(casting, found, plans)]
    return [
        casting for casting in found if not any(casting.yields_to(other) for other in found if other is not casting)
    ]


def _is_a_product(casting: Casting, found: list[Casting], plans: list[Grid]) -> bool:
    """Whether it is the costs times a plan, which is often titled "Cost" too."""
    own = casting.matrix.grid
    factors = [other.matrix.grid for other in found if other.panel is not casting.panel]
    return any(
        is_product(own, costs, plan) for plan in plans for costs in factors if plan is not own and costs is not plan
    )


def _castings_of(panel: Panel, lines: list[Line]) -> Iterator[Casting]:
    """Sources are rows, unless the amounts fit better with the matrix turned."""
    for matrix in (panel.matrix, panel.numbered.matrix if panel.numbered else None):
        if matrix is None:
            continue
        best: tuple[int, bool, list[Fit], list[Fit]] = (0, False, [], [])
        for turned in (False, True):
            supplies, demands = (
                best_fits(_fits(panel, matrix, lines, role, down), panel.sheet)
                for role, down in (("supply", not turned), ("demand", turned))
            )
            if supplies and demands and (score := supplies[0].reason + demands[0].reason) > best[0]:
                best = score, turned, supplies, demands
        if best[0]:
            upright = matrix.transposed() if best[1] else matrix
            pairs = islice(product(best[2], best[3]), _MOST_READINGS)
            yield from (Casting(panel, upright, supply, demand) for supply, demand in pairs)
            return


def _fits(panel: Panel, matrix: Matrix, lines: list[Line], role: str, down: bool) -> list[Fit]:
    """The lines of this role that fit the matrix's rows, or if not `down`, its columns."""
    names, count = (matrix.row_names, matrix.grid.shape[0]) if down else (matrix.column_names, matrix.grid.shape[1])
    fits = []
    for line in lines:
        if line.role != role:
            continue
        if line.is_rim and line.panel is panel:
            if line.runs_down == down and len(line.amounts) == count:
                fits.append(Fit(line, line.amounts, names, BY_PLACE))
        elif _is_free(line, matrix) and (fit := fit_line(line, names, count)):
            is_named_otherwise = fit.reason == BY_COUNT and fit.notice
            is_of_another_sheet = line.panel.sheet is not panel.sheet and line.is_rim
            crossing = set((matrix.column_names if down else matrix.row_names) or ()).difference(names or ())
            if not (is_named_otherwise and (is_of_another_sheet or crossing.intersection(line.names or ()))):
                fits.append(fit)
    return fits


def _is_free(line: Line, matrix: Matrix) -> bool:
    """The rim of another matrix can serve this one only if the two are of one size.

    The other columns of a list, such as a plant's latitude and longitude, are no matrix.
    """
    other = line.panel.matrix
    is_a_list = line.runs_down and not line.panel.rows.rims
    return not line.is_rim or is_a_list or other is None or sorted(other.grid.shape) == sorted(matrix.grid.shape)


def misfit(panel: Panel, lines: list[Line]) -> InputError | None:
    """Why the labelled amounts do not go with this matrix, if there are both supplies and demands."""
    matrix = panel.matrix
    if matrix is None or len({line.role for line in lines}) < 2:
        return None
    m, n = matrix.grid.shape
    for role, plural, names, count in (
        ("supply", "supplies", matrix.row_names, m),
        ("demand", "demands", matrix.column_names, n),
    ):
        own = [line for line in lines if line.role == role]
        if any(fit_line(line, names, count) for line in own):
            continue
        line = max(own, key=lambda line: len(line.amounts))
        place = line.amounts.grid.place(0, 0)
        places = places_among(names, line.names) if names and line.names else None
        if names and places and None in places and set(places) != {None}:
            return InputError(
                place, f"these {plural} leave out {quoted(names[places.index(None)])}, which the costs name"
            )
        return InputError(
            place, f"there are {len(line.amounts):,} {plural}, but the costs in {matrix.grid.where} are {m:,}×{n:,}"
        )
    return InputError(matrix.grid.place(0, 0), "the supplies and demands belong to a table of another size")
