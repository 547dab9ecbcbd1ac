"""The one way in: a path, a sample's name, standard input or pasted text, to a Reading."""

import os
import re
import sys
from dataclasses import replace
from pathlib import Path

from tui.files.decoding import decode, plain_newlines
from tui.files.native import native_format, read_native
from tui.files.reading import MAX_BYTES, Ambiguous, InputError, Reading, ReadOptions, check_bytes, reason
from tui.files.samples import sample_paths

_DEFAULTS = ReadOptions()


def load(source: str, options: ReadOptions = _DEFAULTS) -> Reading:
    """A file wins over a sample of the same name. Raises InputError."""
    path = None if source == "-" else Path(os.path.expanduser(source))
    if path and not os.path.isfile(path):
        path = sample_paths().get(source, path)
    try:
        data = read_file(path) if path else sys.stdin.buffer.read(MAX_BYTES + 1) if sys.stdin else b""
        return replace(read_bytes(data, path.suffix.lower() if path else "", options), path=path and path.absolute())
    except InputError as error:
        if isinstance(error, Ambiguous):
            error.readings = {
                flags: replace(found, path=path and path.absolute()) for flags, found in error.readings.items()
            }
        raise error.within(source if path else "standard input") from None


def read_file(path: Path) -> bytes:
    try:
        check_bytes(path.stat().st_size)
        with path.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except FileNotFoundError:
        hint = ", and no sample of that name (`moreforless samples` lists them)" * (not path.suffix)
        raise InputError("", f"there is no such file{hint}") from None
    except OSError as error:
        raise InputError("", f"cannot be read: {reason(error)}") from None
    except ValueError:
        raise InputError("", "is not a usable file name") from None


def read_bytes(data: bytes, suffix: str = "", options: ReadOptions = _DEFAULTS) -> Reading:
    check_bytes(len(data))
    if data.startswith(b"PK\3\4"):
        from tui.files.tables import read_sheets
        from tui.files.workbooks import read_workbook

        return read_sheets(read_workbook(data), options)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("", "is an old .xls workbook, or a workbook with a password; save it as .xlsx or .csv")
    text, notices = decode(data, options.encoding)
    reading = read_text(text, suffix, options)
    return replace(reading, notices=notices + reading.notices)


def read_text(text: str, suffix: str = "", options: ReadOptions = _DEFAULTS) -> Reading:
    text = plain_newlines(text).lstrip("\ufeff")
    if "```" in text[:100]:
        # Copied with its Markdown fence.
        text = re.sub(r"(?m)^```\w*[ \t]*$", "", text)
    if not text or text.isspace():
        raise InputError("", "is empty")
    if kind := native_format(text) or (suffix[1:] if suffix in (".toml", ".json") else None):
        return Reading(read_native(text, kind))
    from tui.files.splitting import split_text
    from tui.files.tables import read_sheets

    return read_sheets([split_text(text)], options)
