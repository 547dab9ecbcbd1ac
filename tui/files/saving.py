"""Writing files so that a failure never leaves half of one."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from engine import Problem
from tui.files.decoding import decode
from tui.files.native import NATIVE_SUFFIXES, UNFINISHED_KEY
from tui.files.native_writer import json_text, to_json, to_toml, toml_text
from tui.files.reading import InputError, reason
from tui.files.samples import is_bundled


def write_atomically(path: Path, content: bytes | str | Iterable[str], durable: bool = True) -> None:
    """Raises InputError, with the reason, if the file cannot be written; the old file is then untouched."""
    chunks = [content] if isinstance(content, bytes | str) else content
    encoded = (chunk if isinstance(chunk, bytes) else chunk.encode("utf-8", "replace") for chunk in chunks)
    try:
        target = writable_target(path)
        if path.exists() and not path.is_file():
            # A device or a pipe must be written to, not replaced.
            with path.open("wb") as stream:
                stream.writelines(encoded)
        else:
            _replace(target, encoded, durable)
    except OSError as error:
        raise InputError(str(path), f"cannot be written: {reason(error)}") from None


def writable_target(path: Path) -> Path:
    """Where a write to `path` would land. Raises InputError if nothing may be written there."""
    try:
        target = path.resolve()
    except (ValueError, RuntimeError):
        raise InputError(str(path), "is not a usable file name") from None
    if is_bundled(target):
        raise InputError(str(path), "the bundled samples are never overwritten; choose another folder")
    return target


def _replace(path: Path, chunks: Iterable[bytes], durable: bool) -> None:
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    partial = path.with_name(f".{path.name[:40]}.{os.urandom(4).hex()}.part")
    try:
        with partial.open("xb") as stream:
            stream.writelines(chunks)
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        # A new file has no mode to keep, and some drives, such as FAT sticks and network shares, have none at all.
        with contextlib.suppress(OSError, NotImplementedError):
            shutil.copymode(path, partial)
        os.replace(partial, path)
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def check_native_path(path: Path) -> None:
    if path.suffix.lower() not in NATIVE_SUFFIXES:
        raise InputError(str(path), "a problem is saved as .toml or .json")


def save_problem(problem: Problem, path: Path, comments_from: Path | None = None) -> None:
    """The suffix picks TOML or JSON. `comments_from` is the TOML file that the problem was opened from."""
    check_native_path(path)
    is_json = path.suffix.lower() == ".json"
    write_atomically(path, to_json(problem) if is_json else to_toml(problem, _toml_in(comments_from)))


def save_unfinished(record: dict[str, Any], path: Path, comments_from: Path | None = None) -> None:
    """The editor's grid as it was typed, which only the app opens."""
    check_native_path(path)
    data = {"format": 2, UNFINISHED_KEY: True} | record
    is_json = path.suffix.lower() == ".json"
    write_atomically(path, json_text(data) if is_json else toml_text(data, _toml_in(comments_from)))


def _toml_in(path: Path | None) -> str:
    if path and path.suffix.lower() == ".toml":
        with contextlib.suppress(OSError, InputError):
            return decode(path.read_bytes())[0]
    return ""
