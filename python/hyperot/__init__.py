"""Exact power diagrams, optimal transport and area-preserving maps in hyperbolic space.

>>> import hyperot
>>> result = hyperot.solve([[0.3, 0.1], [-0.2, 0.4]], [1, 3], surface="bolza")
>>> result.masses.round(4)
array([3.1416, 9.4248])
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import predicates
from ._certificate import Certificate, check
from ._errors import ConvergenceError, HyperotError, InputError, InputWarning, NumericalError
from ._groups import DirichletDomain, GroupElement, SidePairing
from ._hull import MinkowskiPolyhedron
from ._inputs import Mesh, PointTable, convert, mesh_with_handles, read_mesh, read_points
from ._invariants import Geodesics, Invariants, Net
from ._native import __version__
from ._solution import Report, Solution, load
from ._solve import Progress, Relaxed, diagram, parametrize, relax, solve
from ._spaces import Surface
from ._verify import verify

__all__ = [
    "Certificate",
    "ConvergenceError",
    "DirichletDomain",
    "Geodesics",
    "GroupElement",
    "HyperotError",
    "InputError",
    "InputWarning",
    "Invariants",
    "Mesh",
    "MinkowskiPolyhedron",
    "Net",
    "NumericalError",
    "PointTable",
    "Progress",
    "Relaxed",
    "Report",
    "SidePairing",
    "Solution",
    "Surface",
    "__version__",
    "check",
    "convert",
    "diagram",
    "load",
    "mesh_with_handles",
    "parametrize",
    "predicates",
    "read_mesh",
    "read_points",
    "relax",
    "solve",
    "verify",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports `strategies` when it is first used, as it needs Hypothesis."""
        if name == "strategies":
            return import_module(".strategies", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
