"""The Convert stage: the network as given, its nodes as lines, and the buffer."""

from collections.abc import Generator

from engine.model.network_obstacle import find_cut
from engine.model.problem import Problem
from engine.model.tableau import Tableau
from engine.stages.convert.steps import Buffered, EndlessCycle, GivenNetwork, NodesAsLines, NoFlow
from engine.stages.step import Step


def convert(problem: Problem) -> Generator[Step, None, bool]:
    """Returns whether there is a best plan to look for. The problem must have come from a network."""
    tableau, network = Tableau(problem), problem.network
    assert network is not None
    yield GivenNetwork(tableau, None, network)
    if cut := find_cut(network):
        yield NoFlow(tableau, None, network, cut)
        return False
    if network.endless_cycle:
        yield EndlessCycle(tableau, None, network)
        return False
    yield NodesAsLines(tableau, None, network)
    if network.passing:
        yield Buffered(tableau, None, network)
    return True
