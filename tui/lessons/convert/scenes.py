"""Scenes of the Convert stage."""

from dataclasses import replace

from engine.model.network import Transshipment
from engine.model.numbers import Rational
from engine.model.problem import Cell
from engine.model.tableau import Line
from engine.stages.convert.steps import Buffered, ConvertStep, EndlessCycle, GivenNetwork, NodesAsLines, NoFlow
from tui.figures.entry import Entry
from tui.figures.scene import Scene
from tui.figures.tableau import TableauView
from tui.lessons.convert.pictures import arc_listing, given_picture, is_tangled
from tui.lessons.tableaux import amount_text, bare_view, marked, with_rims
from tui.words.numbers import num
from tui.words.text import clean, listed
from tui.words.voice import voice_of


def given_network(step: GivenNetwork) -> Scene:
    network, voice = step.network, voice_of(step.tableau)
    limits = ", and any limit in brackets" if any(arc.limit is not None for arc in network.arcs) else ""
    text = "Goods go from the supplies (+) to the demands (−), and may pass through other nodes. Each arc shows its"
    text += f" {voice.cost} for one unit{limits}."
    return Scene("The network", text, arc_listing(network) if is_tangled(network) else given_picture(network))


def no_flow(step: NoFlow) -> Scene:
    return Scene(
        "No plan exists",
        clean(step.cut.describe(step.network)),
        given_picture(step.network, step.cut.nodes, step.cut.arcs),
    )


def endless_cycle(step: EndlessCycle) -> Scene:
    network = step.network
    return Scene("No plan is best", clean(network.why_unbounded()), given_picture(network, arcs=network.endless_cycle))


def nodes_as_lines(step: NodesAsLines) -> Scene:
    network = step.network
    text = "Each node that sends gets a row, each node that receives gets a column, and each arc is a cell."
    if passing := [clean(network.names[node]) for node in sorted(network.passing)]:
        text += f" {listed(passing)} can pass goods on, and so {'gets' if len(passing) == 1 else 'get'} both."
    else:
        text += " No node can pass goods on, so this is an ordinary tableau."
    return Scene("A row to send, a column to receive", text, unbuffered_view(step))


def unbuffered_view(step: ConvertStep) -> TableauView:
    """The nodes' own amounts, with their own cells still blank."""
    network, view = step.network, bare_view(step.tableau, dummies=False)
    rates = view.rates
    view = with_rims(view, lambda line: Entry(num(own_amount(network, line))), "")
    return replace(
        view,
        rates=lambda cell: ("", "") if network.is_own_cell(cell) else rates(cell),
        lit_lines=passing_lines(network),
    )


def node_of(network: Transshipment, line: Line) -> int:
    return (network.rows if line.axis == "row" else network.columns)[line.number]


def own_amount(network: Transshipment, line: Line) -> Rational:
    net = network.net[node_of(network, line)]
    return max(0, net if line.axis == "row" else -net)


def own_cells(network: Transshipment) -> list[Cell]:
    return sorted(network.cell(node, node) for node in network.passing)


def passing_lines(network: Transshipment) -> tuple[Line, ...]:
    return tuple(line for i, j in own_cells(network) for line in (Line("row", i), Line("column", j)))


def buffered(step: Buffered) -> Scene:
    network, tableau, voice = step.network, step.tableau, voice_of(step.tableau)
    buffer, lines = num(network.buffer), passing_lines(network)
    text = "Add a buffer, as much as could ever pass through, to the row and the column of each such node."
    text += " The node's own cell, at 0 a unit, holds whatever does not pass."
    goods, circling = buffer_parts(network)
    supply_is_all = goods == network.total_supply
    parts = f"total {'supply' if supply_is_all else 'demand'}"
    if circling:
        parts += f" + limits = {num(goods)} + {num(circling)}"
    line = example_line(network)
    side = "supply" if line.axis == "row" else "demand"
    own = own_amount(network, line)
    working = (
        f"buffer = {parts} = {buffer}",
        f"{side} of {voice.name(line)} = {num(own)} + {buffer} = {num(own + network.buffer)}",
    )
    notes = f"{text} So what the rest of its column takes in, the rest of its row must send on."
    if circling:
        notes += " Going round a cycle pays here, so the arcs' limits count toward the buffer too."
    view = marked(bare_view(tableau, dummies=False), dict.fromkeys(own_cells(network), Entry("own", "accent")))
    view = with_rims(view, lambda each: Entry(amount_text(tableau, each), "accent" if each in lines else "plain"))
    return Scene("Add the buffer", text, replace(view, lit_lines=lines), working=working, notes=notes)


def buffer_parts(network: Transshipment) -> tuple[Rational, Rational]:
    """All the goods there are, and what is added for cycles that pay."""
    goods = max(network.total_supply, network.total_demand)
    return goods, network.buffer - goods


def example_line(network: Transshipment) -> Line:
    """A buffered line, with an amount of its own if one has."""
    return max(passing_lines(network), key=lambda line: own_amount(network, line) > 0)
