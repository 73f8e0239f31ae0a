"""Cusps, cone points, boundary and ideal vertices."""

import numpy as np
import pytest

import hyperot

SITES = [[0.0, 0.0], [0.2, 0.1], [-0.1, 0.3]]


@pytest.mark.parametrize(
    ("name", "signature", "area"),
    [
        ("modular", (0, 1, [2, 3], []), np.pi / 3),
        ("triangle:2,3,7", (0, 0, [2, 3, 7], []), np.pi / 21),
        ("pants:0,1,2", (0, 1, [], [1, 2]), 2 * np.pi),
    ],
)
def test_named_surfaces_have_their_signatures(name, signature, area):
    surface = hyperot.Surface(name)
    assert (surface.genus, surface.cusps, surface.cones) == signature[:3]
    assert surface.boundaries == pytest.approx(signature[3])
    assert surface.area == pytest.approx(area)
    result = hyperot.solve(SITES, surface=surface)
    assert result.masses == pytest.approx([area / 3] * 3)
    assert hyperot.check(result).certified


def test_a_curve_that_occurs_once_is_a_boundary():
    surface = hyperot.Surface.from_fenchel_nielsen([1.5, 2], [0.4, 0], pants=[[0, 0, 1]])
    assert repr(surface) == "<Surface of genus 1 with 1 boundary>"
    with pytest.raises(hyperot.InputError, match="three indices"):
        hyperot.Surface.from_fenchel_nielsen([1.5, 2], [0.4, 0], pants=[[0, 1]])


def test_a_domain_may_have_ideal_vertices():
    result = hyperot.solve(SITES, domain=[[1, 0], [0, 1], [-1, 0], [0, -1]])
    assert result.masses.sum() == pytest.approx(2 * np.pi)
