"""The three algorithms. Each releases the GIL while it works, and answers Ctrl-C."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Rational
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native, _spaces
from ._arrays import Decimals, Model, Numbers, PathLike
from ._errors import ConvergenceError, InputError, warn
from ._solution import Solution
from ._spaces import Domain, Surface


@dataclass(frozen=True, kw_only=True)
class Progress:
    """Where a computation stands."""

    stage: str
    """What is being computed, such as "transport". It is for display: the stages may change."""
    step: int
    """The steps of this stage that are done."""
    error: float | None
    """The stage's present error, if it has one."""


Callback: TypeAlias = Callable[[Progress], object]
Density: TypeAlias = PathLike | Callable[[float, float], float]
Geometry: TypeAlias = Literal["hyperbolic", "euclidean"]
MassRule: TypeAlias = Literal["uniform", "euclidean-area", "hyperbolic-area"]


def solve(
    sites: Numbers,
    masses: Numbers | MassRule | None = None,
    *,
    domain: Domain | None = None,
    surface: Surface | PathLike | None = None,
    manifold: PathLike | None = None,
    model: Model = "poincare",
    decimals: Decimals = "auto",
    labels: Iterable[object] | None = None,
    density: Density | None = None,
    geometry: Geometry = "hyperbolic",
    samples: str | Numbers | None = None,
    seed: int = 0,
    max_samples: int = 10**8,
    x0: ArrayLike | None = None,
    tol: float | None = None,
    maxiter: int = 1000,
    step: float = 1.0,
    callback: Callback | None = None,
    threads: int | None = None,
) -> Solution:
    """Finds the optimal transport of a space's measure to sites, for the cost ln cosh(distance).

    Args:
        sites: Shape (n, m), or n complex numbers. `Fraction`s, `Decimal`s and numbers of mpmath
            are taken exactly.
        masses: Shape (n,), scaled to the source's total; or a rule. Equal by default. Their
            exact values are kept for `check`.
        domain: "hull" (the default), "ball:R", or points whose convex hull is the domain.
        surface: A `Surface`, a name such as "bolza" or "modular", or a file.
        manifold: A file with the face pairings of a closed 3-manifold.
        model: How the coordinates of `sites`, `domain` and `samples` are meant.
        decimals: How a file named by `surface` or `manifold` is read, as in `read_points`.
        labels: The names of the sites.
        density: An expression such as "exp(-r^2)", an image file, or a function of x and y.
        geometry: "euclidean" for the squared Euclidean distance in a polygon.
        samples: Solves from samples: "uniform", "wrapped-normal:SIGMA", or the samples.
        seed: The seed of the samples.
        max_samples: The most samples that are fitted.
        x0: The heights to start from, such as those of an earlier solution.
        tol: The largest relative error of any cell's mass; 1e-8 by default. From samples, it is
            their root mean square, and 0.05 by default.
        maxiter: The most Newton steps.
        step: The first fraction of each Newton step that is tried.
        callback: Called with a `Progress` before each step. It may raise `StopIteration`.
        threads: The number of worker threads; one for each core by default.

    Raises:
        InputError: If the input cannot be used.
        ConvergenceError: If the tolerance is not reached. It holds the best state found.
    """
    space = _spaces.space(domain, surface, manifold, model, decimals)
    start = None if x0 is None else _weights_of(x0, "x0", geometry)
    problem = _problem(sites, model, space, labels, density, geometry, start)
    sampling = _sampling(samples, model, seed, max_samples)
    newton, control = _newton(tol, maxiter, step), _control(callback, threads, density)
    return _finish(_native.solve(problem, _targets(masses), sampling, newton, control))


@dataclass(frozen=True, eq=False, kw_only=True)
class Relaxed:
    """What `relax` ends with."""

    solution: Solution
    """The transport map to the last sites."""
    offsets: _arrays.Floats
    """Before the first round and after each, the largest distance from a site to its centroid,
    over the radius of an average cell."""
    settled: bool
    """Whether the last offset is within `settle`."""


