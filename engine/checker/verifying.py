"""`verify`: check a certificate in exact arithmetic, with no solver and none of the search's code.

docs/certificates.md gives the argument that each check rests on. All of it is signed for minimising.
"""

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from itertools import compress
from typing import Any

from engine.errors import CertificateError
from engine.model.problem import Problem

_TOLERANCE, _LEAST_SCALE = Fraction(1, 10**9), Fraction(1, 10**30)
# (a, b) stands for a + b·√c, with one c for the whole certificate.
Pair = tuple[Fraction, Fraction]


def verify(problem: Problem, certificate: Mapping[str, Any]) -> float:
    """Return the proved Z if the certificate's plan is optimal to a relative 1e-9; else raise CertificateError."""
    try:
        return _Check(problem, certificate).run()
    except CertificateError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        what = f"{error} is missing" if isinstance(error, KeyError) else "a part has the wrong form"
        raise CertificateError(f"the certificate is malformed: {what}") from error


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise CertificateError(otherwise)


def _number(text: str) -> Fraction:
    _require(re.fullmatch(r"-?[0-9]+(/[0-9]+)?", text), f'"{text[:40]}" is not a whole number or a fraction')
    return Fraction(text)


class _Check:
    def __init__(self, problem: Problem, certificate: Mapping[str, Any]) -> None:
        _require(certificate["certificate"] == 1, "this release reads certificates of format 1 only")
        _require(certificate["problem"] == problem.fingerprint(), "the certificate was made for another problem")
        self.problem, self.data = problem, certificate
        self.c, self.cap = _number(certificate["root_of"]), _number(certificate["flow_cap"])
        _require(self.c >= 0, "root_of is negative")
        given = problem.tables
        self.unit = math.lcm(*(table.denominator for table in given.values()))
        self.r, self.s, self.t = (
            [[int((x or 0) * factor) for x in row] for row in given[key]]
            if key in given
            else [[0] * len(problem.demand)] * len(problem.supply)
            for key, factor in (("r", problem.sign * self.unit), ("s", problem.sign * self.unit), ("t", self.unit))
        )
        self.rows, self.columns = (
            [(0 if kind == "<=" else x, self.cap if kind == ">=" else x) for kind, x in zip(kinds, side, strict=True)]
            for kinds, side in zip(problem.relations, (problem.supply, problem.demand), strict=True)
        )
        sides = self.rows, self.columns
        self.flow = (
            max(problem.flow or 0, *(sum(low for low, _ in side) for side in sides)),
            min(problem.flow or self.cap, *(sum(high for _, high in side) for side in sides)),
        )

    def run(self) -> float:
        z = self._plan_value()
        root = Fraction(math.isqrt(int(self.c * 4**400)), 2**400)
        above, below = (z[0] + z[1] * (root + Fraction(way * z[1] > 0, 2**400)) for way in (1, -1))
        goal = above - _TOLERANCE * max(min(abs(above), abs(below)), _LEAST_SCALE)
        self._check_flow_cap(goal)
        if self.problem.linear:
            self._check_linear(goal)
        else:
            self._check_intervals(goal)
        return float(self.problem.sign * above)

    def _sign(self, a: Any, b: Any) -> int:
        size = a * a - b * b * self.c
        if a * b < 0 and size == 0:
            return 0
        leader = a if size >= 0 else b
        return int(leader > 0) - int(leader < 0)

    def _plan_value(self) -> Pair:
        """Check that the plan is feasible and has the Z that is claimed."""
        problem, (m, n) = self.problem, self.problem.shape
        sums = [[Fraction(0)] * 2 for _ in range(m + n + 4)]
        for i, j, written in self.data["plan"]:
            amount = [_number(written[0]), _number(written[1])]
            _require(0 <= i < m and 0 <= j < n and problem.open[i][j], "the plan uses a route that is not open")
            _require(self._sign(*amount) >= 0, "the plan ships a negative amount")
            for at, rate in ((i, 1), (m + j, 1), (-4, 1), (-3, self.r[i][j]), (-2, self.s[i][j]), (-1, self.t[i][j])):
                sums[at] = [total + rate * part for total, part in zip(sums[at], amount, strict=True)]
        names = (*problem.sources, *problem.destinations, "the total flow")
        for name, (a, b), (low, high) in zip(names, sums, (*self.rows, *self.columns, self.flow), strict=False):
            _require(self._sign(a - low, b) >= 0 >= self._sign(a - high, b), f"the plan is infeasible at {name}")
        z = _number(self.data["z"][0]) * problem.sign, _number(self.data["z"][1]) * problem.sign
        r, s, t = sums[-3], sums[-2], [Fraction(1), Fraction(0)] if problem.linear else sums[-1]
        a, b = z[0] - r[0] / self.unit, z[1] - r[1] / self.unit
        residue = a * t[0] + b * t[1] * self.c - s[0], a * t[1] + b * t[0] - s[1]
        _require(self._sign(*residue) == 0, "the plan does not have the Z that is claimed")
        return z

    def _floor(self, proof: Mapping[str, Any], name: str, s_weight: Fraction, t_weight: Fraction) -> Fraction:
        """The floor of R + s_weight·S + t_weight·T that the duals really give, if it is at least the one claimed."""
        price, v = _number(proof["flow_price"]), [_number(text) for text in proof["v"]]
        scale = math.lcm(*(x.denominator for x in (price, s_weight, t_weight, *v)))
        ws, wt = int(s_weight * scale), int(t_weight * scale)
        rim = [int((x + price) * scale * self.unit) for x in v]
        u = []
        for usable, *rates in zip(self.problem.open, self.r, self.s, self.t, strict=True):
            reduced = [r * scale + s * ws + t * wt - vj for r, s, t, vj in zip(*rates, rim, strict=True)]
            u.append(Fraction(min(compress(reduced, usable), default=0), scale * self.unit))
        terms = zip((*u, *v, price), (*self.rows, *self.columns, self.flow), strict=True)
        floor = Fraction(sum(min(dual * low, dual * high) for dual, (low, high) in terms))
        _require(floor >= _number(proof["floor"]), f"the floor of {name} is higher than its duals prove")
        return floor

    def _check_linear(self, goal: Fraction) -> None:
        (cut,) = self.data["cuts"]
        floor = self._floor(cut, "the cut", Fraction(0), Fraction(0))
        amounts = (*self.problem.supply, *self.problem.demand, self.problem.flow or 1)
        step = Fraction(1, self.unit * math.lcm(*(x.denominator for x in amounts)))
        _require(math.ceil(floor / step) * step >= goal, "the duals leave room for a better plan")

    def _check_intervals(self, goal: Fraction) -> None:
        cuts = {}
        for number, cut in enumerate(self.data["cuts"], 1):
            level, slope = _number(cut["level"]), _number(cut["slope"])
            _require(level > 0, f"the level of cut {number} is not positive")
            cuts[level] = self._floor(cut, f"cut {number}", 1 / level, -slope), slope
        rates = [t for row, usable in zip(self.t, self.problem.open, strict=True) for t in compress(row, usable)]
        covered, needed = (Fraction(pick(rates) * x, self.unit) for pick, x in zip((min, max), self.flow, strict=True))
        _require(self.data["intervals"], "no interval covers T")
        for written in self.data["intervals"]:
            low, high = map(_number, written)
            name = f"the interval from T = {float(low):.10g} to {float(high):.10g}"
            _require(low <= covered, f"an interval is missing after T = {float(covered):.10g}")
            _require(low < high and low in cuts and high in cuts, f"{name} lacks a cut at an end")
            _require(_stays_above(low, *cuts[low], high, *cuts[high], goal), f"{name} leaves room for a better plan")
            covered = max(covered, high)
        _require(covered >= needed, f"an interval is missing after T = {float(covered):.10g}")

    def _check_flow_cap(self, goal: Fraction) -> None:
        """Plans that ship more than the cap must not be better."""
        problem, cap_too_low = self.problem, "flow_cap leaves out plans that may be better"
        rows, columns = problem.relations
        ample = sum(problem.supply) + sum(problem.demand)
        _require(self.cap >= (problem.flow or ample), cap_too_low)
        if problem.flow is not None or ">=" not in rows or ">=" not in columns:
            return
        routes = [(i, j) for i, row in enumerate(problem.open) for j, usable in enumerate(row) if usable]
        endless = [(i, j) for i, j in routes if rows[i] == columns[j] == ">="]
        _require(all(self.r[i][j] >= 0 for i, j in endless), "Z has no bound")
        if problem.linear:
            return
        if dear := [self.r[i][j] for i, j in endless if self.r[i][j]]:
            gain = ample * min(0, *(self.r[i][j] for i, j in routes))
            ratio = min(Fraction(self.s[i][j], self.t[i][j]) for i, j in routes)
            _require(Fraction(gain + (self.cap - ample) * min(dear), self.unit) + ratio >= goal, cap_too_low)
        if free := [Fraction(self.s[i][j], self.t[i][j]) for i, j in endless if not self.r[i][j]]:
            least_r = self._floor(self.data["least_r"], "least_r", Fraction(0), Fraction(0))
            _require(least_r + min(free) >= goal, "flooding a route with r = 0 may give a better plan")


def _stays_above(
    low: Fraction, c1: Fraction, slope1: Fraction, high: Fraction, c2: Fraction, slope2: Fraction, goal: Fraction
) -> bool:
    """Whether two cuts' blend is at least `goal` from T = low to high. Times T·(high − low), it is a quadratic."""
    a = slope2 * high - slope1 * low
    b = c2 * high - c1 * low + (slope1 - slope2) * low * high - goal * (high - low)
    c = (c1 - c2) * low * high
    places = [low, high] + [t for t in ([-b / (2 * a)] if a > 0 else []) if low < t < high]
    return all(a * t * t + b * t + c >= 0 for t in places)
