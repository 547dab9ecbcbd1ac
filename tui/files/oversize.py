"""Refusing a huge table from its counts of rows and columns alone, before any cell is read."""

from engine.model.problem import MAX_CELLS
from tui.files.refusal import InputError

# A list of routes is narrow, and has a row for each route.
_WIDEST_LIST = 20
# In a tableau, the names and the amounts take a line on each side.
_RIMS = 2


def check_table_size(rows: int, columns: int, place: str = "") -> None:
    if columns > _WIDEST_LIST and (rows - _RIMS) * (columns - _RIMS) > MAX_CELLS:
        raise InputError(
            place, f"has a table of {rows:,} rows and {columns:,} columns; the limit is {MAX_CELLS:,} routes"
        )
