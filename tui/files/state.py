"""What the app remembers between runs: the theme, recent files, and drafts that were never saved."""

import contextlib
import json
import os
from pathlib import Path
from typing import Any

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
        self._draft = self._folder / f"draft-{os.getpid()}-{os.urandom(4).hex()}.json"

    @property
    def theme(self) -> str:
        return str(_read(self._settings).get("theme", ""))

    def remember_theme(self, name: str) -> None:
        _write(self._settings, _read(self._settings) | {"theme": name})

    @property
    def recent(self) -> list[str]:
        paths = _read(self._settings).get("recent")
        return (
            [path for path in paths if isinstance(path, str) and os.path.isfile(path)]
            if isinstance(paths, list)
            else []
        )

    def remember_file(self, path: Path) -> None:
        recent = list(dict.fromkeys([str(path), *self.recent]))[:_RECENT]
        _write(self._settings, _read(self._settings) | {"recent": recent})

    def keep_draft(self, data: dict[str, Any]) -> bool:
        return _write(self._draft, data)

    def drop_draft(self, path: Path | None = None) -> None:
        with contextlib.suppress(OSError):
            (path or self._draft).unlink()

    def abandoned_drafts(self) -> list[tuple[Path, dict[str, Any]]]:
        """Drafts left by runs that have ended, newest first."""
        try:
            paths = sorted(self._folder.glob("draft-*.json"), key=os.path.getmtime, reverse=True)
        except OSError:
            return []
        return [(path, _read(path)) for path in paths if path != self._draft and not _still_running(path)]


def _still_running(draft: Path) -> bool:
    # On Windows signal 0 is Ctrl+C, so there every draft is offered.
    try:
        if os.name != "posix" or (owner := int(draft.name.split("-")[1])) == os.getpid():
            return False
        os.kill(owner, 0)
    except (OSError, ValueError, OverflowError):
        return False
    return True
