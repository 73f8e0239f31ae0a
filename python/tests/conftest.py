import numpy as np
import pytest

import hyperot


@pytest.fixture
def sites():
    return np.random.default_rng(1).uniform(-0.5, 0.5, (12, 2))


@pytest.fixture
def masses():
    return np.random.default_rng(2).uniform(1, 3, 12)


@pytest.fixture
def result(sites, masses):
    return hyperot.solve(sites, masses, domain="ball:1.5", labels=list("abcdefghijkl"), tol=1e-12)
