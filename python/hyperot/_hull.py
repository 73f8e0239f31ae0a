"""The convex hull in Minkowski space, and its Legendre dual."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _arrays
from ._arrays import Floats, Integers, PathLike
from ._groups import GroupElement

if TYPE_CHECKING:
    from ._solution import Solution


class MinkowskiPolyhedron:
    """The space-like faces of the hull of a result, or of its dual.

    It comes from `Solution.hull` or `Solution.dual`, and unpacks into `vertices, faces`. Vectors
    have the time last. Which vertices make a face is exact.
    """

    def __init__(self, solution: "Solution", is_dual: bool, copies: int) -> None:
        self._solution, self._copies = solution, _arrays.natural(copies, "copies")
        self._native = solution._native.polyhedron(is_dual, self._copies)

    @property
    def is_dual(self) -> bool:
        """Whether this is the Legendre dual, and not the hull."""
        return self._native.is_dual

    @cached_property
    def vertices(self) -> Floats:
        """Shape (v, 3), rounded."""
        return _arrays.frozen(self._native.vertices().reshape(-1, 3))

    @cached_property
    def exact_vertices(self) -> list[tuple[Fraction, ...] | None]:
        """Three `Fraction`s for each vertex; `None` if it depends on an irrational element."""
        rows = self._native.exact_vertices()
        return [None if row is None else tuple(map(_fraction, row)) for row in rows]

    @cached_property
    def faces(self) -> list[Integers]:
        """The vertices of each face, counter-clockwise from the future. A flat face is whole."""
        return _arrays.rows(*self._native.faces())

    @cached_property
    def normals(self) -> Floats:
        """The unit normal of each face, inwards and to the future; shape (f, 3)."""
        return _arrays.frozen(self._native.normals().reshape(-1, 3))

    @cached_property
    def curvatures(self) -> Floats:
        """By how much the angles of all faces around each vertex exceed 2π: the area of a cell for
        the hull, which may be infinite, and of a Delaunay polygon for the dual."""
        return _arrays.frozen(self._native.curvatures())

    @cached_property
    def sites(self) -> Integers:
        """The site of each vertex of the hull, or of each face of the dual."""
        return _arrays.frozen(self._native.sites())

    @cached_property
    def elements(self) -> list[GroupElement] | None:
        """On a surface, what takes each of those sites to its copy."""
        surface = self._solution.surface
        if surface is None:
            return None
        return [GroupElement(surface, word) for word in self._native.words()]

    def save(self, path: PathLike, exact: bool = False) -> None:
        """Writes a .obj, .ply or .json file; the last with the exact vertices if asked."""
        self._native.save(path, exact)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.vertices, self.faces))

    def __reduce__(self) -> tuple[Callable[..., "MinkowskiPolyhedron"], tuple[object, ...]]:
        return MinkowskiPolyhedron, (self._solution, self.is_dual, self._copies)

    def __repr__(self) -> str:
        name = "dual" if self.is_dual else "hull"
        counts = f"{len(self.vertices)} vertices and {len(self.normals)} faces"
        return f"<MinkowskiPolyhedron: a {name} with {counts}>"


def _fraction(text: str) -> Fraction:
    numerator, denominator = text.split("/")
    return Fraction(int(numerator, 16), int(denominator, 16))
