"""Which solver a network gets: the compiled one if it can be loaded and the numbers fit, else the exact one."""

from collections.abc import Callable
from functools import cache

from engine.flows.arcs import Arcs, Network
from engine.flows.exact import ExactNetwork
from engine.flows.sifting import SiftingNetwork

SIFT_FROM = 12_000
_SPOKES_A_HUB = 20


@cache
def compiled_solver() -> Callable[..., Network] | None:
    try:
        from engine.flows.compiled import CompiledNetwork
    except (ImportError, OSError):
        return None
    return CompiledNetwork


def network_for(
    arcs: Arcs, check: Callable[[], None], costs_fit: bool = True, spokes: slice = slice(0, 0), steady: bool = False
) -> Network:
    """`check` is called now and then during a slow solve, and may raise to stop it.

    `spokes` is a range of nodes with no arc between them, if the network has a long one. With `steady`, which
    of several cheapest flows is found matters more than speed.
    """
    compiled = compiled_solver()
    if compiled and costs_fit and arcs.fit_compiled:
        count = spokes.stop - spokes.start
        if count >= max(SIFT_FROM, _SPOKES_A_HUB * (len(arcs.supplies) - count)):
            return SiftingNetwork(arcs, spokes, compiled, check)
        return compiled(arcs, steady)
    return ExactNetwork(arcs, check)
