"""One view of a page: a figure, some words under it, and items to choose among with the arrows."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from engine.model.problem import Cell
from tui.figures.entry import EMPTY, Entry
from tui.figures.figure import Figure
from tui.figures.listing import Listing
from tui.figures.statement import Clause, Statement
from tui.words.text import width_of

Item = TypeVar("Item")
Row = tuple[Entry, ...]
Job = Callable[[], object]
_HEADER_LINES = 2
_MEASURED_ROWS = 200


class Order(NamedTuple):
    name: str
    key: Callable[[Any], Any] | None = None


class View(Generic[Item]):
    """`chosen` is a place in `items`. It is None until the reader moves, in a view that needs no choice."""

    title = ""
    noun = ""
    orders: Sequence[Order] = ()
    filterable = False

    def __init__(self, chosen: int | None = 0) -> None:
        self.wanted, self.order = "", 0
        # What the screen has for the figure. It may change the words.
        self.width = 0
        self._first_choice = self.chosen = chosen
        self.items = self.matching("")

    def matching(self, wanted: str) -> Sequence[Item]:
        """The items whose names hold this text."""
        raise NotImplementedError

    def figure(self, width: int, height: int) -> Figure:
        raise NotImplementedError

    def words(self) -> list[Entry]:
        """Paragraphs. Where room is short, the last go first."""
        return []

    def cell_of(self, item: Item) -> Cell | None:
        return None

    def next_job(self) -> Job | None:
        """Work to do in the background before the view is complete."""
        return None

    def ask(self) -> None:
        """Enter: work out the chosen item, in a view that waits to be asked."""

    @property
    def item(self) -> Item | None:
        return None if self.chosen is None or not self.items else self.items[self.chosen]

    @property
    def cursor(self) -> Cell | None:
        return None if self.item is None else self.cell_of(self.item)

    @property
    def position(self) -> str:
        if self.chosen is None or not self.items:
            return ""
        return f"{self.noun} {self.chosen + 1}/{len(self.items)}"

    def move(self, way: int) -> None:
        place = (-1 if self.chosen is None else self.chosen) + way
        self.chosen = self._first_choice if place < 0 or not self.items else min(place, len(self.items) - 1)

    def point_at(self, cell: Cell | None) -> None:
        if cell is not None:
            self.chosen = next((k for k, item in enumerate(self.items) if self.cell_of(item) == cell), self.chosen)

    def arrange(self, wanted: str, order: int) -> None:
        """A new filter or order starts at the top. When a filter is cleared, the chosen item stays chosen."""
        kept = self.item if self.wanted and not wanted else None
        self.wanted, self.order = wanted, order
        items = self.matching(wanted.strip().casefold())
        key = self.orders[order].key if self.orders else None
        self.items = sorted(items, key=key) if key else items
        self.chosen = 0 if wanted else self._first_choice
        if kept is not None and kept in self.items:
            self.chosen = self.items.index(kept)


class ListView(View[Item]):
    """Only the rows in sight are made, so a list may be as long as a plan can be."""

    labels = 2
    filterable = True

    def __init__(self) -> None:
        super().__init__()
        self._top = 0
        self._widths: list[int] = []

    @property
    def names_are_cut(self) -> bool:
        header = self._steady(self.header(), [])
        return sum(width_of(title) + 1 for title, _ in header) + 1 > self.width

    def header(self) -> Row:
        raise NotImplementedError

    def row(self, item: Item) -> Row:
        """It may be short, while the rest is being worked out."""
        raise NotImplementedError

    def figure(self, width: int, height: int) -> Figure:
        if not self.items:
            return Statement((Clause("", "Nothing matches." if self.wanted else "There is nothing to list.", "muted"),))
        room, chosen = max(1, height - _HEADER_LINES), self.chosen or 0
        self._top = max(0, min(self._top, chosen, len(self.items) - room), chosen - room + 1)
        header = self.header()
        rows = [self._filled(item, len(header)) for item in self.items[self._top : self._top + room]]
        return Listing(self._steady(header, rows), tuple(rows), chosen=chosen - self._top, labels=self.labels)

    def _filled(self, item: Item, count: int) -> Row:
        row = self.row(item)
        return row + (EMPTY,) * (count - len(row))

    def _steady(self, header: Row, rows: list[Row]) -> Row:
        """The header is padded to the widest entries seen, so that the columns stay still as the list scrolls.

        A column of numbers gets one space more, since its title may be two words.
        """
        if len(self._widths) != len(header):
            self._widths = [0] * len(header)
            rows = rows + [self._filled(item, len(header)) for item in self.items[:_MEASURED_ROWS]]
        padded = []
        for k, (title, role) in enumerate(header):
            self._widths[k] = max([self._widths[k], *(width_of(row[k].text) for row in rows)])
            padded.append(
                Entry(title.ljust(self._widths[k]) if k < self.labels else " " + title.rjust(self._widths[k]), role)
            )
        return tuple(padded)
