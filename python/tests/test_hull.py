"""The hull and its dual against Qhull and plain arithmetic, groups, and relaxation."""

import json
import pickle
from fractions import Fraction

import numpy as np
import pytest
from scipy.spatial import ConvexHull

import hyperot

MINKOWSKI = np.array([1, 1, -1])


def lifted(points):
    return hyperot.convert(points, "poincare", "hyperboloid")


@pytest.fixture
def surface():
    return hyperot.Surface.from_fenchel_nielsen([1, 2, 3], [0, 0.5, 0])


def test_the_hull_is_the_space_like_bottom_of_qhulls(sites):
    weights = np.random.default_rng(3).uniform(1, 1.2, len(sites))
    result = hyperot.diagram(sites, weights)
    hull, dual, points = result.hull(), result.dual(), lifted(sites) / weights[:, None]
    other = ConvexHull(points)
    kept = other.equations[:, 2] < -np.hypot(*other.equations[:, :2].T)
    vertices, faces = hull
    assert {frozenset(hull.sites[face]) for face in faces} == set(
        map(frozenset, other.simplices[kept])
    )
    assert np.allclose(vertices, points[hull.sites], rtol=1e-14)
    assert hull.elements is None
    for face, pole in zip(faces, dual.exact_vertices, strict=True):
        powers = [-sum(z * MINKOWSKI * pole) for z in np.array(hull.exact_vertices)]
        assert min(powers) == 1
        assert {k for k, power in enumerate(powers) if power == 1} == set(face)


def test_a_hull_without_faces():
    hull = hyperot.diagram([[0.5, 0]], [2], domain="plane").hull()
    assert hull.exact_vertices == [(Fraction(2, 3), 0, Fraction(5, 6))]
    assert (hull.faces, hull.normals.shape, hull.curvatures[0]) == ([], (0, 3), np.inf)


def test_curvatures_in_and_out(sites, masses, surface, tmp_path):
    result = hyperot.solve(sites, masses, surface=surface, tol=1e-11)
    hull = pickle.loads(pickle.dumps(result.hull(copies=2)))
    assert np.allclose(hull.curvatures, result.targets[hull.sites], rtol=2e-11, atol=0)
    for vertex, site, element in zip(hull.vertices, hull.sites, hull.elements, strict=True):
        assert np.allclose(vertex * result.weights[site], lifted(element.apply(sites[site])))
    assert np.bincount(result.dual(3).sites).tolist() == [3] * len(sites)
    hull.save(tmp_path / "hull.json")
    stored = json.loads((tmp_path / "hull.json").read_text())
    assert stored["words"] == [list(element.word) for element in hull.elements]
    for copies in 0, -1, 1.5:
        with pytest.raises(hyperot.InputError, match="copies"):
            result.hull(copies)


def test_neighbors_and_triangles_have_elements(sites, surface, result):
    cells = hyperot.diagram(sites, surface=surface)
    for site, elements in enumerate(cells.neighbor_elements):
        sides = zip(cells.neighbors[site], elements, lifted(cells.cells[site]), strict=True)
        for other, element, corner in sides:
            ends = lifted([sites[site], element.apply(sites[other])])
            assert np.isclose(*(ends * MINKOWSKI @ corner))
    for triangle, elements in zip(cells.triangles, cells.triangle_elements, strict=True):
        assert elements[1] in cells.neighbor_elements[triangle[0]]
        corners = [g.apply(sites[k]) for k, g in zip(triangle, elements, strict=True)]
        assert np.linalg.det(lifted(corners)) > 0
    assert result.neighbor_elements is result.triangle_elements is None


def test_words_multiply_as_their_matrices(surface):
    a, b = surface.element([1, -2]), surface.element(np.array([2, 3]))
    assert (a @ b).word == (1, 3)
    product = surface.generators[0] @ surface.generators[2]
    assert np.allclose((a @ b).matrix, product * np.sign(product[0, 0].real))
    assert np.isclose(2 * np.cosh((a @ b).translation_length / 2), abs(product.trace()))
    top, bottom = product @ [0.1 + 0.2j, 1]
    assert np.isclose((a @ b).apply(0.1 + 0.2j) @ [1, 1j], top / bottom)
    a1, b1, a2, b2 = surface.standard_generators()
    first, second = (p @ q @ p.inverse() @ q.inverse() for p, q in [(a1, b1), (a2, b2)])
    assert (first @ second).is_identity
    assert not first.is_identity
    assert isinstance(surface.element([1] * 60).apply([0, 0])[0], Fraction)
    foreign = hyperot.Surface("bolza").element([1, -2])
    assert foreign != a
    with pytest.raises(hyperot.InputError, match="different surfaces"):
        a @ foreign
    for word in [0], [5], [-(2**40)], [2**70], [1.0], "ab":
        with pytest.raises(hyperot.InputError, match="no letter"):
            surface.element(word)


def test_the_bolza_octagon():
    octagon = pickle.loads(pickle.dumps(hyperot.Surface("bolza").dirichlet_domain()))
    assert np.allclose(np.hypot(*octagon.corners.T), 2**-0.25)
    assert np.isclose(octagon.area, 4 * np.pi)
    for side, (partner, element) in enumerate(octagon.pairings):
        assert partner == (side + 4) % 8
        assert np.allclose(element.apply(octagon.corners[partner]), octagon.corners[(side + 1) % 8])
    inside, element = octagon.reduce([0.9, 0])
    assert len(element.word) == 1
    assert np.allclose(element.apply(inside), [0.9, 0])
    with pytest.raises(hyperot.InputError, match="one point"):
        octagon.reduce([[0, 0], [0.1, 0]])


def test_every_kind_of_surface_pickles_exactly(sites, surface):
    snapped = hyperot.Surface.from_generators(hyperot.Surface("bolza").generators)
    of_result = hyperot.diagram(sites, np.arange(1, 13), surface="regular:3").surface
    for given in hyperot.Surface("bolza"), surface, snapped, of_result:
        copy, element = pickle.loads(pickle.dumps((given, given.element([1, 2]))))
        assert element == given.element([1, 2]) == copy.element([1, 2])
        assert copy.moved == given.moved
        first, second = (hyperot.diagram(sites, surface=space) for space in (given, copy))
        assert np.array_equal(first.masses, second.masses)


def test_relaxed_sites_are_centroids(sites, masses):
    even = hyperot.relax(sites, masses, domain="ball:1.5", settle=1e-3, labels=range(12))
    assert even.settled
    assert even.offsets[-1] <= 1e-3 < even.offsets[-2]
    assert np.abs(even.solution.sites - even.solution.centroids).max() < 1e-3
    assert np.allclose(even.solution.masses / even.solution.measure, masses / masses.sum())
    assert even.solution.labels[11] == "11"
    short = hyperot.relax(sites, surface="bolza", rounds=2)
    assert (short.settled, len(short.offsets)) == (False, 3)
    with pytest.raises(hyperot.InputError, match="negative"):
        hyperot.relax(sites, settle=-1)
