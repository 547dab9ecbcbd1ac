"""What a label means: whether it heads amounts, titles a table, or names a place."""

import re
from functools import lru_cache

from tui.files.vocabulary import (
    CAPACITY,
    CLOSED,
    COST,
    DEMAND,
    DISTANCE,
    FILLERS,
    FIXED,
    FROM,
    LEAST,
    LIMIT_WORDS,
    MOST,
    MOVED,
    OF_ROUTES,
    OF_WORKING_OUT,
    PLACES,
    PLAN,
    PROFIT,
    RECEIVERS,
    REMARKS,
    RIM_WORDS,
    SENDERS,
    SERIAL,
    SPARE,
    SUMMARIES,
    SUMS,
    SUPPLY,
    TO,
    WORKING,
    split_words,
)

# Each name of a tall table is asked about several times.
_MOST_LABELS = 1 << 18


@lru_cache(maxsize=_MOST_LABELS)
def words_of(cell: object) -> tuple[str, ...]:
    """Lower-case words without accents, leaving out anything in brackets, such as a unit."""
    if not isinstance(cell, str) or len(cell) > 100:
        return ()
    return split_words(re.sub(r"[(\[].*?[)\]]", " ", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", cell)))


def _core(cell: object) -> list[str]:
    return [word for word in words_of(cell) if word not in FILLERS]


@lru_cache(maxsize=_MOST_LABELS)
def rim_word(cell: object) -> tuple[str | None, int]:
    """ "supply" or "demand" if the cell labels one, with 2 for the bare word and 1 for a phrase that holds it."""
    if RIM_WORDS.isdisjoint(words_of(cell)):
        return None, 0
    words = [word for word in _core(cell) if not re.fullmatch("(19|20)[0-9]{2}", word)]
    supply, demand = not SUPPLY.isdisjoint(words), not DEMAND.isdisjoint(words)
    if supply == demand or len(words) > 4 or not COST.isdisjoint(words) or re.search("[0-9]", "".join(words)):
        return None, 0
    return "supply" if supply else "demand", 2 if len(words) == 1 else 1


def is_total(cell: object) -> bool:
    words = words_of(cell)
    return len(words) == 1 and words[0] in SUMS


def has_total(cell: object) -> bool:
    return not SUMS.isdisjoint(words_of(cell))


@lru_cache(maxsize=_MOST_LABELS)
def is_worked_out(cell: object) -> bool:
    """Whether the label is of a sum or a remainder: "Total", "Received", "Capacity used", "Slack"."""
    words = set(words_of(cell))
    if words.isdisjoint(OF_WORKING_OUT):
        return False
    if rim_word(cell)[0]:
        return len(words) > 1 and bool(words & (MOVED | SPARE) - {"in"})
    if words in ({"in"}, {"met"}, {"left"}):
        return False
    only_such_words = words <= MOVED | SPARE | PLAN | FILLERS
    return bool(words & SUMS) or (only_such_words and bool(words & (MOVED | SPARE))) or "objective" in words


def summary_word(cell: str) -> str | None:
    """Which figure of the other lines the label may stand for: "Cheapest" is their "least"."""
    return next((figure for figure, words in SUMMARIES.items() if not words.isdisjoint(words_of(cell))), None)


def is_edge_label(label: str) -> bool:
    """Whether the label is of amounts or totals, and so no name."""
    return bool(rim_word(label)[0]) or is_worked_out(label)


def limit_word(cell: object) -> str | None:
    """ "lower" or "upper" if the label is of the least or the most that a line may carry: "Min demand"."""
    if LIMIT_WORDS.isdisjoint(words_of(cell)):
        return None
    words = set(_core(cell)) - SUPPLY - DEMAND - PLAN - {"at", "bound"}
    if words & LEAST and words <= LEAST | {"limit"}:
        return "lower"
    return "upper" if words and words <= MOST else None


def is_serial(cell: object) -> bool:
    """Whether the heading is of numbers that only tell rows apart: "No.", "Plant ID", "Unnamed: 0"."""
    words = set(words_of(cell))
    if cell in ("#", "№"):
        return True
    return bool(words & SERIAL - {"s", "n", "0"}) and words <= SERIAL | SENDERS | RECEIVERS | PLACES | FROM | TO


def are_like_codes(first: str, second: str) -> bool:
    """Whether two headings are short codes of one kind. Beside SE, NO is Norway and not a number."""
    return len(first) == len(second) and all(text.isalpha() and text.isupper() for text in (first, second))


def asks_for_a_maximum(cell: str) -> bool:
    """Such as "Maximise the total"."""
    return any(word.startswith(("maximiz", "maximis", "maximier", "максимиз")) for word in words_of(cell))


def is_closed(cell: str) -> bool:
    """Whether a route's status says that it cannot be used."""
    return len(words := words_of(cell)) == 1 and words[0] in CLOSED


def is_remark(cell: str) -> bool:
    """Whether the label is of a row or column of words that name nothing."""
    words = set(words_of(cell))
    return bool(words) and words <= REMARKS


def is_caption(cell: str) -> bool:
    """Whether the text says what kind of names follow: "From", "Plant", "Source \\ Destination"."""
    words = set(words_of(cell))
    return "\\" in cell or (bool(words) and words <= FROM | TO | SENDERS | RECEIVERS | PLACES)


def title_word(cell: object) -> str | None:
    """What a block of this title holds, or a column of a list of routes.

    One of the problem's keys; "profit" or "distance", which can stand for r; "plan"; or "working".
    """
    core = _core(cell)
    words = set(core)
    if core in (["r"], ["s"], ["t"]) and not {"total", "per"} & set(words_of(cell)):
        return core[0]
    if layer := _layer_word(words):
        return layer
    for vocabulary, meaning in ((WORKING, "working"), (PROFIT, "profit"), (COST, "r"), (DISTANCE, "distance")):
        if words & vocabulary:
            return meaning
    if words_of(cell) in (("per", "unit"), ("rate",), ("rates",), ("unit", "rate")):
        return "r"
    return rim_word(cell)[0] or ("plan" if words & PLAN else None)


def rate_word(cell: object) -> str | None:
    word = title_word(cell)
    return word if word in ("r", "s", "t") else None


def _layer_word(words: set[str]) -> str | None:
    """Every word must belong, since "Minimum cost" and "A fixed charge problem" title no layer."""
    if words & FIXED and words <= FIXED | COST | OF_ROUTES | {"charge", "charges"}:
        return "fixed"
    if words & LEAST and words <= LEAST | OF_ROUTES | {"limit", "limits"}:
        return "lower"
    of_routes = words & MOST or (words & CAPACITY and words & OF_ROUTES)
    return "upper" if of_routes and words <= MOST | CAPACITY | OF_ROUTES else None


def is_capacity(cell: object) -> bool:
    """The one word that may mean a supply or a route's limit."""
    words = set(_core(cell)) - MOST
    return bool(words) and words <= CAPACITY


def end_word(cell: object) -> tuple[str | None, int]:
    """ "source", "destination" or "either" for a heading over names, with 2 if it can mean nothing else."""
    words = set(_core(cell))
    if not words or not words <= FROM | TO | SENDERS | RECEIVERS | PLACES | SERIAL | {
        "supply",
        "demand",
        "point",
    }:
        return None, 0
    if words & {"supply", "demand"}:
        names_a_place = bool(words & (PLACES | {"point"}))
        return (("source" if "supply" in words else "destination"), 2) if names_a_place else (None, 0)
    for vocabulary, end, score in (
        (FROM, "source", 2),
        (TO, "destination", 2),
        (SENDERS, "source", 1),
        (RECEIVERS, "destination", 1),
        (PLACES, "either", 1),
    ):
        if words & vocabulary:
            return end, score
    return None, 0


def net_sign(cell: object) -> int:
    """For a heading over the nodes of a network: 1 if its numbers are supplies, −1 if demands, else 0."""
    words = set(words_of(cell))
    if words & SUPPLY or words & {"balance", "rhs"} or words in ({"net"}, {"b"}):
        return 1
    return -1 if words & DEMAND else 0


def column_word(cell: object) -> str | None:
    """What a column of a list of routes holds, where the heading leaves no doubt."""
    end, score = end_word(cell)
    word = end if score == 2 else title_word(cell)
    return word if word not in ("profit", "distance", "plan", "working") else None


def is_routes_header(cells: list[str]) -> bool:
    """By its words alone: "from", "to" and a rate anywhere, or a short header that begins "plant market"."""
    found = set(map(column_word, cells[:50]))
    if {"source", "destination"} <= found:
        return bool(found & {"r", "s", "t"})
    begins_with_ends = [end_word(cell)[0] for cell in cells[:2]] == ["source", "destination"]
    return begins_with_ends and len(cells) in (3, 5) and title_word(cells[2]) in ("r", "profit", "distance")
