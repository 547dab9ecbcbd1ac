"""The parts are where the user says that they are. Names and signs are still taken from beside them."""

import shlex

from engine.model.numbers import quoted
from engine.model.problem import check_size
from tui.files.areas import Area
from tui.files.cells import sign_of
from tui.files.layouts.block import Block, labelled_block
from tui.files.layouts.finding import Extent
from tui.files.layouts.matching import BY_NAME, order_among
from tui.files.layouts.parts import Amounts, Grid, Names, Parts
from tui.files.refusal import InputError
from tui.files.sheet import Sheet

FLAGS = {"r": "--costs", "s": "--s", "t": "--t", "supply": "--supply", "demand": "--demand"}


def flags_for(parts: Parts, sheets: list[Sheet]) -> str:
    """The flags that point at these parts."""
    grids = parts.rates | {key: line.grid for key, line in (("supply", parts.supply), ("demand", parts.demand)) if line}
    if parts.name == "routes":
        grids = {"r": grids["r"]}
    areas = {key: grid.area._replace(sheet=grid.sheet.name if sheets[1:] else "") for key, grid in grids.items()}
    return " ".join(f"{flag} {shlex.quote(str(areas[key]))}" for key, flag in FLAGS.items() if key in areas)


def pointed_column(sheets: list[Sheet], ranges: dict[str, str]) -> tuple[Sheet, int] | None:
    """The one column that --costs alone points at, as it may in a list of routes."""
    if set(ranges) != {"r"}:
        return None
    sheet, area = _located(sheets, FLAGS["r"], ranges["r"])
    return (sheet, area.columns[0]) if len(area.columns) == 1 else None


def pointed_parts(sheets: list[Sheet], ranges: dict[str, str], is_assignment: bool) -> Parts:
    """A range that names no sheet is on the first."""
    keys = [key for key in "rst" if key in ranges]
    if keys not in (["r"], ["s", "t"], ["r", "s", "t"]):
        raise InputError("", "point at the costs with --costs, or at a ratio with both --s and --t")
    if not is_assignment and not {"supply", "demand"} <= ranges.keys():
        raise InputError("", "point at the amounts too, with --supply and --demand")
    places = {key: _located(sheets, FLAGS[key], text) for key, text in ranges.items()}
    blocks = {key: _filled_block(FLAGS[key], *place) for key, place in places.items()}
    first = blocks[keys[0]]
    rates = {key: Grid.of(blocks[key].sheet, blocks[key].rows, blocks[key].columns) for key in keys}
    names = first.row_names(first.rows), first.column_names(first.columns)
    for key, grid in rates.items():
        if grid.shape != rates[keys[0]].shape:
            raise InputError(FLAGS[key], f"{ranges[key]} is not of the size of {ranges[keys[0]]}")
    if is_assignment:
        return Parts("assignment", "the ranges given, with every amount 1", 1, None, None, rates, *names)
    lines = [_line(FLAGS[key], blocks[key]) for key in ("supply", "demand")]
    counts, shape = tuple(len(amounts) for amounts, _ in lines), rates[keys[0]].shape
    runs_across = len(blocks["supply"].columns) > 1 and len(blocks["demand"].rows) > 1
    is_named_across = lines[0][1] is not None and lines[0][1] == names[1] != names[0]
    if counts == shape[::-1] and (counts != shape or runs_across or is_named_across):
        rates, names, shape = {key: grid.transposed() for key, grid in rates.items()}, names[::-1], shape[::-1]
    if counts != shape:
        sizes = f"{counts[0]:,} supplies and {counts[1]:,} demands"
        raise InputError(FLAGS[keys[0]], f"{ranges[keys[0]]} is {shape[0]:,}×{shape[1]:,}, but there are {sizes}")
    supply, demand = (_in_order(*line, wanted) for line, wanted in zip(lines, names, strict=True))
    return Parts(
        "pointed", "the ranges given", 1, supply, demand, rates, names[0] or lines[0][1], names[1] or lines[1][1]
    )


def _located(sheets: list[Sheet], flag: str, text: str) -> tuple[Sheet, Area]:
    try:
        area = Area.parse(text)
    except ValueError as error:
        raise InputError(flag, str(error)) from None
    named = [sheet for sheet in sheets if sheet.name.casefold() == area.sheet.casefold()] if area.sheet else sheets
    if not named:
        raise InputError(flag, f"there is no sheet {quoted(area.sheet)}")
    return named[0], area


def _filled_block(flag: str, sheet: Sheet, area: Area) -> Block:
    """Without the rows and columns that are empty on the whole sheet, which only space a table out."""
    used = sorted(set().union(*(row.columns for row in sheet.rows)).intersection(area.columns))
    rows = [at for at, row in enumerate(sheet.rows) if row.number in area.rows]
    check_size(len(rows), len(used))
    if not any(any(sheet.rows[at].across(used)) for at in rows):
        raise InputError(flag, f"{area} is empty")
    return labelled_block(sheet, Extent(rows, used, []))


def _line(flag: str, block: Block) -> tuple[Amounts, Names]:
    rows, columns, sheet = block.rows, block.columns, block.sheet
    if len(rows) > 1 and len(columns) > 1:
        raise InputError(flag, "must be one row or one column")
    spots = [(row, column) for row in rows for column in columns]
    before = [[sign_of(row.at(column - 1)) for row, column in spots]] if len(columns) == 1 else []
    if len(rows) == 1:
        before.append([sign_of(sheet.row(row.number - 1).at(column)) for row, column in spots])
    names = block.row_names(rows) if len(rows) > 1 else block.column_names(columns) if len(columns) > 1 else None
    label = block.row_labels[0] if len(columns) > 1 else block.column_labels[0]
    return Amounts.at(sheet, spots, next(filter(any, before), None), label), names


def _in_order(amounts: Amounts, own: Names, wanted: Names) -> Amounts:
    found = order_among(wanted, len(amounts), own, len(amounts))
    return amounts.arranged(found[0]) if found and found[1] == BY_NAME else amounts
