"""The parts are where the user, or a spreadsheet's own model, says that they are."""

from engine.model.problem import check_size
from tui.files.areas import Area
from tui.files.cells import Kind, kind, shown
from tui.files.layouts import Grid, Parts
from tui.files.reading import InputError
from tui.files.sheet import Sheet


def names_beside(sheet: Sheet, area: Area) -> tuple[list[str] | None, list[str] | None]:
    """The names of an area's rows and of its columns, or None where it has none."""
    beside = ([sheet.row(number).at(column) for number in area.rows] for column in reversed(range(area.left)))
    above = ([row.at(column) for column in area.columns] for row in reversed(sheet.rows) if row.number < area.top)
    down, across = (
        next(([*map(shown, line)] for line in lines if set(map(kind, line)) == {Kind.TEXT}), None)
        for lines in (beside, above)
    )
    return down, across


def pointed_parts(sheets: list[Sheet], ranges: dict[str, str]) -> Parts:
    grids = {}
    for key, text in ranges.items():
        try:
            area = Area.parse(text)
            check_size(len(area.rows), len(area.columns))
        except ValueError as error:
            raise InputError("", str(error)) from None
        sheet = next((sheet for sheet in sheets if sheet.name == area.sheet), sheets[0])
        if key in ("supply", "demand"):
            grids[key] = Grid.line(sheet, [(sheet.row(n), column) for n in area.rows for column in area.columns])
        else:
            grids[key] = Grid.of(sheet, list(map(sheet.row, area.rows)), list(area.columns))
            found = names_beside(sheet, area)
    if not {"supply", "demand"} < grids.keys():
        raise InputError("", "give --costs, --supply and --demand together")
    return Parts("pointed", "the ranges given", 99, grids.pop("supply"), grids.pop("demand"), grids, *found)
