"""What the `paradox` command prints under its summary."""

from collections.abc import Iterator

from engine import Paradox
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.words.numbers import num
from tui.words.results import route_rows
from tui.words.text import NO_BREAK, listed
from tui.words.voice import Voice

_MOST_LINES = 12
_IMMUNITY = {
    True: "The table is immune: no supplies and demands at all give a saving.",
    False: "The table is not immune: some supplies and demands give a saving.",
}


def details(paradox: Paradox) -> Iterator[str | Listing]:
    """Paragraphs, and matrix M if it is small enough to read."""
    problem, voice = paradox.problem, Voice(paradox.problem)
    if paradox.best and paradox.exists:
        routes = (f"{name}: {amount}".replace(" ", NO_BREAK) for name, amount in route_rows(problem, paradox.best))
        yield f"The best plan ships {', '.join(routes)}."
    if max(problem.shape) <= _MOST_LINES:
        header = Entry("M"), *map(Entry, voice.columns[:-1])
        rows = (
            (Entry(name), *(Entry("–" if value is None else num(value)) for value in row))
            for name, row in zip(voice.rows, paradox.M, strict=False)
        )
        yield Listing(header, tuple(rows))
    if paradox.inside_edge:
        yield "The optimum lies inside an edge, so M belongs to a corner plan beside it."
    if paradox.largest_lambda:
        limits = (
            f"{voice.cell(cell)} ({'any λ' if limit is None else f'λ up to {num(limit)}'})"
            for cell, limit in paradox.largest_lambda.items()
        )
        yield f"M is {voice.negative} at {listed(limits, _MOST_LINES)}."
    if paradox.immune is not None:
        yield _IMMUNITY[paradox.immune]
