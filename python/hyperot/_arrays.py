"""Checks of what users pass as arrays, and their conversion for the native module."""

import numbers
import os
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsComplex, SupportsFloat, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Scalar = TypeVar("Scalar", bound=np.generic)
Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
PathLike: TypeAlias = str | os.PathLike[str]
Model: TypeAlias = Literal["poincare", "klein", "hyperboloid", "halfplane", "polar"]
Decimals: TypeAlias = Literal["auto", "exact", "f64"]
#: A float, or a `Fraction`, a `Decimal` or a number of mpmath, which is taken at its exact value.
Number: TypeAlias = SupportsFloat | SupportsComplex
Numbers: TypeAlias = ArrayLike | Sequence[Number] | Sequence[Sequence[Number]]
#: Numbers in a row, as floats or as decimals and fractions `p/q`.
Flat: TypeAlias = Floats | list[str]
#: The coordinates of points one after another, how many each has, and their model.
Points: TypeAlias = tuple[Flat, int, str]

# Python spells no integer of more than 4,300 digits. These are about 4,200.
_MOST_BITS = 14_000


def array(values: object, name: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise InputError(f"`{name}` has masked entries")
    try:
        return np.asarray(_listed(values))
    except ValueError as error:
        raise InputError(f"`{name}` is not an array: its rows differ in length") from error


def _listed(values: object) -> object:
    """NumPy would round or flatten a matrix of mpmath, so it gets nested lists."""
    if isinstance(values, list | tuple) and values and hasattr(values[0], "ctx"):
        return [_listed(value) for value in values]
    return values.tolist() if hasattr(values, "ctx") and hasattr(values, "tolist") else values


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
    ratio = _ratio(value, name)
    return "nan" if ratio is None else f"{ratio[0]}/{ratio[1]}"


def _ratio(value: object, name: str) -> tuple[int, int] | None:
    """The exact value of a real number, unless it is not finite."""
    if isinstance(value, numbers.Rational):
        mantissa, denominator, power = int(value.numerator), int(value.denominator), 0
    elif isinstance(value, float | np.floating):
        if not np.isfinite(value):
            return None
        (mantissa, denominator), power = value.as_integer_ratio(), 0
    elif isinstance(value, Decimal):
        if not value.is_finite():
            return None
        _check_length(3 * abs(value.adjusted()), name)
        (mantissa, denominator), power = value.as_integer_ratio(), 0
    elif hasattr(value, "_mpf_"):
        negative, size, power, _ = value._mpf_
        # In mpmath, only an infinity or NaN has an exponent and no mantissa.
        if not size and power:
            return None
        mantissa, denominator = -int(size) if negative else int(size), 1
    else:
        raise InputError(
            f"`{name}` must hold floats or fractions, or numbers of decimal or mpmath, "
            f"not {value!r}"
        )
    up, down = max(int(power), 0), max(-int(power), 0)
    _check_length(max(mantissa.bit_length() + up, denominator.bit_length() + down), name)
    return mantissa << up, denominator << down


def _check_length(bits: int, name: str) -> None:
    if bits > _MOST_BITS:
        raise InputError(f"`{name}` has a number of more than 4,200 digits")


def parts(values: NDArray[Any], name: str) -> NDArray[Any]:
    """The real and imaginary parts, along a new last axis."""
    if values.dtype.kind != "O":
        return np.stack([values.real, values.imag], axis=-1)
    if not all(hasattr(value, "imag") for value in values.flat):
        raise InputError(f"`{name}` must hold numbers")
    pairs = [(value.real, value.imag) for value in values.flat]
    return np.array(pairs, dtype=object).reshape(*values.shape, 2)


def coordinates(values: object, name: str) -> NDArray[Any]:
    """An array whose last axis holds coordinates. A complex number is a point of the plane."""
    given = array(values, name)
    is_complex = given.dtype.kind == "c" or (
        given.dtype.kind == "O"
        and any(isinstance(value, complex) or hasattr(value, "_mpc_") for value in given.flat)
    )
    return parts(given, name) if is_complex else given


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


def frozen(values: NDArray[Scalar]) -> NDArray[Scalar]:
    values.flags.writeable = False
    return values


def rows(items: NDArray[Scalar], counts: Integers) -> list[NDArray[Scalar]]:
    """The items in read-only rows of these lengths."""
    return np.split(frozen(items), np.cumsum(counts))[:-1]
