"""What the app remembers between runs: the theme, recent files, and drafts that were never saved."""

import contextlib
import json
import os
import sys
from pathlib import Path
from typing import IO, Any

from tui.files.reading import InputError
from tui.files.saving import write_atomically

_RECENT = 6


def _folder() -> Path:
    if chosen := os.environ.get("MOREFORLESS_HOME"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_state_path("moreforless", appauthor=False)


def _read(path: Path) -> dict[str, Any]:
    try:
        data = json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


def _write(path: Path, data: dict[str, Any]) -> bool:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, json.dumps(data), durable=False)
    except (OSError, InputError):
        return False
    return True


class Memory:
    """A folder that cannot be written costs only these conveniences, never the work on screen."""

    def __init__(self) -> None:
        self._folder = _folder()
        self._settings = self._folder / "settings.json"
        self._draft = self._folder / f"draft-{os.urandom(8).hex()}.json"
        self._lock: IO[bytes] | None = None

    def recall(self, key: str) -> Any:
        """What was remembered, or None. Anyone can edit the file, so the caller checks what comes back."""
        return _read(self._settings).get(key)

    def remember(self, key: str, value: Any) -> None:
        """`value` is anything that JSON can hold."""
        _write(self._settings, _read(self._settings) | {key: value})

    @property
    def theme(self) -> str:
        return str(self.recall("theme") or "")

    @property
    def recent(self) -> list[str]:
        paths = self.recall("recent")
        if not isinstance(paths, list):
            return []
        return [path for path in paths if isinstance(path, str) and os.path.isfile(path)]

    def remember_file(self, path: Path) -> None:
        recent = list(dict.fromkeys([str(path), *self.recent]))[:_RECENT]
        self.remember("recent", recent)

    def keep_draft(self, data: dict[str, Any]) -> bool:
        kept = _write(self._draft, data)
        with contextlib.suppress(OSError):
            self._lock = self._lock or _claim(self._draft)
        return kept

    def release_draft(self) -> None:
        """Let the next launch offer this run's draft."""
        if self._lock:
            self._lock.close()
        self._lock = None

    def drop_draft(self, path: Path | None = None) -> None:
        if path is None:
            self.release_draft()
        for suffix in (".json", ".lock"):
            with contextlib.suppress(OSError):
                (path or self._draft).with_suffix(suffix).unlink()

    def abandoned_drafts(self) -> list[tuple[Path, dict[str, Any]]]:
        """Drafts left by runs that have ended, newest first."""
        try:
            paths = sorted(self._folder.glob("draft-*.json"), key=os.path.getmtime, reverse=True)
        except OSError:
            return []
        return [(path, _read(path)) for path in paths if path != self._draft and not _still_running(path)]


def _claim(draft: Path) -> IO[bytes] | None:
    """Lock the file that marks a draft as in use; None if a running app holds it.

    The system frees a lock the moment its process dies, whereas a process number can linger or be reused.
    Windows has no such call, so there every draft is offered.
    """
    lock = draft.with_suffix(".lock").open("ab")
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            lock.close()
            return None
    return lock


def _still_running(draft: Path) -> bool:
    try:
        lock = _claim(draft)
    except OSError:
        return False
    if lock:
        lock.close()
    return lock is None
