"""Which problems the Hungarian method can solve."""

from engine.model.numbers import spell
from engine.model.problem import Problem


def is_assignment(problem: Problem) -> bool:
    return not why_not_assignment(problem)


def why_not_assignment(problem: Problem) -> str:
    """An empty text for an assignment problem. In an oblong one, lines of the longer side may be left over."""
    if not problem.objective.plain:
        return "the Hungarian method needs plain costs, with no ratio and no fixed charges"
    pairs = min(problem.shape)
    for names, amounts in ((problem.sources, problem.supply), (problem.destinations, problem.demand)):
        for name, amount in zip(names, amounts, strict=True):
            if amount != 1:
                return f"the Hungarian method needs every amount to be 1, but {name} has {spell(amount)}"
    if problem.network or problem.bounded:
        return "the Hungarian method takes no network, and no bounds on routes"
    if problem.flow not in (None, pairs) or not _pairs_off_the_shorter_side(problem):
        return "the Hungarian method pairs off every line of the shorter side, and these amounts ask for something else"
    return ""


def _pairs_off_the_shorter_side(problem: Problem) -> bool:
    shorter, longer = sorted(problem.limits, key=len)
    if any(high is None for _, high in shorter + longer):
        return False
    if len(shorter) == len(longer):
        return any(all(low == 1 for low, _ in side) for side in (shorter, longer))
    return all(low == 1 for low, _ in shorter) and all(low == 0 for low, _ in longer)
