"""A problem in the text of a program or a model."""

import re
from dataclasses import replace

from engine import ProblemError
from tui.files.forms import BARE_TABLE
from tui.files.forms.ampl_data import named_parameters, without_comments
from tui.files.forms.named import Named
from tui.files.forms.program_lists import named_lists
from tui.files.forms.roles import read_named
from tui.files.native import native_format, read_native
from tui.files.reading import PROFITS_MINIMISED, Ambiguous, InputError, Reading, ReadOptions
from tui.files.sheet import Sheet, kept_rows
from tui.files.tables import read_sheets

_FORMULAS_UNREAD = (
    "Only the data were read, not the model's formulas: a cost that the model works out from them, or a constraint"
    " beyond the supplies and demands, is not in this problem."
)
_ONLY_TOML = re.compile(r"(?m)^[ \t]*(?:(?:format|words|arcs)[ \t]*=|\[\w+\])")
_ONLY_CODE = re.compile(r"(?m);[ \t]*$|^[^#\n]*\w\(|^\w+\[|^import ")


def read_assignments(text: str, options: ReadOptions) -> Reading:
    """TOML, or else Python, numpy, MATLAB or OPL. A few lists in Python are TOML too."""
    refusal = None
    if native_format(text) and not options.pointed:
        try:
            return Reading(read_native(text, "toml"))
        except InputError as error:
            if _ONLY_TOML.search(text):
                raise
            refusal = error
    try:
        values = named_lists(f"table = {text.lstrip()}" if BARE_TABLE.match(text) else text)
        if len(values) == 1 and values[0].axes == 2 and not values[0].fault and not values[0].labels:
            return _read_lone_table(values[0], options)
        return read_named(values, options, "program text")
    except ProblemError as error:
        raise InputError("", str(error)) from None
    except InputError as error:
        if refusal is None or isinstance(error, Ambiguous) or error.sheets or _ONLY_CODE.search(text):
            raise
        raise refusal from None


def _read_lone_table(table: Named, options: ReadOptions) -> Reading:
    """With no lists beside it, a table is a whole tableau, unless its name says that it holds only costs."""
    rows = (["-" if entry is None else entry for entry in row] for row in table.rows)
    sheet = Sheet(kept_rows(enumerate(rows, 1)), name=table.name)
    if (table.is_called_cost or table.name.lower() in ("r", "c")) and not options.layout and not options.pointed:
        error = InputError(
            table.place, "has no lists of supply and demand beside it; add them, or give --layout assignment"
        )
        error.sheets = (sheet,)
        raise error
    return read_sheets([sheet], options)


def read_ampl(text: str, options: ReadOptions) -> Reading:
    text = without_comments(text)

    def finished(reading: Reading) -> Reading:
        reading = replace(reading, notices=(_FORMULAS_UNREAD, *reading.notices))
        if not re.search(r"(?m)^[ \t]*maximize\b", text):
            return reading
        notices = [notice for notice in reading.notices if notice != PROFITS_MINIMISED]
        notices.append("The model says maximize, so the problem is maximised.")
        return replace(reading, problem=reading.problem.replace(sense="max"), notices=tuple(notices))

    try:
        if not (parameters := named_parameters(text)):
            raise InputError("", "is an AMPL or GLPK model with no data; open the .dat file that goes with it")
        return finished(read_named(parameters, options, "AMPL data"))
    except Ambiguous as error:
        error.readings = {flags: finished(reading) for flags, reading in error.readings.items()}
        raise
    except ProblemError as error:
        raise InputError("", str(error)) from None
