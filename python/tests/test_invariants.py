import math
import pickle

import numpy as np
import pytest

import hyperot


def test_each_word_has_the_trace_of_its_length():
    bolza = hyperot.Invariants("bolza")
    spectrum = bolza.spectrum(6)
    assert [level.multiplicity for level in spectrum] == [24, 24, 48]
    assert bolza.systole() == spectrum[0]
    for level in spectrum:
        assert level.bounds[0] < level.length < level.bounds[1]
        for element in level.elements:
            trace = abs(np.trace(element.matrix))
            assert trace == pytest.approx(2 * math.cosh(level.length / 2), rel=1e-12)


def test_the_metric_has_its_closed_forms():
    bolza = hyperot.Invariants(hyperot.Surface("bolza"))
    inradius, circumradius = math.acosh(1 + 2**0.5), math.acosh(3 + 2 * 2**0.5)
    assert bolza.injectivity_radius([0, 0]) == pytest.approx((inradius,) * 2, rel=1e-15)
    assert bolza.covering_radius([[0, 0]]) == pytest.approx((circumradius,) * 2, rel=1e-15)
    distance = bolza.distance([0, 0], [2, 0], model="polar")
    assert distance == pytest.approx((2 * inradius - 2,) * 2, rel=1e-14)
    assert len(bolza.elements_within([0, 0], 3.1)) == 9
    low, high = bolza.diameter(0.1)
    assert low <= circumradius <= high <= low + 0.1


def test_a_net_is_a_set_of_sites():
    klein = pickle.loads(pickle.dumps(hyperot.Invariants("klein")))
    net = klein.net(0.7)
    assert net.covering_radius[1] <= 0.7 <= net.separation[0]
    assert klein.covering_radius(net.points) == net.covering_radius


def test_bad_requests_name_their_cause():
    bolza = hyperot.Invariants("bolza")
    with pytest.raises(hyperot.InputError, match="one point"):
        bolza.injectivity_radius([[0, 0], [0.1, 0]])
    with pytest.raises(hyperot.InputError, match="positive"):
        bolza.net(math.nan)
    with pytest.raises(hyperot.NumericalError, match="smaller length"):
        bolza.spectrum(50)
