"""`verify`: check a certificate in exact arithmetic, with no solver and none of the search's code."""

from collections.abc import Mapping
from typing import Any

from engine.errors import CertificateError
from engine.model.problem import Problem


def verify(problem: Problem, certificate: Mapping[str, Any]) -> float:
    """The proved Z, if the certificate's plan is feasible and no plan is better by more than a relative 1e-9.

    Args:
        certificate: What `Solution.certificate` gave, or the same read back from JSON.

    Raises:
        CertificateError: With the first claim that does not hold.

    >>> from engine import solve
    >>> problem = Problem([20, 30], [25, 25], [[4, 6], [5, 3]])
    >>> certificate = solve(problem).certificate()
    >>> verify(problem, certificate)
    180.0
    >>> verify(problem, certificate | {"z": ["179", "0"]})
    Traceback (most recent call last):
    engine.errors.CertificateError: the plan does not have the Z that is claimed
    """
    # The checks load numpy, which the app's launch does without.
    from engine.checker.checks import check

    try:
        return check(problem, certificate)
    except CertificateError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        what = f"{error} is missing" if isinstance(error, KeyError) else "a part has the wrong form"
        raise CertificateError(f"the certificate is malformed: {what}") from error
