"""Progress on standard error, once a solve has run long enough to need it."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from tui.commands.output import tell, wants_ascii

_QUIET_SECONDS = 0.5
_SECONDS_BETWEEN_LINES = 2


@contextmanager
def progress(ascii_only: bool = False) -> Iterator[Callable[[str], None]]:
    """Gives a function to call with the latest news. A terminal shows it in place, and is left clean."""
    began = time.monotonic()
    due = began + _QUIET_SECONDS
    update: Callable[[str], None] | None = None
    with ExitStack() as shown:

        def say(news: str) -> None:
            nonlocal due, update
            now = time.monotonic()
            if now < due:
                return
            if sys.stderr.isatty():
                update = update or shown.enter_context(_live(began, ascii_only or wants_ascii()))
                update(news)
            else:
                due = now + _SECONDS_BETWEEN_LINES
                tell(f"{now - began:.1f} s: {news}")

        yield say


@contextmanager
def _live(began: float, ascii_only: bool) -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    from tui.draw.glyphs import ascii_words

    columns = (
        SpinnerColumn("line" if ascii_only else "dots"),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False, get_time=time.monotonic
    ) as live:
        task = live.add_task("", total=None)
        live.tasks[0].start_time = began
        yield lambda news: live.update(task, description=ascii_words(news) if ascii_only else news)
