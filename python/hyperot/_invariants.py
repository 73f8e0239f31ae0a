"""The geometry of a surface itself: its length spectrum, distances, radii, diameter and nets."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from numpy.typing import NDArray

from . import _arrays, _native
from ._arrays import Model, Numbers, PathLike
from ._groups import GroupElement
from ._spaces import Surface

Bounds: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Geodesics:
    """The primitive closed geodesics that have exactly one length."""

    length: float
    bounds: Bounds
    elements: tuple[GroupElement, ...]
    """One of each conjugacy class."""

    @property
    def multiplicity(self) -> int:
        """The number of conjugacy classes, in which the two directions of a geodesic both count."""
        return len(self.elements)


@dataclass(frozen=True, eq=False)
class Net:
    """Points that are at least ε apart, and within ε of every point of the surface."""

    points: NDArray[Any]
    """Poincaré coordinates: floats, or `Fraction`s if floats cannot hold them exactly."""
    covering_radius: Bounds
    separation: Bounds
    """The least distance between two of the points; infinite for one point."""


class Invariants:
    """Measures a `Surface`, or one given by a name or a file. Each `(low, high)` is rigorous.

    >>> import hyperot
    >>> [(round(g.length, 6), g.multiplicity) for g in hyperot.Invariants("bolza").spectrum(5)]
    [(3.057142, 24), (4.896905, 24)]
    """

    def __init__(self, surface: Surface | PathLike) -> None:
        self.surface = surface if isinstance(surface, Surface) else Surface(surface)
        self._native = _native.Invariants.of(self.surface._space)

    def __reduce__(self) -> tuple[type["Invariants"], tuple[Surface]]:
        return Invariants, (self.surface,)

    def __repr__(self) -> str:
        return f"Invariants({self.surface!r})"

    def systole(self) -> Geodesics:
        """The shortest closed geodesics. A boundary is one."""
        return self._geodesics(*self._native.systole())

    def spectrum(self, longest: float) -> list[Geodesics]:
        """All primitive closed geodesics whose lengths round to `longest` or less, ascending."""
        return [self._geodesics(*level) for level in self._native.spectrum(longest)]

    def distance(self, a: Numbers, b: Numbers, *, model: Model = "poincare") -> Bounds:
        """The distance between two points on the surface."""
        return self._native.distance(_point(a, model, "a"), _point(b, model, "b"))

    def injectivity_radius(self, point: Numbers, *, model: Model = "poincare") -> Bounds:
        """Half the least distance by which an element other than the identity moves a point."""
        return self._native.injectivity_radius(_point(point, model, "point"))

    def elements_within(
        self, point: Numbers, radius: float, *, model: Model = "poincare"
    ) -> list[GroupElement]:
        """The elements that move a point by `radius` at most, nearest first."""
        words = self._native.elements_within(_point(point, model, "point"), radius)
        return [GroupElement(self.surface, word) for word in words]

    def covering_radius(self, sites: Numbers, *, model: Model = "poincare") -> Bounds:
        """The largest distance from a point of a closed surface to the nearest site."""
        return self._native.covering_radius(_arrays.points(sites, model, "sites"))

    def diameter(self, width: float = 0.01) -> Bounds:
        """The largest distance on a closed surface, in bounds at most `width` apart."""
        return self._native.diameter(width)

    def net(self, spacing: float) -> Net:
        """An ε-net of a closed surface, for ε = `spacing`, with both radii proved."""
        points, covering_radius, separation = self._native.net(spacing)
        return Net(_arrays.exact(points).reshape(-1, 2), covering_radius, separation)

    def _geodesics(self, length: float, bounds: Bounds, words: list[list[int]]) -> Geodesics:
        return Geodesics(length, bounds, tuple(GroupElement(self.surface, word) for word in words))


def _point(point: Numbers, model: Model, name: str) -> _arrays.Points:
    return _arrays.batch(point, model, name)[0]
