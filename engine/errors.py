"""The errors that the engine raises on purpose."""

_TABLES = ("r", "s", "t", "cost", "costs", "lower", "upper", "fixed")


class ProblemError(ValueError):
    """The problem as given is not valid.

    `key` and `index` (counted from 0) locate the fault for a program; the message does so for a person.
    """

    def __init__(self, cause: str, key: str = "", index: tuple[int, ...] = ()) -> None:
        self.cause = cause
        self.key = key
        self.index = index
        super().__init__(f"{self.place}: {cause}" if key else cause)

    @property
    def place(self) -> str:
        words = ("row", "column") if self.key in _TABLES else ("entry",)
        return ", ".join([self.key, *(f"{word} {at + 1}" for word, at in zip(words, self.index, strict=False))])


class CertificateError(ValueError):
    """The certificate does not prove what it claims."""


class NoOptimumError(ValueError):
    """The problem has no optimum to analyse. `status` is "infeasible" or "unbounded"."""

    def __init__(self, status: str, message: str) -> None:
        self.status = status
        super().__init__(message)
