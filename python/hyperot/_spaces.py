"""The spaces that cells partition."""

import numbers
import os
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _native
from ._arrays import Decimals, Model, Numbers, PathLike
from ._errors import InputError, warn
from ._groups import DirichletDomain, GroupElement, mobius


class Surface:
    """A hyperbolic surface or orbifold of finite area, held as an exact Fuchsian group.

    `Surface(name)` takes what `--surface` takes: a name such as `"bolza"`, `"modular"` or
    `"triangle:2,3,7"`, or a file, whose `decimals` are read as by `read_points`.
    """

    def __init__(self, name: PathLike, *, decimals: Decimals = "auto") -> None:
        self._space = _told(_native.Space.surface(name, decimals), 1)

    @classmethod
    def _of(cls, space: _native.Space) -> "Surface":
        surface = cls.__new__(cls)
        surface._space = space
        return surface

    @classmethod
    def from_generators(cls, generators: Numbers | Sequence[Numbers]) -> "Surface":
        """The surface of a group, from 2 × 2 Möbius matrices of the disk of shape (n, 2, 2).

        Numbers of mpmath keep all their digits. So do `Fraction`s and `Decimal`s, which are given
        as real and imaginary parts, in the shape (n, 2, 2, 2).
        """
        matrices = _arrays.array(generators, "generators")
        if matrices.ndim == 3:
            matrices = _arrays.parts(matrices, "generators")
        if matrices.shape[1:] != (2, 2, 2):
            raise InputError("`generators` must have the shape (n, 2, 2)")
        return cls._of(_native.Space.from_generators(_arrays.flat(matrices, "generators")))

    @classmethod
    def from_fenchel_nielsen(
        cls, lengths: Numbers, twists: Numbers, pants: Sequence[Sequence[int]] | None = None
    ) -> "Surface":
        """The surface with these lengths and twists, of which genus g needs 3g − 3.

        `pants` lists the three curves of each pair of pants. A curve that occurs only once is a
        geodesic boundary, or with the length 0 a cusp.
        """
        curves = None if pants is None else [list(three) for three in pants]
        if any(len(three) != 3 or min(three) < 0 for three in curves or []):
            raise InputError("`pants` must list three indices of curves, from 0, for each")
        named = (lengths, "lengths"), (twists, "twists")
        first, second = (_arrays.flat(_arrays.vector(values, name), name) for values, name in named)
        return cls._of(_native.Space.from_fenchel_nielsen(first, second, curves))

    @property
    def genus(self) -> int:
        """The number of handles."""
        return self._space.group()[0]

    @property
    def cusps(self) -> int:
        """The number of cusps."""
        return self._space.signature()[0]

    @property
    def cones(self) -> list[int]:
        """The order of each cone point."""
        return self._space.signature()[1]

    @property
    def boundaries(self) -> list[float]:
        """The length of each boundary geodesic."""
        return self._space.signature()[2]

    @property
    def area(self) -> float:
        """2π(2g − 2 + cusps + boundaries + Σ(1 − 1/order))."""
        return self._space.signature()[3]

    @property
    def moved(self) -> float | None:
        """How far given generators were moved to make the group exact, relative to their size."""
        return self._space.moved()

    @property
    def generators(self) -> NDArray[np.complex128]:
        """The matrices [[a, b], [b̄, ā]] of the group's generators, rounded."""
        return mobius(self._space.group()[1])

    @cached_property
    def _group(self) -> _native.Group:
        return _native.Group.of(self._space)

    def element(self, word: Iterable[int] = ()) -> GroupElement:
        """The product of a word, applied right to left. The letter k + 1 is `generators[k]`, and
        its negative is the inverse."""
        letters = list(word)
        for letter in letters:
            if not isinstance(letter, int | np.integer) or abs(int(letter)) >= 2**63:
                raise InputError(f"{letter!r} is no letter: a word is a list of small integers")
        return GroupElement(self, self._group.normal_form(letters))

    def standard_generators(self) -> list[GroupElement]:
        """Generators a₁, b₁, …, whose commutators aᵢbᵢaᵢ⁻¹bᵢ⁻¹ multiply to the identity."""
        return [GroupElement(self, word) for word in self._group.standard_generators()]

    def dirichlet_domain(
        self, centre: Numbers | None = None, model: Model = "poincare"
    ) -> DirichletDomain:
        """The Dirichlet domain of a point, which by default is the centre of the disk."""
        if centre is None:
            centre, model = 0j, "poincare"
        return DirichletDomain(self, _arrays.batch(centre, model, "centre")[0])

    def __reduce__(self) -> tuple[Callable[[str], "Surface"], tuple[str]]:
        return _restored, (self._group.state(),)

    def __repr__(self) -> str:
        return f"<{self._space.description().capitalize()}>"


def _restored(state: str) -> Surface:
    return Surface._of(_native.Group.restore(state))


def _told(noted: tuple[_native.Space, str | None], depth: int) -> _native.Space:
    """Passes on what a reader has to say, to the user's line `depth` calls above the caller."""
    warn(filter(None, noted[1:]), depth + 1)
    return noted[0]


Domain: TypeAlias = Literal["hull", "plane"] | str | Numbers


def space(
    domain: Domain | None,
    surface: Surface | PathLike | None,
    manifold: PathLike | None,
    model: str,
    decimals: Decimals,
) -> _native.Space:
    """The one space that these arguments name."""
    if sum(choice is not None for choice in (domain, surface, manifold)) > 1:
        raise InputError("give only one of `domain`, `surface` and `manifold`")
    if isinstance(surface, Surface):
        return surface._space
    if surface is not None:
        return _told(_native.Space.surface(surface, decimals), 2)
    if manifold is not None:
        return _told(_native.Space.manifold(manifold, decimals), 2)
    if isinstance(domain, Surface):
        raise InputError("a `Surface` is passed as `surface`, not as `domain`")
    if isinstance(domain, numbers.Real | os.PathLike):
        raise InputError('`domain` is "hull", "plane", "ball:R" or an array of points')
    if domain is None or isinstance(domain, str):
        return _native.Space.named("hull" if domain is None else domain)
    return _native.Space.hull_of(_arrays.points(domain, model, "domain"))
