"""Numbers of many digits, as objects and in files."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import hyperot
from hyperot.predicates import orientation


@pytest.fixture(autouse=True)
def sixty_digits():
    with mpmath.workdps(60):
        yield


def test_every_kind_of_number_is_exact():
    tiny = Fraction(1, 2**150)
    kinds = [
        lambda x: x,
        lambda x: Decimal(f"{x.numerator * 10**150 // x.denominator}e-150"),
        lambda x: mpmath.mpf(x.numerator) / x.denominator,
    ]
    for kind in kinds:
        for sign in (-1, 0, 1):
            c = [kind(Fraction(-1, 2)), kind(Fraction(-1, 2) + sign * tiny)]
            assert orientation([0, 0], [0.25, 0.25], c) == sign
    assert orientation(0j, 0.25 + 0.25j, mpmath.mpc(0.5, 0.5 + mpmath.ldexp(1, -150))) == 1


def test_matrices_and_complex_numbers_of_mpmath_are_sites():
    near = 1 - mpmath.ldexp(1, -60)
    exact = [[0, 0], [1 - Fraction(1, 2**60), 0], [0, 0.5]]
    for sites in exact, mpmath.matrix([[0, 0], [near, 0], [0, 0.5]]), [0, near, mpmath.mpc(0, 0.5)]:
        with pytest.warns(hyperot.InputWarning, match="only `exact`"):
            cells = hyperot.diagram(sites, domain="ball:1")
        assert cells.masses[1] == 0


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (mpmath.inf, "not finite"),
        (mpmath.nan, "not finite"),
        (Decimal("nan"), "not finite"),
        (Decimal("1e-999999999"), "4,200 digits"),
        (mpmath.ldexp(1, -(10**12)), "4,200 digits"),
        (Fraction(1, 10**5000), "4,200 digits"),
    ],
    ids=range(6),
)
def test_unusable_numbers_are_refused(value, cause):
    with pytest.raises(hyperot.InputError, match=cause):
        hyperot.diagram([[value, 0]], domain="ball:1")


def test_generators_keep_their_digits():
    a = 1 + mpmath.sqrt(2)
    sides = [mpmath.sqrt(2 * a) * mpmath.expjpi(mpmath.mpf(k) / 4) for k in range(4)]
    matrices = [mpmath.matrix([[a, b], [mpmath.conj(b), a]]) for b in sides]
    far = matrices[0] ** 5
    surface = hyperot.Surface.from_generators([far * matrix * far**-1 for matrix in matrices])
    assert surface.moved < 1e-50
    costs = [hyperot.diagram([[0, 0]], surface=space).cost for space in (surface, "bolza")]
    assert np.isclose(*costs, rtol=1e-11)
    certificate = hyperot.check(hyperot.diagram([[0, 0]], surface=surface))
    assert certificate.recorded_group_moved == surface.moved
    assert hyperot.Surface("bolza").moved is None


def test_files_are_read_as_asked(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text("x,y\n0.1,0.2\n")
    assert hyperot.read_points(path).points[0, 0] == 0.1
    assert hyperot.read_points(path, decimals="exact").points[0, 0] == Fraction(1, 10)
    path.write_text("x,y\n0.1,0.200000000000000000000001\n")
    assert hyperot.read_points(path, decimals="f64").points[0, 1] == 0.2
    with pytest.warns(hyperot.InputWarning, match="read exactly"):
        assert hyperot.read_points(path).points[0, 0] == Fraction(1, 10)
    path.write_text('{"lengths": [1, 2, 3.000000000000000000000001], "twists": [0, 0, 0]}')
    with pytest.warns(hyperot.InputWarning, match="read exactly") as caught:
        hyperot.diagram([[0, 0]], surface=path)
    assert caught[0].filename == __file__
    assert hyperot.Surface(path, decimals="exact").genus == 2
    with pytest.raises(hyperot.InputError, match="auto, exact, f64"):
        hyperot.read_points(path, decimals="all")
