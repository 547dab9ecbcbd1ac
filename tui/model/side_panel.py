"""What a wide terminal shows beside the tableau. While practising, it must not give the next moves away."""

from engine.stages.paradox.result import Paradox
from tui.figures.entry import Entry
from tui.figures.plot import Marker, Plot, Series
from tui.lessons.catalogue import scene_of
from tui.model.walker import Walker

_MOST_POINTS = 60


def nearby_titles(walker: Walker, count: int) -> tuple[int, list[Entry]]:
    """A page of the list of steps, and the index of its first."""
    steps = walker.timeline.steps
    first = walker.index // max(1, count) * count
    end = min(first + count, walker.index + 1 if walker.tally else len(steps))
    return first, [
        Entry(f"{at + 1:>3} {scene_of(steps[at]).title}", "plain" if steps[at].stage == walker.step.stage else "faint")
        for at in range(first, end)
    ]


def side_plot(walker: Walker) -> Plot | None:
    """Z by pivot; in the Paradox stage, Z against flow."""
    step = walker.step
    if step.stage == "paradox":
        paradox: Paradox | None = getattr(walker.timeline.steps[-1], "paradox", None)
        if not (paradox and paradox.curve and step.plan) or hasattr(step, "paradox"):
            return None
        here = Marker(float(step.plan.flow), float(step.plan.z), "●", "accent")
        return Plot("flow", "Z", (Series(paradox.curve, "basic"),), (here,))
    moves = walker.timeline.moves[:]
    made = sum(index <= walker.index for index, _ in moves)
    points = [(float(k), z) for k, (_, z) in enumerate(moves[:made] if walker.tally else moves)]
    if not made or len(points) < 2:
        return None
    stride = 1 + len(points) // _MOST_POINTS
    ahead, behind = ((*part[::stride], part[-1]) for part in (points[made - 1 :], points[:made]))
    series = Series(ahead, "faint", dashed=True), Series(behind, "basic")
    return Plot("pivot", "Z", series, (Marker(*behind[-1], "●", "accent"),), whole_x=True)
