"""Titled parts: r, s and t as blocks or sheets, with the rims on a block or in parts of their own."""

from collections.abc import Iterator
from dataclasses import replace

from tui.files.cells import Kind, is_value, kind, shown
from tui.files.layouts import Grid, Parts
from tui.files.layouts.frame import Frame, find_frame
from tui.files.layouts.tableau import tableau_offers
from tui.files.reading import InputError
from tui.files.sheet import Row, Sheet
from tui.files.words import rate_word, rim_word

Sections = dict[str, Sheet]
_STRENGTH = 10


def part_word(cell: str) -> str | None:
    rim, score = rim_word(cell)
    return rate_word(cell) or (rim if score == 2 else None)


def block_offers(sheet: Sheet, decimal: str) -> Iterator[Parts]:
    sections = _side_by_side(sheet) or _stacked(sheet)
    if {"s", "t"} <= sections.keys() or {"r", "supply", "demand"} <= sections.keys():
        yield from section_offers(sections, decimal, "blocks")
    elif titled := [key for key in "st" if key in sections and "r" in sections]:
        place = sheet.place(sections[titled[0]].rows[0])
        raise InputError(place, f"there is a block titled {titled[0]}, but s and t go together")


def _side_by_side(sheet: Sheet) -> Sections:
    for at, row in enumerate(sheet.rows[:10]):
        titles = [(rate_word(row.cells[column]), column) for column in row.columns[:4]]
        if [key for key, _ in titles] in (["r", "s", "t"], ["s", "t"]) and titles[1][1] - titles[0][1] > 1:
            ends = [column for _, column in titles[1:]] + [None]
            return {
                str(key): replace(
                    sheet, rows=[part for r in sheet.rows[at + 1 :] if (part := _slice(r, start, end)).filled]
                )
                for (key, start), end in zip(titles, ends, strict=True)
            }
    return {}


def _slice(row: Row, start: int, end: int | None) -> Row:
    return Row(row.number, [""] * start + row.cells[start:end])


def _stacked(sheet: Sheet) -> Sections:
    firsts = [(row, next(filter(None, row.cells))) for row in sheet.rows]
    titles = [(row, part_word(first)) for row, first in firsts]
    # A header can begin with "Supply" too, but then names follow it.
    lone = {
        key for row, key in titles if key in ("supply", "demand") and Kind.TEXT not in set(map(kind, row.filled[1:]))
    }
    rims_apart = len(lone) == 2 and not any(
        key == "supply" and row.columns[0] > 1 and not row.has_values for row, key in titles
    )
    parts: dict[str, list[Row]] = {"": []}
    current = block = ""
    for row, key in titles:
        if key in ("supply", "demand") and rims_apart:
            parts.setdefault(key, []).append(_slice(row, row.columns[0] + 1, None))
            current = block if row.has_values else key
        elif key in ("r", "s", "t") and key not in parts and (not row.has_values or rim_word(row.filled[-1])[0]):
            current = block = key
            parts[key] = [row] if len(row.filled) > 1 else []
        else:
            parts[current].append(row)
            if current != block and sum(map(is_value, row.cells)) > 1:
                current = block
    if "r" not in parts and any(row.has_values and len(row.filled) > 2 - rims_apart for row in parts[""]):
        parts["r"] = parts[""]
    return {
        key: replace(sheet, rows=rows) for key, rows in parts.items() if key and any(row.has_values for row in rows)
    }


def section_offers(sections: Sections, decimal: str, where: str) -> Iterator[Parts]:
    frames = {key: find_frame(part, part.rows) for key, part in sections.items() if key in ("r", "s", "t")}
    titles = f"{where} titled {', '.join(sections)}"
    if {"supply", "demand"} <= sections.keys():
        supply, demand = (_amounts(sections[key]) for key in ("supply", "demand"))
        offers = [Parts("blocks", titles, _STRENGTH, supply, demand, {})]
    else:
        largest = max(frames, key=lambda key: len(frames[key].rows) + len(frames[key].columns))
        offers = [
            replace(parts, description=f"{titles}, {parts.description}", strength=parts.strength + _STRENGTH)
            for parts in tableau_offers(sections[largest], decimal)
        ]
        if not offers:
            raise InputError(sections[largest].place(frames[largest].rows[0]), "no block has supplies and demands")
    strongest = max(parts.strength for parts in offers)
    for parts in offers:
        if parts.strength == strongest:
            for key, frame in frames.items():
                parts = _with_block(parts, key, frame, decimal)
            yield replace(
                parts,
                name="blocks" if len(offers) == 1 else parts.name,
                rates={key: parts.rates[key] for key in frames},
            )


def _amounts(part: Sheet) -> Grid:
    """The numbers in reading order. A name may stand first in a row, but anything else there is a misprint."""
    spots = [
        (row, column)
        for row in part.rows
        if row.has_values
        for column in row.columns
        if column != row.columns[0] or kind(row.cells[column]) is not Kind.TEXT or len(row.filled) > 2
    ]
    return Grid.line(part, spots)


def _with_block(parts: Parts, key: str, frame: Frame, decimal: str) -> Parts:
    sheet, shape = frame.sheet, (parts.supply.shape[1], parts.demand.shape[1])
    place = sheet.place(frame.rows[0])
    bare = next((f for f in (frame, frame.numbered()) if f and (len(f.rows), len(f.columns)) == shape), None)
    if bare:
        grid, names = (
            Grid.of(sheet, bare.rows, bare.columns),
            (bare.row_names(bare.rows), bare.column_names(bare.columns)),
        )
    else:
        fitting = [own for own in tableau_offers(sheet, decimal, sheet.rows) if own.rates["r"].shape == shape]
        own = max(fitting, key=lambda own: (own.name == parts.name, own.strength), default=None)
        if own is None:
            size = f"{len(frame.rows)}×{len(frame.columns)}"
            raise InputError(place, f"block {key} is {size}, but there are {shape[0]} supplies and {shape[1]} demands")
        if (own.supply.cells, own.demand.cells) != (parts.supply.cells, parts.demand.cells):
            raise InputError(place, f"the supplies and demands of block {key} differ from another block's")
        grid, names = own.rates["r"], (own.sources, own.destinations)
    for mine, known in zip(names, (parts.sources, parts.destinations), strict=True):
        if mine and known and mine != known and sorted(mine) == sorted(known):
            raise InputError(
                place, f"block {key} lists {', '.join(map(shown, mine[:4]))} in another order than the other blocks"
            )
    rates = parts.rates | {key: grid}
    return replace(parts, rates=rates, sources=parts.sources or names[0], destinations=parts.destinations or names[1])
