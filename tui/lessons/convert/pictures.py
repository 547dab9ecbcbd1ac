"""A transshipment network as a figure."""

from collections.abc import Collection, Iterable

from engine import Plan
from engine.model.network import Arc, Transshipment
from tui.figures import network as figure
from tui.figures.entry import Entry
from tui.figures.layers import layers_of
from tui.figures.listing import Listing
from tui.words.numbers import num
from tui.words.text import clean

_MOST_CLEAR_LINKS = 14


def given_picture(network: Transshipment, nodes: Collection[int] = (), arcs: Collection[Arc] = ()) -> figure.Network:
    """Every arc with its cost and its limit. The `nodes` and `arcs` named are marked as at fault."""
    drawn = (figure.Arc(arc.tail, arc.head, _terms(arc), "bad" if arc in arcs else "plain") for arc in network.arcs)
    return _picture(network, drawn, nodes)


def is_tangled(network: Transshipment) -> bool:
    """Whether so many arcs cross that a terminal's picture of them would be hard to follow."""
    return len(network.arcs) > _MOST_CLEAR_LINKS or len(layers_of(given_picture(network)).links) > _MOST_CLEAR_LINKS


def arc_listing(network: Transshipment) -> Listing:
    names = [clean(name) for name in network.names]
    leaving: list[list[str]] = [[] for _ in names]
    for arc in network.arcs:
        leaving[arc.tail].append(f"{names[arc.head]} {_terms(arc)}")
    rows = tuple(
        (Entry(node.name, "strong"), Entry(", ".join(arcs)), Entry(node.label))
        for node, arcs in zip(given_picture(network).nodes, leaving, strict=True)
    )
    return Listing((Entry("node"), Entry("its arcs lead to"), Entry("amount")), rows, labels=2)


def flow_picture(network: Transshipment, plan: Plan) -> figure.Network:
    """The loaded arcs with what they carry."""
    return _picture(network, (figure.Arc(arc.tail, arc.head, num(amount)) for arc, amount in network.flows(plan)))


def _terms(arc: Arc) -> str:
    return num(arc.cost) if arc.limit is None else f"{num(arc.cost)} (≤{num(arc.limit)})"


def _picture(network: Transshipment, arcs: Iterable[figure.Arc], marked: Collection[int] = ()) -> figure.Network:
    nodes = tuple(
        figure.Node(
            clean(name), f"+{num(net)}" if net > 0 else num(net) if net else "", "bad" if k in marked else "strong"
        )
        for k, (name, net) in enumerate(zip(network.names, network.net, strict=True))
    )
    return figure.Network(nodes, tuple(arcs), frozenset(k for k, net in enumerate(network.net) if net < 0))
