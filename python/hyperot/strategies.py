"""Hypothesis strategies for degenerate input, to test a conjecture of your own.

They need the extra `hyperot[strategies]`, and are the families of the Rust library. A failure
shrinks to few sites with round coordinates, and prints the shell commands that replay it.

Each takes these arguments:
    most: The most sites.
    spaces: Any of "domains", "surfaces", "orbifolds" and "h3". By default the space is the
        square with the corners (±5/8, ±5/8).
    masses: Whether the instances have target masses.
"""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _native
from ._arrays import Floats
from ._errors import InputError
from ._solution import Solution
from ._solve import diagram, solve
from ._spaces import Surface

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "hyperot.strategies needs Hypothesis: pip install 'hyperot[strategies]'", name=error.name
    ) from error

__all__ = [
    "Instance",
    "any_instance",
    "clusters",
    "hidden_sites",
    "near_ties",
    "random",
    "rim_points",
    "symmetric_orbits",
    "ties",
]

Kind: TypeAlias = Literal["domains", "surfaces", "orbifolds", "h3"]
Spaces: TypeAlias = Kind | Iterable[Kind]
Instances: TypeAlias = "st.SearchStrategy[Instance]"


class Instance:
    """Weighted sites in a space. It prints as the commands that write and replay its exact input.

    Its numbers are floats, or `Fraction`s if floats cannot hold them.
    """

    sites: NDArray[Any]
    """Poincaré coordinates, of shape (n, 2) or (n, 3). Some sites may coincide."""
    weights: NDArray[Any]
    masses: Floats | None
    """The target masses, if they were asked for."""

    def __init__(self, recipe: "_native._Recipe", content: bytes) -> None:
        self._source = recipe, content
        self._native = _native.Instance.decode(recipe, content)
        coordinates, weights, masses = self._native.numbers()
        self.weights = _arrays.frozen(_arrays.exact(weights))
        self.sites = _arrays.frozen(_arrays.exact(coordinates).reshape(len(weights), -1))
        self.masses = None if masses is None else _arrays.frozen(np.array(masses))

    @cached_property
    def space(self) -> dict[str, Any]:
        """The argument `domain` or `surface`, as in `hyperot.diagram(sites, **instance.space)`."""
        space = self._native.space()
        if isinstance(space, _native.Space):
            return {"surface": Surface._of(space)}
        if isinstance(space, str):
            return {"domain": space}
        return {"domain": _arrays.exact(space).reshape(-1, self.sites.shape[1])}

    @property
    def commands(self) -> str:
        """A shell script that writes the input, builds the diagram and solves for any masses."""
        return self._native.commands().strip()

    def diagram(self, **options: Any) -> Solution:
        """The power diagram of the weights."""
        return diagram(self.sites, self.weights, **self.space, **options)

    def solve(self, **options: Any) -> Solution:
        """The transport to the masses, or to equal ones. It warns if sites coincide."""
        return solve(self.sites, self.masses, **self.space, **options)

    def __reduce__(self) -> tuple[Callable[..., "Instance"], tuple[object, ...]]:
        return Instance, self._source

    def __repr__(self) -> str:
        return f"<Instance, replayed by\n{self.commands}\n>"

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        # Without this, Hypothesis prints the call that made the instance.
        printer.text(repr(self))


def _family(name: str, most: int, spaces: Spaces, masses: bool) -> Instances:
    if _arrays.natural(most, "most") < 1:
        raise InputError("`most` must be at least 1")
    kinds: list[str] = [spaces] if isinstance(spaces, str) else list(spaces)
    recipe = name, int(most), kinds, bool(masses)
    # A wrong name is then refused here, and not within a test.
    Instance(recipe, b"")
    header, site = (st.binary(min_size=size, max_size=size) for size in _native.Instance.SIZES)
    parts = st.tuples(st.lists(site, min_size=1, max_size=int(most)), header)
    return parts.map(lambda drawn: Instance(recipe, drawn[1] + b"".join(drawn[0])))


def random(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Sites in general position."""
    return _family("random", most, spaces, masses)


def ties(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Lattices, circles and geodesics, with weights that make bisectors coincide or concur."""
    return _family("ties", most, spaces, masses)


def near_ties(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Ties that are rotated and rounded, or moved by 2⁻⁴⁴, 2⁻⁵³ or 2⁻³⁰⁰."""
    return _family("near_ties", most, spaces, masses)


def clusters(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Up to four clusters, with spacings from 2⁻¹⁰ to 2⁻⁷⁰."""
    return _family("clusters", most, spaces, masses)


def rim_points(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Sites as near as 2⁻⁵¹ to the rim."""
    return _family("rim_points", most, spaces, masses)


def hidden_sites(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Weights that leave many sites no cell, and sites that coincide."""
    return _family("hidden_sites", most, spaces, masses)


def symmetric_orbits(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Orbits of rotations and reflections."""
    return _family("symmetric_orbits", most, spaces, masses)


def any_instance(most: int = 12, *, spaces: Spaces = (), masses: bool = False) -> Instances:
    """Any of the other strategies."""
    return _family("any_instance", most, spaces, masses)
