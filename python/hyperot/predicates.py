"""Predicates of the hyperbolic plane, exact for their input as given.

Points have the shape (..., 2) and broadcast against each other. They are Poincaré coordinates,
as floats or as `Fraction`s. `weights` has one entry for each site on its last axis, and they are
equal by default. A sign is −1, 0 or 1.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._arrays import Numbers
from ._errors import InputError

__all__ = ["centre_side", "in_power_circle", "is_spacelike", "orientation", "vector_orientation"]


def orientation(a: Numbers, b: Numbers, c: Numbers) -> NDArray[np.int8]:
    """1 if the points run counter-clockwise, and 0 if they lie on one geodesic."""
    return _decide("orientation", [a, b, c], None, 3)


def vector_orientation(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> NDArray[np.int8]:
    """The sign of the determinant of vectors (x, y, t) of floats, of shape (..., 3)."""
    vectors = _stacked([_arrays.floats(vector, "vectors") for vector in (a, b, c)], 3)
    return _native.vector_orientation(vectors.ravel()).reshape(vectors.shape[:-2])


def in_power_circle(
    a: Numbers, b: Numbers, c: Numbers, d: Numbers, weights: Numbers | None = None
) -> NDArray[np.int8]:
    """For `a`, `b`, `c` counter-clockwise, 1 if `d` has less power at their power centre."""
    return _decide("in_power_circle", [a, b, c, d], weights, 4)


def is_spacelike(
    a: Numbers, b: Numbers, c: Numbers, weights: Numbers | None = None
) -> NDArray[np.bool_]:
    """Whether the power centre of three sites lies in the hyperbolic plane."""
    return _decide("is_spacelike", [a, b, c], weights, 3).astype(np.bool_)


def centre_side(
    a: Numbers,
    b: Numbers,
    c: Numbers,
    start: Numbers,
    end: Numbers,
    weights: Numbers | None = None,
) -> NDArray[np.int8]:
    """1 if the power centre of `a`, `b`, `c` is left of the geodesic from `start` to `end`."""
    return _decide("centre_side", [a, b, c, start, end], weights, 3)


def _stacked(arrays: list[NDArray[Any]], width: int) -> NDArray[Any]:
    if any(array.shape[-1:] != (width,) for array in arrays):
        raise InputError(f"every argument must have the shape (..., {width})")
    try:
        return np.stack(np.broadcast_arrays(*arrays), axis=-2)
    except ValueError as error:
        raise InputError(str(error)) from error


def _decide(
    name: str, points: list[Numbers], weights: Numbers | None, weighted: int
) -> NDArray[np.int8]:
    sites = _stacked([_arrays.coordinates(point, "points") for point in points], 2)
    given = np.ones(weighted) if weights is None else _arrays.array(weights, "weights")
    if given.shape[-1:] != (weighted,):
        raise InputError(f"`weights` must have the shape (..., {weighted})")
    try:
        shape = np.broadcast_shapes(sites.shape[:-2], given.shape[:-1])
    except ValueError as error:
        raise InputError(str(error)) from error
    coordinates = _arrays.flat(np.broadcast_to(sites, (*shape, len(points), 2)), "points")
    spread = _arrays.flat(np.broadcast_to(given, (*shape, weighted)), "weights")
    return _native.decide(name, coordinates, spread).reshape(shape)
