"""Writing the search's cuts down as a certificate. Every number is exact, as the text of a fraction."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

from engine.model.surd import Exact, Surd
from engine.solver.linear.oracle import Number, Proof
from engine.solver.optimum import Optimum

FORMAT = 1


def write_certificate(found: Optimum, least_r: Proof | None) -> dict[str, Any]:
    problem, z = found.region.problem, found.plan.z
    cuts = sorted(found.cuts, key=lambda cut: cut.level)
    irrational = [x for x in found.plan.amounts.values() if isinstance(x, Surd)]
    return {
        "certificate": FORMAT,
        "problem": problem.fingerprint(),
        "root_of": str(irrational[0].c if irrational else 0),
        "z": _pair(z),
        "plan": [[i, j, _pair(amount)] for (i, j), amount in found.plan.amounts.items()],
        "flow_cap": _text(found.region.cap),
        "cuts": [{"level": _text(cut.level), "slope": _text(cut.slope), **_proof(cut.proof)} for cut in cuts],
        "intervals": [[_text(low.level), _text(high.level)] for low, high in pairwise(cuts)],
        "least_r": least_r and _proof(least_r),
    }


def _proof(proof: Proof) -> dict[str, Any]:
    return {"floor": _text(proof.floor), "flow_price": _text(proof.flow_price), "v": [_text(v) for v in proof.v]}


def _text(value: Number) -> str:
    return str(Fraction(value))


def _pair(value: Exact) -> list[str]:
    return [str(value.a), str(value.b)] if isinstance(value, Surd) else [str(value), "0"]