def relax(
    sites: Numbers,
    masses: Numbers | MassRule | None = None,
    *,
    rounds: int = 500,
    settle: float = 0.01,
    domain: Domain | None = None,
    surface: Surface | PathLike | None = None,
    manifold: PathLike | None = None,
    model: Model = "poincare",
    decimals: Decimals = "auto",
    labels: Iterable[object] | None = None,
    density: Density | None = None,
    geometry: Geometry = "hyperbolic",
    tol: float | None = None,
    maxiter: int = 1000,
    step: float = 1.0,
    callback: Callback | None = None,
    threads: int | None = None,
) -> Relaxed:
    """Moves the sites to the centroids of their cells, which keep their masses.

    Args:
        rounds: The most rounds of moving the sites. To use them up raises nothing.
        settle: The offset at which the sites have settled; 0 runs all the rounds.

    The other arguments and the exceptions are those of `solve`.
    """
    space = _spaces.space(domain, surface, manifold, model, decimals)
    problem = _problem(sites, model, space, labels, density, geometry, None)
    transport = problem, _targets(masses), (None, 0, 10**8), _newton(tol, maxiter, step)
    limits = _arrays.natural(rounds, "rounds"), settle
    native = _native.relax(transport, limits, _control(callback, threads, density))
    solution = _finish(native)
    settled, offsets = native.rounds() or (False, [])
    return Relaxed(solution=solution, offsets=_arrays.frozen(np.array(offsets)), settled=settled)


def diagram(
    sites: Numbers,
    weights: Numbers | None = None,
    *,
    heights: ArrayLike | None = None,
    domain: Domain | None = None,
    surface: Surface | PathLike | None = None,
    manifold: PathLike | None = None,
    model: Model = "poincare",
    decimals: Decimals = "auto",
    labels: Iterable[object] | None = None,
    density: Density | None = None,
    geometry: Geometry = "hyperbolic",
    threads: int | None = None,
) -> Solution:
    """Builds a power diagram and its weighted Delaunay triangulation, with exact combinatorics.

    The cell of a site is where cosh(distance) / w is least. Give the `weights` w, which are taken
    exactly, or the `heights` ln w; they are equal by default. `domain` may also be "plane". The
    other arguments are those of `solve`.
    """
    if weights is not None and heights is not None:
        raise InputError("give only one of `weights` and `heights`")
    given = None if heights is None else _weights_of(heights, "heights", geometry)
    if weights is not None:
        given = _arrays.flat(_arrays.vector(weights, "weights"), "weights")
    space = _spaces.space(domain, surface, manifold, model, decimals)
    problem = _problem(sites, model, space, labels, density, geometry, given)
    return _finish(_native.diagram(problem, _control(None, threads, density)))


def parametrize(
    vertices: ArrayLike | PathLike,
    faces: ArrayLike | Sequence[Sequence[int]] | None = None,
    *,
    flow: Literal["vertex-scaling", "circle-packing"] = "vertex-scaling",
    part: int | None = None,
    weld: float | None = None,
    tol: float | None = None,
    maxiter: int = 1000,
    step: float = 1.0,
    callback: Callback | None = None,
    threads: int | None = None,
) -> Solution:
    """Maps a closed mesh of genus 2 or more to a hyperbolic surface, preserving area.

    The result's `sites` are the vertices under the conformal map, and its `centroids` are the
    vertices under the area-preserving map.

    Args:
        vertices: Shape (n, 3), or a mesh file.
        faces: The indices of each face's vertices, from 0.
        flow: The Ricci flow.
        part: Which part of a mesh that has several; part 0 has the most faces.
        weld: Closes cracks up to this wide.

    The other arguments and the exceptions are those of `solve`.
    """
    if isinstance(vertices, str | os.PathLike) != (faces is None):
        raise InputError("give a mesh file, or `vertices` and `faces` as in `parametrize(*mesh)`")
    mesh = vertices if isinstance(vertices, str | os.PathLike) else _mesh(vertices, faces)
    repair = None if part is None else _arrays.natural(part, "part"), weld
    newton, control = _newton(tol, maxiter, step), _control(callback, threads)
    return _finish(_native.parametrize(mesh, flow, repair, newton, control))


