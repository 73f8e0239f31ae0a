"""The three algorithms, against POT, closed forms, brute force and finite differences."""

from fractions import Fraction

import numpy as np
import ot
import pytest
import scipy.sparse
import scipy.spatial

import hyperot

SQUARE = [[-0.6, -0.6], [0.6, -0.6], [0.6, 0.6], [-0.6, 0.6]]


def cosh_distances(points, sites):
    gaps = np.outer(1 - (points**2).sum(axis=1), 1 - (sites**2).sum(axis=1))
    return 1 + 2 * scipy.spatial.distance.cdist(points, sites, "sqeuclidean") / gaps


def sunflower(count, radius):
    """Points that each stand for an equal share of a ball's area."""
    steps = np.arange(count)
    distances = np.arccosh(1 + (np.cosh(radius) - 1) * (steps + 0.5) / count)
    points = np.tanh(distances / 2) * np.exp(1j * np.pi * (3 - np.sqrt(5)) * steps)
    return np.column_stack([points.real, points.imag])


def test_cost_and_plan_agree_with_emd(result, sites, masses):
    sample = sunflower(20_000, 1.5)
    costs = np.log(cosh_distances(sample, sites))
    plan = ot.emd(ot.unif(len(sample)), masses / masses.sum(), costs, numItermax=10**7)
    assert result.measure == pytest.approx(2 * np.pi * (np.cosh(1.5) - 1), rel=1e-14)
    assert result.cost / result.measure == pytest.approx((plan * costs).sum(), rel=1e-4)
    assert np.mean(plan.argmax(axis=1) == result.map(sample)) > 0.995


def test_map_is_the_site_of_least_power(result, sites):
    sample = sunflower(600, 1.5)
    expected = (cosh_distances(sample, sites) / result.weights).argmin(axis=1)
    assert result.map(sample.reshape(20, 30, 2)).tolist() == expected.reshape(20, 30).tolist()
    assert result.map(sample[7]) == expected[7]
    assert result.map(sample @ [1, 1j]).tolist() == expected.tolist()
    klein = hyperot.convert(sample, "poincare", "klein")
    assert result.map(klein, model="klein").tolist() == expected.tolist()
    assert result.map(np.empty((0, 2))).shape == (0,)


@pytest.mark.parametrize("space", [{"domain": SQUARE}, {"surface": "bolza"}])
def test_hessian_is_the_derivative_of_the_masses(sites, masses, space):
    result = hyperot.solve(sites, masses, **space)
    hessian = result.hessian()
    assert scipy.sparse.issparse(hessian)

    def masses_at(shift):
        return hyperot.diagram(sites, heights=result.heights + shift, **space).masses

    columns = [(masses_at(shift) - masses_at(-shift)) / 2e-6 for shift in 1e-6 * np.eye(12)]
    np.testing.assert_allclose(hessian.toarray(), np.transpose(columns), atol=1e-6)


@pytest.mark.parametrize("space", [{"domain": SQUARE}, {"surface": "regular:2"}])
def test_cost_gradient_is_the_derivative_of_the_cost(sites, masses, space):
    def solve(shift):
        return hyperot.solve(sites + shift, masses, tol=1e-12, **space)

    direction = np.random.default_rng(3).normal(size=sites.shape)
    slope = (solve(1e-5 * direction).cost - solve(-1e-5 * direction).cost) / 2e-5
    assert (solve(0).cost_gradient() * direction).sum() == pytest.approx(slope, rel=1e-5)


def test_equal_weights_give_the_euclidean_delaunay_triangles(sites):
    found = hyperot.diagram(sites, domain="plane")
    euclidean = {frozenset(corners) for corners in scipy.spatial.Delaunay(sites).simplices}
    assert len(found.triangles) > 8
    assert {frozenset(corners) for corners in found.triangles} <= euclidean
    assert np.isinf(found.masses).tolist() == np.isnan(found.centroids[:, 0]).tolist()
    assert [len(cell) for cell in found.cells] == [len(row) for row in found.neighbors]


def test_fractions_are_exact():
    circle = [(Fraction(3, 10), Fraction(2, 5)), (Fraction(-1, 2), 0), (0, -0.5), (0.5, 0)]
    sides = [
        sum((row >= 0).sum() for row in hyperot.diagram(points, domain="ball:2").neighbors)
        for points in (circle, np.array(circle, dtype=float))
    ]
    assert sides == [8, 10]


def test_models_name_the_same_sites(result, sites, masses):
    lifted = np.column_stack([2 * sites, 1 + (sites**2).sum(axis=1)])
    lifted /= 1 - (sites**2).sum(axis=1, keepdims=True)
    np.testing.assert_allclose(hyperot.convert(sites, "poincare", "hyperboloid"), lifted)
    again = hyperot.solve(lifted, masses, model="hyperboloid", domain="ball:1.5")
    np.testing.assert_allclose(again.heights, result.heights, atol=1e-7)


def test_a_start_from_the_solution_needs_no_step(result, sites, masses):
    assert result.nit > 0
    assert hyperot.solve(sites, masses, domain="ball:1.5", x0=result.heights).nit == 0


def test_a_function_is_a_density_as_its_formula_is(sites):
    formula, function = (
        hyperot.diagram(sites[:4] / 4, domain=SQUARE, density=density)
        for density in ("2 + x*y", lambda x, y: 2 + x * y)
    )
    np.testing.assert_allclose(function.masses, formula.masses, rtol=1e-10)
    assert formula.measure == pytest.approx(2 * hyperot.diagram(sites, domain=SQUARE).measure)


def test_surfaces_have_their_area(sites):
    glued = hyperot.Surface.from_fenchel_nielsen([1, 2, 3], [0.1, 0.2, 0.3])
    rebuilt = hyperot.Surface.from_generators(hyperot.Surface("regular:3").generators)
    for surface, area in [(glued, 4 * np.pi), (rebuilt, 8 * np.pi)]:
        result = hyperot.solve(sites, surface=surface)
        assert result.surface.area == pytest.approx(area)
        np.testing.assert_allclose(result.masses, area / 12, rtol=1e-8)


def test_each_vertex_gets_a_third_of_its_triangles():
    vertices, faces = hyperot.mesh_with_handles(2, 8)
    result = hyperot.parametrize(vertices, faces)
    a, b, c = vertices[faces.T]
    areas = np.bincount(faces.ravel(), np.linalg.norm(np.cross(b - a, c - a), axis=1).repeat(3))
    np.testing.assert_allclose(result.masses, 4 * np.pi * areas / areas.sum(), rtol=1e-8)
    triangles, corners = result.texture_coordinates()
    assert corners.shape == (*triangles.shape, 2) == (*faces.shape, 2)
    assert np.linalg.norm(corners, axis=-1).max() < 1


def test_samples_solve_in_higher_dimension():
    sites = np.random.default_rng(4).uniform(-0.3, 0.3, (5, 6))
    result = hyperot.solve(sites, samples="wrapped-normal:0.5", seed=1)
    assert result.statistics["rms_error_interval"][1] <= 0.05
    tangents = np.random.default_rng(5).normal(0, 0.5, (20_000, 6))
    lengths = np.linalg.norm(tangents, axis=1, keepdims=True)
    counts = np.bincount(result.map(np.tanh(lengths / 2) * tangents / lengths))
    np.testing.assert_allclose(counts, 4000, rtol=0.15)
