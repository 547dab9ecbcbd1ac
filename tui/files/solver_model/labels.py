"""The names of sources and destinations, from the text round Solver's cells."""

from collections.abc import Iterator

from tui.files.cells import STORED, shown
from tui.files.solver_model.addresses import address
from tui.files.solver_model.stored import Constraint, Model
from tui.files.words import rim_word
from tui.files.workbooks.book import Spot

_REACH = 12
_FARTHEST_HEADING = 200
_LEFT, _UP = (0, -1), (-1, 0)


def side_named_near(model: Model, constraint: Constraint) -> str | None:
    """ "supply" or "demand", if the heading of the constraint's amount, or of its sum, says so."""
    for spot in filter(None, (constraint.right, constraint.left)):
        sides = {rim_word(_nearest_text(model, spot, way))[0] for way in (_LEFT, _UP)} - {None}
        if len(sides) == 1:
            return sides.pop()
    return None


def names_of(model: Model, lines: list[list[Spot]], sums: list[Spot | None]) -> list[str] | None:
    """A name for each line, given its routes and the cell that sums it. Words are preferred to numbers."""
    if not lines:
        return None
    tries = [names for names in _tries(model, lines, sums) if all(names) and len(set(names)) == len(names)]
    in_words = [names for names in tries if not all(name.startswith(STORED) for name in names)]
    best = next(iter(in_words or tries), None)
    return best and [" ".join(shown(name).split()) for name in best]


def _tries(model: Model, lines: list[list[Spot]], sums: list[Spot | None]) -> Iterator[list[str]]:
    """The labels beside the changing cells, then those beside the costs, then those beside the sums."""
    for block in range(len(model.twins(lines[0][0]))):
        moved = [[model.twins(spot)[block] for spot in line] for line in lines]
        top, left = (
            min(spot.row for line in moved for spot in line),
            min(spot.column for line in moved for spot in line),
        )
        for distance in range(1, _REACH):
            beside = [[spot._replace(column=left - distance) for spot in line] for line in moved]
            above = [[spot._replace(row=top - distance) for spot in line] for line in moved]
            for places in (beside, above):
                # Further off, numbers are more likely to be data than names.
                yield [_common_label(model, line, numbers_too=distance <= 3) for line in places]
    for way in (_LEFT, _UP):
        yield [_nearest_text(model, spot, way) if spot else "" for spot in sums]


def _common_label(model: Model, places: list[Spot], numbers_too: bool) -> str:
    """The text that stands in all these places, or "" if they differ."""
    texts = {model.cells.text(spot) for spot in places}
    text = texts.pop() if len(texts) == 1 else ""
    if text.startswith(STORED):
        is_data = any(
            area.top <= places[0].row <= area.bottom and places[0].column in area.columns for area in model.rate_areas
        )
        return text if numbers_too and shown(text).isdigit() and not is_data else ""
    return text if _is_word(text) else ""


def _nearest_text(model: Model, spot: Spot, way: tuple[int, int]) -> str:
    for distance in range(1, _FARTHEST_HEADING):
        text = model.cells.text(spot._replace(row=spot.row + distance * way[0], column=spot.column + distance * way[1]))
        if _is_word(text):
            return text
    return ""


def _is_word(text: str) -> bool:
    return not text.startswith(STORED) and any(map(str.isalnum, text))


def names_of_nodes(model: Model, nodes: list[Constraint]) -> list[str]:
    """The text beside or above each node's sum, or failing that, the sum's address."""
    along_own_cells = [_UP if any(spot.column == node.left.column for spot in node.terms) else _LEFT for node in nodes]
    for ways in ([_LEFT] * len(nodes), [_UP] * len(nodes), along_own_cells):
        names = [_nearest_text(model, node.left, way) for node, way in zip(nodes, ways, strict=True)]
        if all(names) and len(set(names)) == len(names):
            return [" ".join(shown(name).split()) for name in names]
    return [f"node {number} ({address(node.left)})" for number, node in enumerate(nodes, 1)]