def _mesh(vertices: object, faces: object) -> tuple[_arrays.Floats, list[list[int]]]:
    coordinates = _arrays.floats(vertices, "vertices")
    if coordinates.ndim != 2 or coordinates.shape[1] != 3:
        raise InputError(f"`vertices` must have the shape (n, 3), not {coordinates.shape}")
    rows = faces if isinstance(faces, list | tuple) else np.atleast_1d(np.asarray(faces))
    indices = [np.asarray(face) for face in rows]
    for row, face in enumerate(indices):
        if face.ndim != 1 or face.dtype.kind not in "iu":
            raise InputError(f"face {row} is not a list of integers", row)
    lists: list[list[int]] = [face.tolist() for face in indices]
    for row, corners in enumerate(lists):
        if not all(0 <= index < len(coordinates) for index in corners):
            raise InputError(f"face {row} has an index outside 0 to {len(coordinates) - 1}", row)
    return coordinates.ravel(), lists


def _weights_of(heights: object, name: str, geometry: str) -> _arrays.Flat:
    values = _arrays.float_vector(heights, name)
    if not np.isfinite(values).all():
        row = int(np.argmin(np.isfinite(values)))
        raise InputError(f"row {row}: `{name}` is not finite", row)
    if geometry == "euclidean" or len(values) == 0:
        return values
    if np.ptp(values) > 1400:
        raise InputError(f"`{name}` spans more than 1400, which is too much for its exponential")
    middle = float(values.min() + np.ptp(values) / 2)
    return np.exp(values - middle)


def _problem(
    sites: object,
    model: str,
    space: _native.Space,
    labels: Iterable[object] | None,
    density: Density | None,
    geometry: str,
    weights: _arrays.Flat | None,
) -> "_native._Problem":
    names = None if labels is None else [str(label) for label in labels]
    source = os.fspath(density) if isinstance(density, os.PathLike) else density
    if not (source is None or isinstance(source, str) or callable(source)):
        raise InputError("`density` is an expression, an image file or a function of x and y")
    return _arrays.points(sites, model, "sites"), space, names, source, geometry, weights


def _targets(masses: object) -> str | _arrays.Flat:
    if masses is None or isinstance(masses, str):
        return "uniform" if masses is None else masses
    given = _arrays.vector(masses, "masses")
    rounded = _arrays.floats(given, "masses")
    if not np.isfinite(rounded).all():
        return rounded
    if given.dtype.kind == "O":
        # Anything else that gives a float means that float.
        pairs = zip(given, rounded, strict=True)
        given = np.array([a if _is_exact(a) else b for a, b in pairs], dtype=object)
    return _arrays.flat(given, "masses")


def _is_exact(value: object) -> bool:
    return isinstance(value, Rational | Decimal | np.floating) or hasattr(value, "_mpf_")


def _sampling(samples: object, model: str, seed: int, most: int) -> "_native._Sampling":
    counts = _arrays.natural(seed, "seed"), _arrays.natural(most, "max_samples")
    if samples is None or isinstance(samples, str):
        return samples, *counts
    return _arrays.points(samples, model, "samples"), *counts


def _newton(tol: float | None, maxiter: int, step: float) -> "_native._Newton":
    return tol, _arrays.natural(maxiter, "maxiter"), step


def _control(
    callback: Callback | None, threads: int | None, density: Density | None = None
) -> "_native._Control":
    def proceed(stage: str, step: int, error: float | None) -> bool:
        try:
            if callback is not None:
                callback(Progress(stage=stage, step=step, error=error))
        except StopIteration:
            return False
        return True

    if threads is not None and not 1 <= _arrays.natural(threads, "threads") <= 1024:
        raise InputError("`threads` must be from 1 to 1024")
    # Threads that call a Python function would only fight over the GIL.
    default = 1 if callable(density) else 0
    return None if callback is None else proceed, int(threads or default)


def _finish(native: _native.Solution) -> Solution:
    warn(native.warnings(), 2)
    solution = Solution(native)
    if not solution.converged:
        raise ConvergenceError(solution)
    return solution
