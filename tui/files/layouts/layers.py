"""The other matrices of a problem: s and t, bounds and charges by their titles, and a plan."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from tui.files.layouts.matching import BY_NAME, order_among
from tui.files.layouts.panel import Matrix, Panel
from tui.files.layouts.parts import Grid, Names, Parts
from tui.files.layouts.plans import is_a_plan, is_empty
from tui.files.layouts.tableau import tableau_offers
from tui.files.names import places_among
from tui.files.refusal import InputError

RATIO = ("s", "t")
LAYERS = ("lower", "upper", "fixed")


def with_layers(parts: Parts, panels: list[Panel], decimal: str) -> Parts:
    """Raises InputError for a titled block that does not fit: passing over it would solve another problem."""
    found = [panel for panel in panels if panel.matrix and not holds(panel, parts.rates.values())]
    titled = [
        panel
        for panel in found
        if panel.meaning in (*RATIO, *LAYERS) and len(panel.block.titles + panel.block.rows) > 1
    ]
    if any(key in RATIO for key in parts.rates):
        titled += [panel for panel in found if panel.meaning == "r"][:1]
    added = []
    for panel in titled:
        key = str(panel.meaning)
        grid = _laid_over(parts, panel, decimal, may_be_partial=key in LAYERS)
        if grid is None and _is_a_list(panel, parts):
            continue
        if grid is None or key in parts.rates:
            raise InputError(panel.sheet.place(panel.block.rows[0]), _objection(parts, panel, key))
        names = _names_from(parts, panel)
        parts = replace(parts, rates=parts.rates | {key: grid}, sources=names[0], destinations=names[1])
        added.append(key)
    if added:
        parts = replace(parts, description=f"{parts.description}, and blocks titled {', '.join(added)}")
    return _with_plan(_with_whole_ratio(parts), [panel for panel in found if panel not in titled], decimal)


def holds(panel: Panel, grids: Iterable[Grid]) -> bool:
    """Whether any of the grids was taken from this panel."""
    block = panel.block
    return any(
        grid.sheet.name == block.sheet.name
        and block.rows[0].number <= grid.rows[-1] <= block.rows[-1].number
        and block.columns[0] <= grid.columns[-1] <= block.columns[-1]
        for grid in grids
    )


def _is_a_list(panel: Panel, parts: Parts) -> bool:
    """Such as a fixed cost for each plant, which is no table of routes. It is named among what was not used."""
    return (
        panel.matrix is not None
        and min(panel.matrix.grid.shape) == 1
        and (panel.meaning in LAYERS or panel.matrix.grid.shape == (1, 1))
    )


def _objection(parts: Parts, panel: Panel, key: str) -> str:
    if key in parts.rates:
        return f"a second block is titled {key}"
    assert panel.matrix
    (m, n), (rows, columns) = parts.shape, panel.matrix.grid.shape
    if (m, n) == (rows, columns):
        return f"block {key} has other names than the costs have"
    return f"block {key} is {rows}×{columns}, but there are {m} supplies and {n} demands"


def _with_whole_ratio(parts: Parts) -> Parts:
    given = [key for key in RATIO if key in parts.rates]
    if len(given) != 1:
        return parts
    if len(parts.rates) == 1:
        return replace(parts, rates={"r": parts.rates[given[0]]})
    raise InputError(parts.rates[given[0]].place(0, 0), f"there is a block titled {given[0]}, but s and t go together")


def _names_from(parts: Parts, panel: Panel) -> tuple[Names, Names]:
    matrix = panel.matrix
    if matrix is None or matrix.grid.shape != parts.shape:
        return parts.sources, parts.destinations
    return parts.sources or matrix.row_names, parts.destinations or matrix.column_names


def _laid_over(parts: Parts, panel: Panel, decimal: str, may_be_partial: bool) -> Grid | None:
    """The panel's matrix with its rows and columns in the problem's order."""
    for matrix in _matrices(parts, panel, decimal):
        fitting = []
        for turned in (matrix, matrix.transposed()):
            rows = _order(parts.sources, parts.shape[0], turned.row_names, turned.grid.shape[0], may_be_partial)
            columns = _order(
                parts.destinations, parts.shape[1], turned.column_names, turned.grid.shape[1], may_be_partial
            )
            if rows and columns:
                fitting.append((rows[1] + columns[1], turned.grid.arranged(rows[0], columns[0])))
        if fitting:
            return max(fitting, key=lambda entry: entry[0])[1]
    return None


def _order(
    wanted: Names, count: int, given: Names, given_count: int, may_be_partial: bool
) -> tuple[Sequence[int | None], int] | None:
    places = places_among(wanted, given) if wanted and given and may_be_partial else None
    if places and len(places) - places.count(None) == given_count:
        return places, BY_NAME
    return order_among(wanted, count, given, given_count) if count == given_count else None


def _matrices(parts: Parts, panel: Panel, decimal: str) -> Iterator[Matrix]:
    """The panel as it stands, then with numbers for names, then as a tableau that repeats the amounts."""
    assert panel.matrix
    for line in panel.lines:
        _check_same(parts, panel, line.role, line.amounts.cells if line.is_rim else None)
    yield panel.matrix
    if panel.numbered and panel.numbered.matrix:
        yield panel.numbered.matrix
    offers = [own for own in tableau_offers(panel, decimal) if own.shape == parts.shape]
    if own := max(offers, key=lambda own: (own.name == parts.name, own.strength), default=None):
        _check_same(parts, panel, "supply", own.supply.cells if own.supply else None)
        _check_same(parts, panel, "demand", own.demand.cells if own.demand else None)
        yield Matrix(own.rates["r"], own.sources, own.destinations)


def _check_same(parts: Parts, panel: Panel, role: str, cells: list[str] | None) -> None:
    known = parts.supply if role == "supply" else parts.demand
    if panel.meaning in RATIO and cells and known and sorted(cells) != sorted(known.cells):
        place = panel.sheet.place(panel.block.rows[0])
        raise InputError(place, f"the supplies and demands of block {panel.meaning} differ from another block's")


def _with_plan(parts: Parts, panels: list[Panel], decimal: str) -> Parts:
    """The last plan is taken, since a sheet that shows its working ends with its best."""
    plans = []
    for panel in panels:
        is_marked = panel.meaning == "plan" or (panel.has_its_sums and panel.meaning is None)
        if is_marked or panel.meaning in (None, "distance"):
            grid = _laid_over(parts, panel, decimal, may_be_partial=True)
            if grid and ((fits := is_a_plan(grid, parts.supply, parts.demand)) or is_marked):
                plans.append(((not is_empty(grid), fits), grid))
    return replace(parts, plan=max(reversed(plans), key=lambda plan: plan[0])[1]) if plans and not parts.plan else parts
