"""A small table with its plot, drawn in characters."""

from dataclasses import replace

from tui.draw.canvas import Canvas
from tui.draw.geometry import Box
from tui.draw.plot import draw_plot
from tui.figures.listing import Listing
from tui.words.text import width_of


def column_widths(listing: Listing) -> list[int]:
    return [max(width_of(entry.text) for entry in column) for column in zip(listing.header, *listing.rows, strict=True)]


def listing_width(listing: Listing) -> int:
    return sum(column_widths(listing)) + 2 * len(listing.header)


def draw_listing(canvas: Canvas, listing: Listing, box: Box) -> None:
    if listing_width(listing) > box.width and listing.chosen is None:
        header, *rows = zip(listing.header, *listing.rows, strict=True)
        listing = min(listing, replace(listing, header=header, rows=tuple(rows)), key=listing_width)
    widths = column_widths(listing)
    gap = max(1, min(5, (box.width - sum(widths) - 2) // (len(widths) - 1)))
    total = sum(widths) + gap * (len(widths) - 1) + 2
    left = box.x + max(0, box.width - total) // 2
    canvas.put(left, box.y + 1, "─" * total, "grid")
    for number, row in enumerate((listing.header, *listing.rows[: max(0, box.height - 2)])):
        y, x = box.y + number + bool(number), left + 1 + widths[0]
        canvas.put(left + 1, y, *row[0])
        for entry, width in zip(row[1:], widths[1:], strict=True):
            x += gap + width
            canvas.right(x, y, *entry)
        if number - 1 == listing.chosen:
            canvas.put(left, y, "▸", "accent")
            canvas.light(left, y, total)
    used = len(listing.rows) + 3
    if listing.plot:
        draw_plot(canvas, listing.plot, Box(box.x, box.y + used, box.width, box.height - used))
