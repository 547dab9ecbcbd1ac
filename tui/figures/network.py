"""Places, and the routes between them."""

from dataclasses import dataclass
from typing import NamedTuple

from tui.figures.figure import Figure


class Node(NamedTuple):
    """`label` stands beside the name, and is usually an amount."""

    name: str
    label: str = ""
    role: str = "strong"


class Arc(NamedTuple):
    """`tail` and `head` are places in the network's `nodes`."""

    tail: int
    head: int
    label: str = ""
    role: str = "basic"


@dataclass(frozen=True)
class Network(Figure):
    """Goods run from left to right. A node that no arc touches is drawn on the right if it is among the `ends`."""

    nodes: tuple[Node, ...]
    arcs: tuple[Arc, ...]
    ends: frozenset[int] = frozenset()
