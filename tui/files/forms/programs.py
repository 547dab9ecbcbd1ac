"""A problem in the text of a program or a model."""

import re
from dataclasses import replace

from engine import ProblemError
from tui.files.forms.ampl_data import named_parameters, without_comments
from tui.files.forms.program_lists import named_lists
from tui.files.forms.roles import read_named
from tui.files.native import native_format, read_native
from tui.files.reading import Ambiguous, InputError, Reading, ReadOptions

_FORMULAS_UNREAD = (
    "Only the data were read, not the model's formulas: a cost that the model works out from them, or a constraint"
    " beyond the supplies and demands, is not in this problem."
)
_ONLY_TOML = re.compile(r"(?m)^[ \t]*(?:(?:format|words|arcs)[ \t]*=|\[\w+\])")
_ONLY_CODE = re.compile(r"(?m);[ \t]*$|^[^#\n]*\w\(|^import ")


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
        return read_named(named_lists(text), options, "program text")
    except ProblemError as error:
        raise InputError("", str(error)) from None
    except InputError as error:
        if refusal is None or isinstance(error, Ambiguous) or _ONLY_CODE.search(text):
            raise
        raise refusal from None


def read_ampl(text: str, options: ReadOptions) -> Reading:
    text = without_comments(text)

    def finished(reading: Reading) -> Reading:
        reading = replace(reading, notices=(_FORMULAS_UNREAD, *reading.notices))
        if not re.search(r"(?m)^[ \t]*maximize\b", text):
            return reading
        notices = [notice for notice in reading.notices if "--max" not in notice]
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
