"""The predicates, against determinants in exact fractions."""

from fractions import Fraction

import numpy as np
import pytest

import hyperot
from hyperot import predicates


def determinant(rows):
    if len(rows) == 1:
        return rows[0][0]
    minors = (determinant([r[1:] for r in rows[:k] + rows[k + 1 :]]) for k in range(len(rows)))
    return sum((-1) ** k * rows[k][0] * minor for k, minor in enumerate(minors))


def lifted(point, weight=1):
    x, y = map(Fraction, point)
    return [2 * x, 2 * y, 1 + x * x + y * y, Fraction(weight) * (1 - x * x - y * y)]


def sign(value):
    return (value > 0) - (value < 0)


def test_near_ties_get_the_exact_sign():
    random = np.random.default_rng(1)
    circle = 0.1 + 0.4 * np.exp(1j * np.sort(random.uniform(0, 6, (200, 4))))
    points = np.stack([circle.real, circle.imag], axis=-1)
    weights = 1 + random.integers(0, 2, (200, 4)) * 2.0**-52
    expected = [
        sign(determinant(list(map(lifted, *row)))) for row in zip(points, weights, strict=True)
    ]
    assert set(expected) >= {-1, 1}
    assert predicates.in_power_circle(*circle.T, weights).tolist() == expected

    line = random.uniform(-0.9, 0.9, (200, 3, 1)) * [0.6, 0.7]
    expected = [sign(determinant([lifted(point)[:3] for point in row])) for row in line]
    assert predicates.orientation(*line.transpose(1, 0, 2)).tolist() == expected


def test_arguments_broadcast():
    a, b, c = [0.5, 0], [0, 0.5], [-0.5, 0]
    below = [[0, -0.4], [0, -0.5], [0, -0.6]]
    assert predicates.in_power_circle(a, b, c, below).tolist() == [1, 0, -1]
    assert predicates.in_power_circle(a, b, c, [Fraction(3, 10), Fraction(-2, 5)]) == 0
    assert predicates.is_spacelike(a, [b, [0, 0.01]], c).tolist() == [True, False]
    assert predicates.centre_side(a, b, c, below, a).tolist() == [1, 1, 1]
    assert predicates.vector_orientation(*np.eye(3)) == 1


def test_a_bad_point_is_named():
    with pytest.raises(hyperot.InputError, match=r"row 1.*rim"):
        predicates.orientation([0, 0], [0.1, 0], [[0, 0.1], [0, 1]])
