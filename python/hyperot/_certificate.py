"""Certificates: what interval arithmetic proves of a result, to any number of digits."""

import json
from dataclasses import dataclass, field, fields
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _arrays, _native
from ._arrays import PathLike
from ._errors import InputError
from ._solution import Solution

Exact: TypeAlias = tuple[Fraction, Fraction]
#: A lower and an upper bound: `Fraction`s if digits were asked for.
Interval: TypeAlias = tuple[float, float] | Exact
#: The intervals of two Poincaré coordinates.
Rectangle: TypeAlias = tuple[Exact, Exact]

_MOST_DIGITS = 10_000


@dataclass(frozen=True, kw_only=True)
class Certificate:
    """What interval arithmetic proves of a result. It is true if the result is certified.

    With `digits`, the intervals hold the exact solution of the problem, which for a transport is
    the optimal diagram. Heights and coordinates are then at most `10**-digits` wide, and all else
    is so relatively. What does not apply is `None`.
    """

    certified: bool
    reason: str | None
    """Why it is not certified."""
    mass_error_bound: float | None
    """A bound on the relative error of every cell's mass."""
    height_error_bound: float | None
    """A bound on the distance of every height from the true solution's."""
    cost: Interval | None
    """Holds the optimal cost, or that of a diagram; without `digits`, the stored cost too."""
    site: int | None = None
    """The site to which `reason` points."""
    centroid_error_bound: float | None = None
    """A bound on the error of every coordinate of a stored centroid."""
    tolerance: float | None = None
    """That of the solve, which is proved to be met."""
    recorded_group_moved: float | None = None
    """`Surface.moved`, as the result records it. This alone is not proved."""
    optimal_cost: Interval | None = field(default=None, repr=False)
    masses: tuple[Interval, ...] | None = field(default=None, repr=False)
    """The true mass of each stored cell; with `digits`, of each cell of the exact solution."""
    heights: tuple[Interval, ...] | None = field(default=None, repr=False)
    """The optimal heights, with their sum at zero."""

    digits: int | None = None
    """The digits that were asked for. All that follows needs them."""
    rounded_targets: bool | None = None
    """Whether the problem is that of the stored targets, since no exact masses are known."""
    measure: Exact | None = field(default=None, repr=False)
    costs: tuple[Exact, ...] | None = field(default=None, repr=False)
    """Each cell's part of the cost."""
    centroids: tuple[Rectangle | None, ...] | None = field(default=None, repr=False)
    corners: tuple[tuple[Rectangle, ...], ...] | None = field(default=None, repr=False)
    """Those of each cell, counter-clockwise. A side too short to tell from a point is left out."""
    neighbors: tuple[tuple[int, ...], ...] | None = field(default=None, repr=False)
    """The site across the side from each of `corners` to the next, or -1 at the boundary."""
    hessian: dict[tuple[int, int], Exact] | None = field(default=None, repr=False, hash=False)
    """∂ωᵢ/∂φⱼ under the key (i, j). All other entries are zero."""

    def __bool__(self) -> bool:
        return self.certified

    def __repr__(self) -> str:
        # Python refuses to spell a fraction of more than 4,300 digits.
        names = [
            it.name for it in fields(self) if it.repr and not (self.digits and it.name == "cost")
        ]
        return f"Certificate({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"


def check(solution: Solution | PathLike, digits: int | None = None) -> Certificate:
    """Certifies a result, or a result file, in interval arithmetic.

    With `digits`, from 1 to 10,000, it also encloses the exact solution to that many.
    """
    if digits is not None:
        digits = _arrays.natural(digits, "digits")
        if not 1 <= digits <= _MOST_DIGITS:
            raise InputError(f"`digits` must be from 1 to {_MOST_DIGITS}, not {digits}")
    native = solution._native if isinstance(solution, Solution) else _native.Solution.load(solution)
    report: dict[str, Any] = json.loads(native.check(digits))
    number = float if digits is None else _fraction

    def numbers(value: Any) -> Any:
        if isinstance(value, list):
            return tuple(map(numbers, value))
        return None if value is None else number(value)

    values: dict[str, Any] = {key: report.get(key) for key in _PLAIN}
    values |= {key: numbers(report.get(key)) for key in _INTERVALS}
    if "hessian" in report:
        values["hessian"] = {(i, j): numbers(entry) for i, j, entry in report["hessian"]}
        values["neighbors"] = tuple(
            tuple(-1 if site is None else site for site in row) for row in report["neighbors"]
        )
    return Certificate(**values)


_PLAIN = (
    *("certified", "reason", "site", "tolerance", "recorded_group_moved", "digits"),
    *("mass_error_bound", "height_error_bound", "centroid_error_bound", "rounded_targets"),
)
_INTERVALS = (
    *("cost", "optimal_cost", "masses", "heights"),
    *("measure", "costs", "centroids", "corners"),
)


def _fraction(text: str) -> Fraction:
    # Unlike `int`, `Decimal` reads any number of digits.
    return Fraction(Decimal(text))
