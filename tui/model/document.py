"""The problem that is open, where it came from, and whether it has been saved."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engine import Problem
from tui.files.reading import Reading
from tui.files.samples import is_bundled
from tui.files.saving import NATIVE_SUFFIXES
from tui.model.editor.draft import Draft


@dataclass
class Document:
    """`draft` holds edits that are not yet a problem. `stored` is the problem as it is in the `origin` file."""

    problem: Problem | None = None
    stored: Problem | None = None
    origin: Path | None = None
    imported: bool = False
    draft: Draft | None = None

    @classmethod
    def of(cls, reading: Reading) -> "Document":
        problem = reading.problem
        return cls(problem, problem if reading.path else None, reading.path, bool(reading.layout))

    @classmethod
    def from_saved(cls, data: dict[str, Any]) -> "Document | None":
        draft, origin = Draft.from_saved(data), data.get("origin")
        path = Path(origin) if isinstance(origin, str) else None
        return cls(None, None, path, bool(data.get("imported")), draft) if draft else None

    def saved(self) -> dict[str, Any]:
        return self.as_draft().saved() | {"origin": self.origin and str(self.origin), "imported": self.imported}

    @property
    def unsaved(self) -> bool:
        return self.draft is not None or (self.problem is not self.stored and self.problem != self.stored)

    @property
    def own_file(self) -> Path | None:
        """Where Ctrl+S writes without asking: never a bundled sample or an imported table."""
        path = self.origin
        return (
            path
            if path and not self.imported and path.suffix.lower() in NATIVE_SUFFIXES and not is_bundled(path)
            else None
        )

    @property
    def stem(self) -> str:
        return self.origin.stem if self.origin else "problem"

    @property
    def title(self) -> str:
        name = self.draft.at((0, 0)) if self.draft else self.problem.name if self.problem else ""
        return name or (self.origin.name if self.origin else "Untitled problem")

    def as_draft(self) -> Draft:
        return self.draft or (Draft.of(self.problem) if self.problem else Draft.blank())
