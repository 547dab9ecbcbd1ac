"""Running an integer solver so that it can be watched and stopped.

Compiled code does not hear Ctrl+C. It therefore runs in a thread of its own and notes its progress on a `Run`, while
the caller's thread waits, reports, and minds the clock.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from engine.solver.charges.program import Program
from engine.solver.region import Floats
from engine.solver.watch import Stopped

_POLL_SECONDS = 0.1
# On a very large problem a solver can be deaf for minutes. All that it has found is on the run, so it can be left.
_PATIENCE_SECONDS = 0.5


@dataclass
class Run:
    """`values` are the variables of the best solution so far, worth `value`; none can be under `bound`.

    A `careful` run gives up speed for steadier arithmetic. A solver stops when it next sees `cancelled`.
    """

    program: Program
    careful: bool = False
    cancelled: bool = False
    outcome: Literal["optimal", "infeasible", "stopped", "failed"] = "stopped"
    values: Floats | None = None
    value: float = math.inf
    bound: float = -math.inf


def watched(solver: Callable[[Run], None], run: Run, tick: Callable[[], None]) -> None:
    """Calls `tick` while the solver works. If that raises Stopped, or on Ctrl+C, the run is left as it stands."""
    done = threading.Event()
    errors: list[Exception] = []

    def work() -> None:
        try:
            solver(run)
        except Exception as error:
            errors.append(error)
        finally:
            done.set()

    try:
        threading.Thread(target=work, name="integer solver", daemon=True).start()
        while not done.wait(_POLL_SECONDS):
            tick()
    except (Stopped, KeyboardInterrupt):
        pass
    finally:
        run.cancelled = True
        done.wait(_PATIENCE_SECONDS)
    if errors:
        raise errors[0]
