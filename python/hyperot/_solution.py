"""Results: their arrays, their derivatives, their files and their pictures."""

import html
import json
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _arrays, _native
from ._arrays import Floats, Integers, Model, Numbers, PathLike
from ._errors import InputError, warn
from ._groups import GroupElement
from ._hull import MinkowskiPolyhedron
from ._spaces import Surface

if TYPE_CHECKING:
    from scipy.sparse import csr_array

DiskMap = Literal["area", "conformal"]


@dataclass(frozen=True, repr=False)
class Report:
    """The interactive report, which shows itself in a notebook."""

    html: str
    """A whole page that needs no other file."""

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 720px; border: 0"
        page = html.escape(self.html)
        return (
            f'<iframe sandbox="allow-scripts allow-forms" style="{style}" srcdoc="{page}"></iframe>'
        )


class Solution:
    """A power diagram, or the transport map that it defines.

    It comes from `solve`, `diagram`, `parametrize` or `load`. Its arrays follow the sites, cannot
    be written to, and hold Poincaré coordinates.
    """

    def __init__(self, native: _native.Solution) -> None:
        self._native = native

    @cached_property
    def sites(self) -> Floats:
        """Shape (n, m). For a mesh, the vertices under the conformal map."""
        return _arrays.frozen(self._native.sites().reshape(-1, self._native.dimension))

    @cached_property
    def labels(self) -> list[str] | None:
        """The names of the sites, if they have any."""
        return self._native.labels()

    @cached_property
    def weights(self) -> Floats:
        """The weights w, up to a common factor."""
        return _arrays.frozen(self._native.weights())

    @cached_property
    def heights(self) -> Floats:
        """The dual potential φ = ln w, shifted to sum to zero."""
        return _arrays.frozen(self._native.heights())

    @cached_property
    def masses(self) -> Floats:
        """The mass of each cell: zero for a hidden site, infinite with an arc of the rim."""
        return _arrays.frozen(self._native.masses())

    @cached_property
    def targets(self) -> Floats | None:
        """The mass that each cell should have; `None` for a diagram."""
        targets = self._native.targets()
        return None if targets is None else _arrays.frozen(targets)

    @cached_property
    def centroids(self) -> Floats:
        """Shape (n, m); NaN where a cell is empty or unbounded. For a mesh, the vertices under
        the area-preserving map."""
        return _arrays.frozen(self._native.centroids().reshape(-1, self._native.dimension))

    @cached_property
    def cells(self) -> list[Floats]:
        """The corners of each cell, counter-clockwise in the plane."""
        corners, counts = self._native.cells()
        return _arrays.rows(corners.reshape(-1, self._native.dimension), counts)

    @cached_property
    def neighbors(self) -> list[Integers]:
        """For each cell, the site across each of its sides, or −1 at the boundary."""
        return _arrays.rows(*self._native.neighbors())

    @cached_property
    def triangles(self) -> Integers:
        """The weighted Delaunay triangles whose power centres lie in the space; shape (t, 3)."""
        return _arrays.frozen(self._native.triangles().reshape(-1, 3))

    @cached_property
    def neighbor_elements(self) -> list[list[GroupElement]] | None:
        """On a surface, what takes each of the `neighbors` to its copy across that side."""
        return self._elements(self._native.neighbor_words())

    @cached_property
    def triangle_elements(self) -> list[list[GroupElement]] | None:
        """On a surface, what takes the sites of each of the `triangles` to copies that span it."""
        return self._elements(self._native.triangle_words())

    def _elements(self, words: list[list[list[int]]] | None) -> list[list[GroupElement]] | None:
        surface = self.surface
        if surface is None or words is None:
            return None
        return [[GroupElement(surface, word) for word in row] for row in words]

    @cached_property
    def errors(self) -> Floats:
        """The largest relative error of any cell's mass after each Newton step."""
        return _arrays.frozen(self._native.errors())

    @property
    def cost(self) -> float:
        """The cost of sending each cell to its site. `cost / measure` is that for total mass 1."""
        return self._native.cost

    @property
    def measure(self) -> float:
        """The total mass of the source."""
        return self._native.measure

    @property
    def converged(self) -> bool:
        """Whether the tolerance was reached. A diagram has none to miss."""
        return self._native.converged

    @property
    def max_relative_error(self) -> float | None:
        """The largest relative error of any cell's mass; `None` for a diagram."""
        return self._native.max_relative_error

    @property
    def nit(self) -> int:
        """The number of Newton steps."""
        return len(self.errors)

    @property
    def statistics(self) -> dict[str, Any] | None:
        """The confidence intervals of a result that was found from samples."""
        statistics: dict[str, Any] | None = json.loads(self._native.statistics())
        return statistics

    @property
    def surface(self) -> Surface | None:
        """The surface, if the space is one."""
        space = self._native.surface()
        return None if space is None else Surface._of(space)

    def map(self, points: Numbers, model: Model = "poincare") -> Integers:
        """The site that each point goes to, decided exactly. The shape (..., m) gives (...)."""
        given, shape = _arrays.batch(points, model, "points")
        return self._native.map(given).reshape(shape)

    def hull(self, copies: int = 1) -> MinkowskiPolyhedron:
        """The convex hull of the points z = x/w in Minkowski space, whatever the domain. On a
        surface it has the faces around this many copies of each site."""
        return MinkowskiPolyhedron(self, False, copies)

    def dual(self, copies: int = 1) -> MinkowskiPolyhedron:
        """The Legendre dual of the `hull`, where −⟨z, m⟩ ≥ 1. Its vertex k is the pole of the
        hull's face k, and it has a face over each bounded cell."""
        return MinkowskiPolyhedron(self, True, copies)

    def hessian(self) -> "csr_array[np.float64]":
        """The derivatives ∂ωᵢ/∂φⱼ of the masses against the heights: a graph Laplacian."""
        # SciPy takes longer to import than most problems take to solve.
        from scipy.sparse import csr_array

        rows, columns, values = self._native.hessian()
        return csr_array((values, (rows, columns)), shape=(len(self.masses), len(self.masses)))

    def cost_gradient(self) -> Floats:
        """The gradient of the optimal cost against the sites' Poincaré coordinates, for a fixed
        domain and fixed masses; shape (n, m)."""
        return self._native.cost_gradient().reshape(-1, self._native.dimension)

    def texture_coordinates(self, map: DiskMap = "area") -> tuple[Integers, Floats]:
        """A mesh's triangles, of shape (t, 3), and their corners in the disk, (t, 3, 2)."""
        triangles, corners = self._native.texture_coordinates(map)
        return triangles.reshape(-1, 3), corners.reshape(-1, 3, 2)

    def save(self, path: PathLike) -> None:
        """Writes the result file, which `load` and the command line read."""
        self._native.save(path)

    def save_mesh(self, path: PathLike, map: DiskMap = "area") -> None:
        """Writes a parametrized mesh with its texture coordinates, as `--mesh-out` does."""
        self._native.save_mesh(path, map)

    def plot(self, path: PathLike, layers: Sequence[str] | None = None) -> None:
        """Draws into a .svg, .png or .html file, with the usual layers or with these."""
        self._native.plot(path, layers.split(",") if isinstance(layers, str) else layers)

    def report(self, layers: Sequence[str] | None = None) -> Report:
        """The interactive report."""
        return Report(_written("report.html", lambda path: self.plot(path, layers)).decode())

    def _repr_png_(self) -> bytes | None:
        try:
            return _written("picture.png", self.plot)
        except InputError:
            return None

    def __repr__(self) -> str:
        return f"<Solution: {self._native.describe()}>"

    def __reduce__(self) -> tuple[Callable[[bytes], "Solution"], tuple[bytes]]:
        return _from_bytes, (_written("result.json", self.save),)


def _written(name: str, write: Callable[[Path], None]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder, name))
        return Path(folder, name).read_bytes()


def _from_bytes(content: bytes) -> Solution:
    return Solution(_native.Solution.from_bytes(content))


def load(path: PathLike) -> Solution:
    """Reads a result file, and warns if it was edited so that it contradicts itself."""
    native = _native.Solution.load(path)
    warn(filter(None, [native.edit_warning(path)]), 1)
    return Solution(native)
