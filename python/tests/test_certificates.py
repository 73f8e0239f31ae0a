"""Certificates, with and without digits."""

import pickle
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest

import hyperot

SQUARE = [[0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]]
PAIR = [[-0.25, 0], [0.25, 0]]


def pins(interval, value, digits):
    low, high = interval
    is_narrow = high - low <= Fraction(1, 10**digits)
    return isinstance(low, Fraction) and low <= value <= high and is_narrow


def test_the_certificate_has_an_interval_for_each_site(result):
    proof = hyperot.check(result)
    assert np.allclose(proof.masses, result.masses[:, None], rtol=1e-11, atol=0)
    assert np.allclose(proof.heights, result.heights[:, None], rtol=0, atol=1e-10)
    assert proof.cost[0] <= proof.optimal_cost[0] <= proof.optimal_cost[1] <= proof.cost[1]
    assert (proof.tolerance, proof.digits, proof.corners) == (1e-12, None, None)
    assert hash(proof) == hash(pickle.loads(pickle.dumps(proof)))


@pytest.mark.parametrize(
    "masses",
    [[1, 6], [Fraction(1, 3), 2], [Decimal("0.1"), Decimal("0.6")], [10**30 + 1, 6 * 10**30 + 6]],
)
def test_masses_stay_exact(masses):
    result = hyperot.solve(PAIR, masses, domain=SQUARE, geometry="euclidean")
    proof = hyperot.check(pickle.loads(pickle.dumps(result)), digits=120)
    # The cut is at x = -5/14.
    assert pins(proof.heights[0], Fraction(-5, 28), 120)
    assert pins(proof.masses[0], Fraction(1, 7), 120)
    assert pins(proof.optimal_cost, Fraction(395, 2352), 120)
    assert pins(proof.centroids[0][0], Fraction(-3, 7), 120)
    assert pins(proof.hessian[0, 1], -1, 120)
    assert sum(pins(x, Fraction(-5, 14), 120) for x, _ in proof.corners[0]) == 2
    assert list(proof.neighbors[0]) == list(result.neighbors[0])
    assert proof.rounded_targets is False


def test_masses_of_a_table_stay_exact(tmp_path):
    (tmp_path / "sites.csv").write_text("x,y,mass\n-0.25,0,1/3\n0.25,0,2\n")
    table = hyperot.read_points(tmp_path / "sites.csv")
    assert table.masses.dtype == np.float64
    assert list(table.exact_masses) == [Fraction(1, 3), 2]


def test_a_mass_may_be_anything_that_gives_a_float():
    class Two:
        def __float__(self):
            return 2.0

    result = hyperot.solve(PAIR, [Two(), Fraction(1, 3)], domain=SQUARE, geometry="euclidean")
    assert pins(hyperot.check(result, 40).masses[1], Fraction(1, 7), 40)


def test_more_digits_than_python_spells():
    diagram = hyperot.diagram([[0, 0]], domain=SQUARE, geometry="euclidean")
    proof = hyperot.check(diagram, digits=5000)
    assert pins(proof.cost, Fraction(1, 6), 5000)
    assert (proof.heights, proof.optimal_cost) == (None, None)
    assert "digits=5000" in repr(proof)


def test_a_hyperbolic_triangle_has_its_angle_defect():
    corners = [0, 0.5, 0.25j]
    low, high = hyperot.check(hyperot.diagram([0.125j], domain=corners), digits=300).masses[0]
    with mpmath.workdps(400):
        area = 2 * mpmath.atan(mpmath.mpf(1) / 8)
        assert mpmath.mpf(low) < area < mpmath.mpf(high) < area + mpmath.mpf(10) ** -301


def test_bad_digits_and_uncovered_results(result, sites):
    for digits in [0, -1, 2.5, 10_001, "9"]:
        with pytest.raises(hyperot.InputError, match="digits"):
            hyperot.check(result, digits)
    proof = hyperot.check(hyperot.solve(sites, density="1 + x"), digits=30)
    assert not proof
    assert "density" in proof.reason
    assert proof.heights is None


def test_the_page_on_digits_runs():
    page = (Path(__file__).parents[2] / "docs/digits.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    assert blocks
    with mpmath.workdps(15):
        exec("".join(blocks), {})
