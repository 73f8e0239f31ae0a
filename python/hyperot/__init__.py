"""Exact power diagrams, optimal transport and area-preserving maps in hyperbolic space.

>>> import hyperot
>>> result = hyperot.solve([[0.3, 0.1], [-0.2, 0.4]], [1, 3], surface="bolza")
>>> result.masses.round(4)
array([3.1416, 9.4248])
"""

from . import predicates
from ._certificate import Certificate, check
from ._errors import ConvergenceError, HyperotError, InputError, InputWarning, NumericalError
from ._inputs import Mesh, PointTable, convert, mesh_with_handles, read_mesh, read_points
from ._native import __version__
from ._solution import Report, Solution, load
from ._solve import Progress, diagram, parametrize, solve
from ._spaces import Surface

__all__ = [
    "Certificate",
    "ConvergenceError",
    "HyperotError",
    "InputError",
    "InputWarning",
    "Mesh",
    "NumericalError",
    "PointTable",
    "Progress",
    "Report",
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
    "solve",
]
