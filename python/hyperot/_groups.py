"""The elements of a surface's group, and its Dirichlet domains."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _arrays
from ._arrays import Floats, Model, Numbers
from ._errors import InputError

if TYPE_CHECKING:
    from ._spaces import Surface


def mobius(coefficients: object) -> NDArray[np.complex128]:
    """The matrices [[a, b], [b̄, ā]] of rows [Re a, Im a, Re b, Im b]."""
    a, b = np.array(coefficients, dtype=np.float64).view(np.complex128).T
    return np.stack([a, b, b.conj(), a.conj()], axis=-1).reshape(-1, 2, 2)


class GroupElement:
    """An isometry of the disk in the group of a `Surface`, from `Surface.element`.

    `a @ b` applies `b` and then `a`. Products, inverses and equality are exact.
    """

    __slots__ = ("_surface", "_word")

    def __init__(self, surface: "Surface", shortest: Iterable[int]) -> None:
        self._surface = surface
        self._word = tuple(shortest)

    @property
    def word(self) -> tuple[int, ...]:
        """A shortest word, applied right to left. The letter k + 1 is `surface.generators[k]`,
        and its negative is the inverse."""
        return self._word

    @property
    def is_identity(self) -> bool:
        """Whether it moves nothing."""
        return not self._word

    @property
    def matrix(self) -> NDArray[np.complex128]:
        """The Möbius matrix [[a, b], [b̄, ā]] with determinant 1 and Re a > 0, rounded."""
        return mobius([self._surface._group.coefficients(self._word)]).reshape(2, 2)

    @property
    def translation_length(self) -> float:
        """The length of its closed geodesic."""
        return self._surface._group.translation_length(self._word)

    def inverse(self) -> "GroupElement":
        """The inverse."""
        return self._surface.element(-letter for letter in reversed(self._word))

    def apply(self, points: Numbers, model: Model = "poincare") -> NDArray[Any]:
        """The Poincaré coordinates of the images of points of shape (..., 2), within hyperbolic
        distance 1e-12. They are `Fraction`s if one is too near the rim for floats."""
        given, shape = _arrays.batch(points, model, "points")
        return _arrays.exact(self._surface._group.apply(self._word, given)).reshape(*shape, 2)

    def _shares_group(self, other: "GroupElement") -> bool:
        return self._surface._group.is_same(other._surface._group)

    def __matmul__(self, other: "GroupElement") -> "GroupElement":
        if not isinstance(other, GroupElement):
            return NotImplemented
        if not self._shares_group(other):
            raise InputError("the two elements belong to different surfaces")
        return self._surface.element(self._word + other._word)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, GroupElement):
            return NotImplemented
        return self._word == other._word and self._shares_group(other)

    def __hash__(self) -> int:
        return hash(self._word)

    def __repr__(self) -> str:
        return f"<GroupElement {list(self._word)}>"


class SidePairing(NamedTuple):
    """How one side of a `DirichletDomain` is glued."""

    partner: int
    """The side that it is glued to."""
    element: GroupElement
    """Takes the partner to this side, and the domain to its copy across this side."""


class DirichletDomain:
    """The points at least as near to a centre as to its copies, from `Surface.dirichlet_domain`.

    Which sides it has is exact.
    """

    def __init__(self, surface: "Surface", centre: _arrays.Points) -> None:
        self._surface, self._centre = surface, centre
        self._native = surface._group.dirichlet_domain(centre)

    @cached_property
    def corners(self) -> Floats:
        """Poincaré coordinates, counter-clockwise and rounded; shape (n, 2)."""
        return _arrays.frozen(np.array(self._native.corners()))

    @cached_property
    def pairings(self) -> list[SidePairing]:
        """The gluing of each side. Side k runs from corner k to the next."""
        sides = self._native.pairings()
        return [SidePairing(partner, GroupElement(self._surface, word)) for partner, word in sides]

    @property
    def area(self) -> float:
        """The area, as measured from the sides."""
        return self._native.area

    def reduce(
        self, point: Numbers, model: Model = "poincare"
    ) -> tuple[NDArray[Any], GroupElement]:
        """The copy of a point in the domain, and the element that takes that copy to the point."""
        copy, word = self._native.reduce(_arrays.batch(point, model, "point")[0])
        return _arrays.exact(copy), GroupElement(self._surface, word)

    def __reduce__(self) -> tuple[Callable[..., "DirichletDomain"], tuple[object, ...]]:
        return DirichletDomain, (self._surface, self._centre)

    def __repr__(self) -> str:
        return f"<DirichletDomain with {len(self.corners)} sides>"
