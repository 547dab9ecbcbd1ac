"""A walk as a document. Every format draws from the same scenes as the screen."""

import importlib
from collections.abc import Iterable, Iterator

from engine import Problem, Step
from tui.export.handout import Handout

# Each format's name, module, usual suffix and description.
FORMATS = {
    "html": ("html", ".html", "HTML: one file that steps with the arrow keys"),
    "markdown": ("markdown", ".md", "Markdown notes"),
    "latex": ("latex", ".tex", "LaTeX article"),
    "beamer": ("latex", ".tex", "Beamer slides"),
    "text": ("plain_text", ".txt", "Plain text"),
    "jsonl": ("records", ".jsonl", "JSON lines, for programs"),
}


def format_for(suffix: str) -> str:
    suffix = {".htm": ".html", ".markdown": ".md"}.get(suffix.lower(), suffix.lower())
    return next((name for name, (_, usual, _) in FORMATS.items() if usual == suffix), "text")


def export_steps(
    name: str, problem: Problem, steps: Iterable[Step], method: str, stage: str | None = None
) -> Iterator[str]:
    """The document in pieces, so that a long walk is never held whole."""
    module = importlib.import_module(f"{__name__}.{FORMATS[name][0]}")
    pieces: Iterator[str] = getattr(module, f"to_{name}")(Handout(problem, steps, method, stage))
    return pieces
