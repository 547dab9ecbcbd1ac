"""Which of Solver's sums are sources and which are destinations.

Every route is in at most one sum of each kind. When the changing cells stand as a grid, its rows and columns say which
is which. Otherwise two sums that share a route are of different kinds, which splits them into two camps, and the words
and relations round them say which camp supplies.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from tui.files.solver_model.labels import side_named_near
from tui.files.solver_model.limits import Limits, Sorted, Sum
from tui.files.solver_model.stored import Model
from tui.files.workbooks.book import Spot

_NOT_A_LINE = "it sums neither all that one source sends nor all that one destination gets"


@dataclass(eq=False)
class Line:
    """A source or a destination: its routes, in the order of the changing cells."""

    routes: list[Spot]
    limits: Limits = field(default_factory=Limits)


@dataclass
class Lines:
    sources: list[Line]
    destinations: list[Line]
    total: Limits | None = None

    def without(self, routes: set[Spot]) -> "Lines":
        """A line that has no routes left goes too."""

        def kept(camp: list[Line]) -> list[Line]:
            lines = (Line([spot for spot in line.routes if spot not in routes], line.limits) for line in camp)
            return [line for line in lines if line.routes]

        return Lines(kept(self.sources), kept(self.destinations), self.total)


def find_lines(model: Model, found: Sorted) -> Lines:
    """Raises InputError for a sum that is no line."""
    sums, total = found.sums, None
    if sum(len(cells) > 1 for cells, _ in sums) > 1:
        total = next((limits for cells, limits in sums if len(cells) == len(found.routes)), None)
        sums = [entry for entry in sums if entry.limits is not total]
    camps = _grid_lines(model, found, sums) or _listed_lines(model, found, sums)
    return Lines(*camps, total)


def _grouped(routes: list[Spot], key: Callable[[Spot], object]) -> list[Line]:
    groups = defaultdict(list)
    for spot in routes:
        groups[key(spot)].append(spot)
    return [Line(group) for group in groups.values()]


def _grid_lines(model: Model, found: Sorted, sums: list[Sum]) -> tuple[list[Line], list[Line]] | None:
    rows = _grouped(sorted(found.routes), lambda spot: (spot.sheet, spot.row))
    columns = _grouped(sorted(found.routes, key=lambda spot: spot.column), lambda spot: (spot.sheet, spot.column))
    # A sum may leave out the routes that are held at 0.
    closed = {spot for spot, bounds in found.bounds.items() if bounds.high == 0}
    by_cells = {frozenset(line.routes) - closed: line for line in (*columns, *rows)}
    strays = [cells for cells, _ in sums if cells - closed not in by_cells]
    if min(len(rows), len(columns)) < 2 or 2 * len(strays) > len(sums):
        return None
    for cells, limits in sums:
        assert limits.first
        if line := by_cells.get(cells - closed):
            _join(line.limits, limits)
        elif len(cells) == 1:
            _join(found.bounds[next(iter(cells))], limits)
        else:
            raise model.inexpressible(limits.first.written, _NOT_A_LINE)
    said = [_supplying(model, camp) for camp in (rows, columns)]
    # Rows are the sources unless both sides say otherwise.
    return (columns, rows) if said[0] < 0 < said[1] else (rows, columns)


def _join(limits: Limits, more: Limits) -> None:
    limits.first = limits.first or more.first
    for relation, amount in ((">=", more.low), ("<=", more.high)):
        if amount is not None:
            limits.narrow(relation, amount)


def _listed_lines(model: Model, found: Sorted, sums: list[Sum]) -> tuple[list[Line], list[Line]]:
    order = {spot: place for place, spot in enumerate(found.routes)}
    lines_of: dict[Spot, list[Line]] = {spot: [] for spot in found.routes}
    # A sum of one route is a line only if that route still lacks one, so such sums come last.
    for cells, limits in sorted(sums, key=lambda entry: len(entry.cells) == 1):
        assert limits.first
        line = Line(sorted(cells, key=order.__getitem__), limits)
        if all(len(lines_of[spot]) < 2 for spot in cells):
            for spot in cells:
                lines_of[spot].append(line)
        elif len(cells) == 1:
            _join(found.bounds[line.routes[0]], limits)
        else:
            raise model.inexpressible(limits.first.written, _NOT_A_LINE)
    for spot, lines in lines_of.items():
        lines += [Line([spot]) for _ in range(2 - len(lines))]
    sources, destinations = _two_camps(model, lines_of)
    return (
        sorted(sources, key=lambda line: order[line.routes[0]]),
        sorted(destinations, key=lambda line: order[line.routes[0]]),
    )


def _two_camps(model: Model, lines_of: dict[Spot, list[Line]]) -> tuple[list[Line], list[Line]]:
    sources: list[Line] = []
    destinations: list[Line] = []
    camp_of: dict[Line, int] = {}
    for start, _ in lines_of.values():
        if start in camp_of:
            continue
        camp_of[start], reached = 0, [start]
        for line in reached:
            for other in (other for spot in line.routes for other in lines_of[spot] if other is not line):
                if other not in camp_of:
                    camp_of[other] = 1 - camp_of[line]
                    reached.append(other)
                elif camp_of[other] == camp_of[line] and other.limits.first:
                    raise model.inexpressible(other.limits.first.written, _NOT_A_LINE)
        first, second = ([line for line in reached if camp_of[line] == camp] for camp in (0, 1))
        if (_supplying(model, second), _is_together(second)) > (_supplying(model, first), _is_together(first)):
            first, second = second, first
        sources += first
        destinations += second
    return sources, destinations


def _supplying(model: Model, camp: list[Line]) -> int:
    """Above 0 if the camp looks like sources, and below if like destinations. A word outweighs a relation."""
    limits = next((line.limits for line in camp if line.limits.first), None)
    if limits is None or limits.first is None:
        return 0
    if side := side_named_near(model, limits.first):
        return 2 if side == "supply" else -2
    if limits.low is None or limits.high is None:
        return 1 if limits.low is None else -1
    return 0


def _is_together(camp: list[Line]) -> bool:
    """A list of routes is usually sorted by source."""
    first, last = camp[0].routes[0], camp[0].routes[-1]
    return last.row - first.row + last.column - first.column == len(camp[0].routes) - 1
