"""The spaces that cells partition."""

import numbers
import os
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._arrays import Numbers, PathLike
from ._errors import InputError


class Surface:
    """A closed hyperbolic surface of genus 2 or more, held as an exact Fuchsian group.

    `Surface(name)` takes what `--surface` takes: `"bolza"`, `"regular:G"` or a file.
    """

    def __init__(self, name: PathLike) -> None:
        self._space = _native.Space.surface(name)

    @classmethod
    def _of(cls, space: _native.Space) -> "Surface":
        surface = cls.__new__(cls)
        surface._space = space
        return surface

    @classmethod
    def from_generators(cls, generators: ArrayLike) -> "Surface":
        """The surface of a group, from 2 × 2 Möbius matrices of the disk of shape (n, 2, 2)."""
        matrices = _arrays.coordinates(_arrays.array(generators, "generators") + 0j, "generators")
        if matrices.shape[1:] != (2, 2, 2):
            raise InputError("`generators` must have the shape (n, 2, 2)")
        return cls._of(_native.Space.from_generators(matrices.tolist()))

    @classmethod
    def from_fenchel_nielsen(cls, lengths: ArrayLike, twists: ArrayLike) -> "Surface":
        """The surface with these 3g − 3 lengths and twists."""
        given = _arrays.float_vector(lengths, "lengths"), _arrays.float_vector(twists, "twists")
        return cls._of(_native.Space.from_fenchel_nielsen(*(values.tolist() for values in given)))

    @property
    def genus(self) -> int:
        """The number of handles."""
        return self._space.group()[0]

    @property
    def area(self) -> float:
        """4π(g − 1)."""
        return 4 * np.pi * (self.genus - 1)

    @property
    def generators(self) -> NDArray[np.complex128]:
        """The matrices [[a, b], [b̄, ā]] of the group's generators, rounded."""
        a, b = np.array(self._space.group()[1]).view(np.complex128).T
        return np.stack([a, b, b.conj(), a.conj()], axis=-1).reshape(-1, 2, 2)

    def __repr__(self) -> str:
        return f"<Surface of genus {self.genus}>"


Domain: TypeAlias = Literal["hull", "plane"] | str | Numbers


def space(
    domain: Domain | None,
    surface: Surface | PathLike | None,
    manifold: PathLike | None,
    model: str,
) -> _native.Space:
    """The one space that these arguments name."""
    if sum(choice is not None for choice in (domain, surface, manifold)) > 1:
        raise InputError("give only one of `domain`, `surface` and `manifold`")
    if surface is not None:
        return (surface if isinstance(surface, Surface) else Surface(surface))._space
    if manifold is not None:
        return _native.Space.manifold(manifold)
    if isinstance(domain, Surface):
        raise InputError("a `Surface` is passed as `surface`, not as `domain`")
    if isinstance(domain, numbers.Real | os.PathLike):
        raise InputError('`domain` is "hull", "plane", "ball:R" or an array of points')
    if domain is None or isinstance(domain, str):
        return _native.Space.named("hull" if domain is None else domain)
    return _native.Space.hull_of(_arrays.points(domain, model, "domain"))
