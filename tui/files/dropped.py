"""A file that is dropped on a terminal arrives as a paste of its path, quoted in that terminal's own way."""

import os
import re

_LONGEST_PATH = 4096


def dropped_path(text: str) -> str | None:
    """The path that the paste stands for, or None if it is something else, such as a table or a number.

    A missing file counts if its name could be nothing else, so that the user is told that it is missing.
    """
    text = text.strip()
    if not text or len(text) > _LONGEST_PATH or any(character in text for character in "\n\r\t\0"):
        return None
    spellings = _spellings(text)
    for path in spellings:
        # A bare word in a cell is a name, even if a folder happens to be called so.
        if os.path.isfile(path) or (os.path.isabs(path) and path.strip("/\\") and os.path.isdir(path)):
            return path
    path = spellings[-1]
    has_suffix = re.search(r"\w\.[a-z][a-z0-9]{1,3}$", path, re.IGNORECASE)
    return path if has_suffix and os.path.isabs(path) else None


def _spellings(text: str) -> list[str]:
    """What the text may mean, with the most literal reading first."""
    if text.startswith("file://"):
        from urllib.parse import urlparse
        from urllib.request import url2pathname

        return [url2pathname(urlparse(text).path)]
    # PowerShell puts its call operator before a quoted path.
    bare = text.removeprefix("& ")
    if len(bare) > 1 and bare[0] == bare[-1] and bare[0] in "'\"":
        bare = bare[1:-1].replace("'\\''", "'")
    elif os.sep == "/":
        bare = re.sub(r"\\(.)", r"\1", bare)
    return [os.path.expanduser(path) for path in (text, bare)]
