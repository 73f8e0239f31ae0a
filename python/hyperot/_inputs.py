"""Points and meshes from files, and coordinates from one model to another."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _native
from ._arrays import Decimals, Floats, Integers, Model, Numbers, PathLike
from ._errors import warn


@dataclass(frozen=True, eq=False, kw_only=True)
class PointTable:
    """The columns of a file of points. Those that the file lacks are `None`."""

    points: NDArray[Any]
    """Poincaré coordinates: floats, or `Fraction`s if floats cannot hold them exactly."""
    labels: list[str] | None
    masses: Floats | None
    weights: NDArray[Any] | None
    exact_masses: NDArray[Any] | None = None
    """`masses`, but as `Fraction`s if floats cannot hold them exactly."""


class Mesh(NamedTuple):
    """A mesh in space, which unpacks into the arguments of `parametrize`."""

    vertices: Floats
    faces: Integers | list[list[int]]
    """Indices of vertices from 0: an array if all faces have equally many."""


def read_points(
    path: PathLike, model: Model | None = None, *, decimals: Decimals = "auto"
) -> PointTable:
    """Reads any table of points that the command line reads.

    `decimals` says whether they mean their "exact" values or their nearest "f64". With "auto"
    they are exact in a file that has more digits than floats hold.
    """
    table = _native.read_points(path, model, decimals)
    points, dimension, labels, masses, weights, warnings = table
    warn(warnings, 1)
    exact_masses = None if masses is None else _arrays.exact(masses)
    return PointTable(
        points=_arrays.exact(points).reshape(-1, dimension),
        labels=labels,
        masses=None if exact_masses is None else np.array(exact_masses, dtype=np.float64),
        exact_masses=exact_masses,
        weights=None if weights is None else _arrays.exact(weights),
    )


def read_mesh(path: PathLike) -> Mesh:
    """Reads an OBJ, OFF, PLY, STL or `.m` file."""
    return _mesh(*_native.read_mesh(path))


def mesh_with_handles(genus: int = 2, resolution: int = 24) -> Mesh:
    """A smooth closed mesh with `genus` holes and `resolution` edges around each handle."""
    sizes = _arrays.natural(genus, "genus"), _arrays.natural(resolution, "resolution")
    return _mesh(*_native.mesh_with_handles(*sizes))


def _mesh(vertices: Floats, faces: list[list[int]]) -> Mesh:
    is_regular = len({len(face) for face in faces}) == 1
    return Mesh(vertices.reshape(-1, 3), np.array(faces, dtype=np.int64) if is_regular else faces)


def convert(points: Numbers, source: Model, target: Model) -> Floats:
    """The coordinates in the model `target` of points of shape (..., m) given in `source`."""
    given, shape = _arrays.batch(points, source, "points")
    width = given[1] - (source == "hyperboloid") + (target == "hyperboloid")
    return _native.convert(given, target).reshape(*shape, width)
