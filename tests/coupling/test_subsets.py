"""Random subsets, against enumeration."""

import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import root

from peon.coupling.subsets import even_subsets, weighted_subsets


def probability(subsets, taken):
    left = sum(taken)
    found = subsets.sizes[left] if left < len(subsets.sizes) else 0
    for chances, take in zip(subsets.chances, taken, strict=True):
        found, left = found and found * chances[left, take], left - take
    return found


def test_the_size_is_uniform_and_then_the_subset():
    subsets = even_subsets(5, range(1, 4))
    for taken in itertools.product((0, 1), repeat=5):
        expected = 1 / 3 / math.comb(5, sum(taken)) if 1 <= sum(taken) <= 3 else 0
        assert probability(subsets, taken) == pytest.approx(expected)


def test_weighted_subsets_have_the_most_entropy():
    wanted = np.array([0.9, 0.7, 0.6, 0.5, 0.2, 0.1])
    every = np.array([taken for taken in itertools.product((0, 1), repeat=6) if sum(taken) == 3])

    def gibbs(logs):
        weights = np.exp(every[:, 1:] @ logs)
        return weights / weights.sum()

    expected = gibbs(root(lambda logs: (gibbs(logs) @ every - wanted)[1:], np.zeros(5), tol=1e-13).x)
    subsets = weighted_subsets(wanted, 3)
    assert_allclose([probability(subsets, taken) for taken in every], expected, atol=1e-10)


@pytest.mark.parametrize(
    "wanted", [[1, 0, 0.5, 0.5], [1, 1, 0], [1 - 1e-9, 1 - 1e-9, 2e-9], np.linspace(0.01, 0.99, 40)], ids=len
)
def test_extreme_and_many_weights(wanted):
    wanted = np.array(wanted, dtype=float)
    assert_allclose(weighted_subsets(wanted, round(wanted.sum())).inclusion()[:, 1], wanted, rtol=1e-6)
