"""The plans met so far, and the best plan among them and their mixtures."""

import bisect
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from engine.solver.linear.oracle import Number, Vertex
from engine.solver.search.cuts import root


class Mixture(NamedTuple):
    """A plan on the straight line between two corners (or one corner twice), with its Z, S and T."""

    z: Number
    s: Number
    t: Number
    first: Vertex
    second: Vertex


def best_between(first: Vertex, second: Vertex) -> Mixture:
    """The better end, or the point between them where the slope of Z is 0."""
    dr, ds, dt = second.r - first.r, second.s - first.s, second.t - first.t
    options = [Mixture(end.r + end.s / end.t, end.s, end.t, end, end) for end in (first, second)]
    if dr and dt and (square := (dt * first.s - ds * first.t) / dr) > 0:
        share = (cut_short(root(square)) - first.t) / dt
        if 0 < share < 1:
            ends = (first.r, second.r), (first.s, second.s), (first.t, second.t)
            r, s, t = ((1 - share) * start + share * end for start, end in ends)
            options.append(Mixture(r + s / t, s, t, first, second))
    return min(options, key=lambda option: option.z)


def cut_short(value: Number) -> Number:
    """A Fraction cut to about 200 bits, so that sizes do not compound from one cut to the next."""
    if isinstance(value, float) or value.denominator.bit_length() <= 200:
        return value
    unit = Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length() - 200)
    return round(value / unit) * unit


class Hull:
    """At a level θ each corner is a point (T, R + S/θ); mixtures of corners fill in their convex hull."""

    def __init__(self) -> None:
        self.corners: list[Vertex] = []
        self._seen: set[tuple[Number, Number, Number]] = set()

    def add(self, corner: Vertex) -> bool:
        """False if a plan with these totals is known already."""
        if (totals := (corner.r, corner.s, corner.t)) in self._seen:
            return False
        self._seen.add(totals)
        bisect.insort(self.corners, corner, key=lambda vertex: vertex.t)
        return True

    def across(self, level: Number) -> tuple[Number, Vertex, Vertex] | None:
        """The lower hull's height at the level and the corners on each side; None beyond the corners."""
        if not self.corners or not self.corners[0].t <= level <= self.corners[-1].t:
            return None
        chain = self._lower_chain(level)
        for (x0, y0, left), (x1, y1, right) in pairwise(chain):
            if level <= x1:
                return y0 + (y1 - y0) * (level - x0) / (x1 - x0), left, right
        _, height, corner = chain[0]
        return height, corner, corner

    def _lower_chain(self, level: Number) -> list[tuple[Number, Number, Vertex]]:
        """Going right, a point is dropped once the next one shows that it lies on or above the line past it."""
        chain: list[tuple[Number, Number, Vertex]] = []
        for corner in self.corners:
            x, y = corner.t, corner.r + corner.s / level
            if chain and chain[-1][0] == x:
                if chain[-1][1] <= y:
                    continue
                chain.pop()
            while len(chain) > 1:
                x0, y0, _ = chain[-2]
                x1, y1, _ = chain[-1]
                if (y1 - y0) * (x - x0) < (y - y0) * (x1 - x0):
                    break
                chain.pop()
            chain.append((x, y, corner))
        return chain

    def slope_to_clear(self, level: Number, height: Number, wanted: Number) -> Number:
        """The slope nearest `wanted` at which a line through (level, height) passes under every corner."""
        for corner in self.corners:
            reach = level - corner.t
            rise = height - corner.r - corner.s / level
            if reach and rise > wanted * reach:
                wanted = rise / reach
        return wanted
