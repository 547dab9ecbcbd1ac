"""A search's progress in words."""

from engine.solver.watch import Progress
from tui.words.numbers import decimal


def progress_line(progress: Progress) -> str:
    bound = "" if progress.bound is None else f", bound {decimal(progress.bound)}, gap {progress.gap:.1e}"
    return f"best Z {decimal(progress.z)}{bound}"
