"""Which solver a network gets: the compiled one if it can be loaded and the numbers fit, else the exact one."""

from collections.abc import Callable
from functools import cache

from engine.flows.arcs import Arcs, Network
from engine.flows.exact import ExactNetwork


@cache
def compiled_solver() -> Callable[[Arcs], Network] | None:
    try:
        from engine.flows.compiled import CompiledNetwork
    except (ImportError, OSError):
        return None
    return CompiledNetwork


def network_for(arcs: Arcs, check: Callable[[], None], costs_fit: bool = True) -> Network:
    """`check` is called now and then during a slow solve, and may raise to stop it."""
    compiled = compiled_solver()
    if compiled and costs_fit and arcs.fit_compiled:
        return compiled(arcs)
    return ExactNetwork(arcs, check)
