"""One sheet taken apart: its settings, its list of routes if it has one, and the blocks on the rest."""

from dataclasses import replace

from engine.model.numbers import quoted
from tui.files.cells import Kind, kind, token
from tui.files.layouts.panel import Panel, panels_of
from tui.files.layouts.records import Records, split_records
from tui.files.layouts.route_header import find_header, with_a_header
from tui.files.layouts.trimming import find_blocks, with_letters_as_names, with_numbers_as_headings
from tui.files.refusal import InputError
from tui.files.sheet import Row, Sheet
from tui.files.units import shared_suffix, with_known_unit
from tui.files.words import asks_for_a_maximum, words_of

# Only a table that someone typed has words of its own for units, or headings that stand apart.
_MOST_TYPED_ROWS = 2000


class Page:
    """`fault` is why it could not be taken apart; another sheet may still hold the problem."""

    def __init__(self, sheet: Sheet) -> None:
        self.settings: dict[str, str] = {}
        rows = [row for row in sheet.rows if not self._take_setting(row)]
        if len(rows) <= _MOST_TYPED_ROWS:
            rows = _with_known_units(with_letters_as_names(list(map(with_numbers_as_headings, rows))))
        rows = with_a_header(rows)
        self.sheet = replace(sheet, rows=rows)
        self.records: Records | None = None
        self.panels: list[Panel] = []
        self.fault: InputError | None = None
        try:
            rest = self.sheet
            if header := find_header(self.sheet):
                self.records, rest = split_records(self.sheet, header)
            self.panels = panels_of(find_blocks(rest))
        except InputError as error:
            self.fault = error

    @property
    def weight(self) -> tuple[bool, int]:
        """How likely it is to be the sheet that was meant, when none can be read."""
        numbers = sum(row.has_values for row in self.sheet.rows)
        return self.records is not None or any(panel.is_a_table for panel in self.panels), numbers

    @property
    def maximum_notice(self) -> str:
        """A title or a note that speaks of maximising does not set the sense, so the user is told."""
        if "sense" in self.settings or len(self.sheet.rows) > _MOST_TYPED_ROWS:
            return ""
        said = next(filter(asks_for_a_maximum, (row.filled[0] for row in self.sheet.rows if len(row.cells) < 50)), "")
        return said and f"The sheet says {quoted(said)}, but only --max or a row sense,max maximises."

    def _take_setting(self, row: Row) -> bool:
        """Rows such as "flow 31", "s0 100" and "sense max"."""
        if len(row.cells) >= 50 or len(row.cells) - row.cells.count("") > 2:
            return False
        cells = row.filled
        key = " ".join(words_of(cells[0])).removeprefix("total ")
        words = [word for cell in cells for word in words_of(cell)]
        is_constant = cells[0].rstrip(" :=") in ("s0", "t0", "s₀", "t₀")
        if len(cells) == 2 and (key == "flow" or is_constant) and token(cells[1]).number:
            self.settings[key] = cells[1].lstrip("= ")
        elif len(words) == 2 and words[0] in ("sense", "objective") and words[1][:3] in ("min", "max"):
            self.settings["sense"] = words[1][:3]
        else:
            return False
        return True


def _with_known_units(rows: list[Row]) -> list[Row]:
    suffix = shared_suffix({cell for row in rows for cell in row.cells[: row.plain_end[0]] if kind(cell) is Kind.TEXT})
    if not suffix:
        return rows
    return [replace(row, cells=[with_known_unit(cell, suffix) for cell in row.cells]) for row in rows]
