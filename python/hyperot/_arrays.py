"""Checks of what users pass as arrays, and their conversion for the native module."""

import numbers
import os
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
PathLike: TypeAlias = str | os.PathLike[str]
Model: TypeAlias = Literal["poincare", "klein", "hyperboloid", "halfplane", "polar"]
#: Floats, or fractions that are taken at their exact values.
Numbers: TypeAlias = ArrayLike | Sequence[Fraction | float] | Sequence[Sequence[Fraction | float]]
#: Numbers in a row, as floats or as decimals and fractions `p/q`.
Flat: TypeAlias = Floats | list[str]
#: The coordinates of points one after another, how many each has, and their model.
Points: TypeAlias = tuple[Flat, int, str]


def array(values: object, name: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise InputError(f"`{name}` has masked entries")
    try:
        return np.asarray(values)
    except ValueError as error:
        raise InputError(f"`{name}` is not an array: its rows differ in length") from error


def floats(values: object, name: str) -> Floats:
    given = array(values, name)
    if given.dtype.kind not in "fiuO":
        raise InputError(f"`{name}` must hold real numbers, not {given.dtype}")
    try:
        # A fresh copy is aligned, contiguous and safe from other threads.
        return np.array(given, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"`{name}` must hold real numbers: {error}") from error


def vector(values: object, name: str) -> NDArray[Any]:
    given = array(values, name)
    if given.ndim != 1:
        raise InputError(f"`{name}` must have the shape (n,), not {given.shape}")
    return given


def float_vector(values: object, name: str) -> Floats:
    return floats(vector(values, name), name)


def flat(values: NDArray[Any], name: str) -> Flat:
    """The numbers in a row, with no fraction, long integer or long double rounded."""
    is_long = values.dtype.kind in "iu" and np.any((values > 2**53) | (values < -(2**53)))
    if values.dtype.kind == "O" or is_long or values.dtype.char == "g":
        return [_text(value, name) for value in values.flat]
    return floats(values, name).ravel()


def _text(value: object, name: str) -> str:
    if isinstance(value, numbers.Rational):
        return f"{value.numerator}/{value.denominator}"
    if isinstance(value, float | np.floating):
        return _text(Fraction(*value.as_integer_ratio()), name) if np.isfinite(value) else "nan"
    raise InputError(f"`{name}` must hold floats or fractions, not {value!r}")


def coordinates(values: object, name: str) -> NDArray[Any]:
    """An array whose last axis holds coordinates. A complex number is a point of the plane."""
    given = array(values, name)
    return np.stack([given.real, given.imag], axis=-1) if given.dtype.kind == "c" else given


def points(values: object, model: str, name: str) -> Points:
    given = coordinates(values, name)
    if given.ndim == 0:
        raise InputError(
            f"`{name}` must be an array of points, not {type(values).__name__}; "
            "those of a file are `read_points(path).points`"
        )
    if given.ndim != 2 or given.shape[1] < 2:
        raise InputError(f"`{name}` must have the shape (n, 2) or wider, not {given.shape}")
    return flat(given, name), given.shape[1], model


def batch(values: object, model: str, name: str) -> tuple[Points, tuple[int, ...]]:
    """Points in an array of any shape, and that shape without the axis of the coordinates."""
    given = coordinates(values, name)
    if given.ndim == 0 or given.shape[-1] < 2:
        raise InputError(f"the last axis of `{name}` must hold two or more coordinates")
    return points(given.reshape(-1, given.shape[-1]), model, name), given.shape[:-1]


def natural(value: int, name: str) -> int:
    if not isinstance(value, numbers.Real) or not 0 <= value < 2**63 or value != int(value):
        raise InputError(f"`{name}` must be a whole number that is not negative, not {value!r}")
    return int(value)


def exact(values: Flat) -> NDArray[Any]:
    """The inverse of `flat`."""
    if isinstance(values, list):
        return np.array([Fraction(text) for text in values], dtype=object)
    return values
