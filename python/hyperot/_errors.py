"""What can go wrong. A file that cannot be read or written raises `OSError`."""

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._solution import Solution


class HyperotError(Exception):
    """The base of this package's exceptions."""


class InputError(HyperotError, ValueError):
    """The input cannot be used. `row` is the row at fault, from 0, if there is one."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row


class NumericalError(HyperotError, RuntimeError):
    """The input is sound, but the computation stopped before it had a result."""


class ConvergenceError(NumericalError):
    """Newton's method stopped short of the tolerance. `solution` is the best state found."""

    def __init__(self, solution: "Solution") -> None:
        super().__init__(solution)
        self.solution = solution

    def __str__(self) -> str:
        return (
            "not converged: the largest relative mass error is "
            f"{self.solution.max_relative_error:.3e} after {self.solution.nit} steps"
        )


class InputWarning(UserWarning):
    """Something in the input was ignored, merged or repaired."""


def warn(messages: Iterable[str], depth: int) -> None:
    """Warns at the user's line, which lies `depth` calls above the caller."""
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=depth + 2)
