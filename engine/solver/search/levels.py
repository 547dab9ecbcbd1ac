"""The search over levels of T: cut where the bound is lowest, until the bound meets the best plan."""

import bisect
import math
from fractions import Fraction
from itertools import pairwise

from engine.solver.linear.oracle import Number, Oracle, Vertex
from engine.solver.region import Region
from engine.solver.search.cuts import Cut, lowest_bound, root
from engine.solver.search.hull import Hull, Mixture, best_between, cut_short
from engine.solver.watch import Progress, Watch

TOLERANCE = Fraction(1, 10**9)
# The tolerance is relative to |Z|, or to this when Z is smaller still.
LEAST_SCALE = Fraction(1, 10**30)
_MOST_FLOAT_CUTS = 400


class Imprecise(Exception):
    """Floats cannot close the gap."""


def allowed_gap(z: Number) -> Number:
    return TOLERANCE * max(abs(z), LEAST_SCALE)


def level_range(region: Region) -> tuple[float, float]:
    """Levels a little outside every plan's T, found without a solve."""
    t = region.rates("t")
    return 0.99 * float(t.min()) * float(region.flow[0]), 1.01 * float(t.max()) * float(region.flow[1])


class LevelSearch:
    """Everything here is signed for minimising. With a `cutoff`, the search may stop once no plan can beat it."""

    def __init__(self, oracle: Oracle, watch: Watch, cutoff: Number | None = None) -> None:
        self._oracle, self._watch = oracle, watch
        self._number: Number = Fraction if oracle.exact else float
        self._cutoff = None if cutoff is None else self._number(cutoff)
        self.hull = Hull()
        self.best: Mixture | None = None
        self.cuts: list[Cut] = []
        self.history: list[Cut] = []
        self.solves = 0

    @property
    def _found(self) -> Mixture:
        assert self.best is not None
        return self.best

    @property
    def _to_beat(self) -> Number:
        return self._found.z if self._cutoff is None else min(self._found.z, self._cutoff)

    @property
    def _slack(self) -> Number:
        """Half the tolerance; the other half covers the rounding in the search's own figures."""
        return self._number(allowed_gap(self._to_beat)) / 2

    def run(self) -> None:
        region = self._oracle.region
        low, high = map(self._number, level_range(region))
        self._meet((low + high) / 2, self._number(0))
        self._descend()
        lift = abs(self._found.s / self._found.t) / 4
        for level in (low, high, cut_short(self._found.t)):
            self._cut(level, lift)
        while True:
            bound, place, left, right = min(
                ((*lowest_bound(left, right), left, right) for left, right in pairwise(self.cuts)), key=lambda x: x[0]
            )
            self._report(bound)
            if (gap := self._to_beat - bound) <= self._slack:
                break
            self._cut(self._next_level(left.level, place, right.level), gap)
        self._descend()

    def _report(self, bound: Number | None) -> None:
        if self._watch.progress:
            sign = self._oracle.region.problem.sign
            self._watch.progress(Progress(sign * float(self._found.z), None if bound is None else sign * float(bound)))

    def _next_level(self, low: Number, place: Number, high: Number) -> Number:
        if not self._oracle.exact and (high - low < 1e-11 * high or len(self.cuts) > _MOST_FLOAT_CUTS):
            raise Imprecise
        if high > 100 * low:
            return cut_short(root(low * high))
        margin = (high - low) / 20
        return cut_short(min(max(place, low + margin), high - margin))

    def _meet(self, level: Number, slope: Number) -> tuple[Vertex, bool]:
        if self.best:
            self._watch.check()
        corner = self._oracle.solve((1, 1 / level, -slope))
        self.solves += 1
        if new := self.hull.add(corner):
            self._consider(corner, corner)
        return corner, new

    def _consider(self, first: Vertex, second: Vertex) -> None:
        mixture = best_between(first, second)
        if self.best is None or mixture.z < self.best.z:
            self.best = mixture

    def _height(self, level: Number) -> Number:
        """The least Z known at this level."""
        if across := self.hull.across(level):
            self._consider(*across[1:])
            return across[0]
        return math.inf

    def _descend(self) -> None:
        """Follow the slope of Z from the best plan until no corner in use is downhill."""
        while True:
            before = self._found
            corner, _ = self._meet(before.t, cut_short(before.s / before.t**2))
            for end in (before.first, before.second):
                self._consider(end, corner)
            self._height(self._found.t)
            if not self.cuts:
                self._report(None)
            if before.z - self._found.z <= self._slack / 1000:
                return

    def _cut(self, level: Number, gap: Number) -> None:
        """The flattest cut that clears the best Z here by a margin: a flat cut stays high far from its level."""
        while True:
            room = self._height(level) - self._to_beat
            lift = min(room / 2, gap)
            aim, enough = self._to_beat + lift - self._slack / 8, self._to_beat + lift / 2 - self._slack / 4
            slope = cut_short(self.hull.slope_to_clear(level, aim, self._found.s / (self._found.t * level)))
            corner, new = self._meet(level, slope)
            if new and corner.r + corner.s / level + slope * (level - corner.t) < enough:
                continue
            cut = Cut(level, slope, self._oracle.prove())
            if cut.at(level) >= enough or not self._oracle.widen():
                break
        if cut.at(level) < self._to_beat - self._slack:
            raise Imprecise
        bisect.insort(self.cuts, cut, key=lambda known: known.level)
        self.history.append(cut)
