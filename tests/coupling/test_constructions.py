"""Pushforward, pullback, gluing and the polynomial series."""

import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from peon import InputError, coupling
from peon.coupling import (
    CouplingError,
    couple,
    glue,
    orthonormal_polynomials,
    polynomial_coefficients,
    polynomial_coupling,
    pullback,
    pushforward,
)


def random_joint(*shape):
    return np.random.default_rng(0).dirichlet(np.ones(np.prod(shape))).reshape(shape)


def test_pushforward_adds_up_each_fibre():
    assert_allclose(pushforward([1, 2, 3, 4], [2, 0, 2, 0], size=4), [0.6, 0, 0.4, 0])
    assert_allclose(pushforward([[1, 2, 3], [4, 0, 0]], [0, 1, 1], axis=-1), [[0.1, 0.5], [0.4, 0]])


def test_pullback_is_the_coupling_by_tied_scores():
    fine, other, fold = [1, 2, 3, 4, 0], [3, 2, 5], [1, 0, 1, 3, 2]
    coarse = couple(pushforward(fine, fold), other, noise=0.4)
    expected = couple(fine, other, scores=fold, noise=0.4)
    assert_allclose(pullback(coarse, fine, fold), expected, atol=1e-12)
    assert_allclose(pullback(coarse.T, fine, fold, axis=1), expected.T, atol=1e-12)


def test_glue_is_the_product_over_the_shared_marginal():
    joint = random_joint(2, 3, 4)
    xy, yz = joint.sum(axis=2), joint.sum(axis=0)
    expected = np.einsum("xy,yz,y->xyz", xy, yz, 1 / xy.sum(axis=0))
    assert_allclose(glue(xy, yz, axes=(1, 0)), expected)
    assert_allclose(glue(xy.T, yz), expected.transpose(1, 0, 2))
    assert_allclose(glue([[1, 1], [0, 0]], [[1, 3], [0, 0]]) * 8, [[[1, 3], [1, 3]], [[0, 0], [0, 0]]])


def test_gauss_legendre_points_give_legendre_polynomials():
    points, weights = np.polynomial.legendre.leggauss(60)
    expected = np.polynomial.legendre.legvander(points, 59) * np.sqrt(2 * np.arange(60) + 1)
    assert_allclose(orthonormal_polynomials(weights, positions=points), expected.T, atol=1e-9)


@pytest.mark.parametrize(
    "joint",
    [random_joint(3, 4, 2), couple([1, 0, 2, 3], [2, 1, 1]), couple(stats.binom.pmf(range(31), 30, 0.4), np.ones(80))],
)
def test_the_full_series_gives_the_coupling_back(joint):
    marginals = [np.einsum(joint, range(joint.ndim), [axis]) for axis in range(joint.ndim)]
    assert_allclose(polynomial_coupling(polynomial_coefficients(joint), marginals), joint, atol=1e-12)


def test_the_first_coefficient_is_the_correlation():
    x, y = [0, 1, 10], [5, 2, 1, 0]
    joint = couple([3, 2, 2], [1, 2, 3, 4], scores=x, positions=y, correlation=0.3)
    assert_allclose(polynomial_coefficients(joint, positions=[x, y], degree=1), [[1, 0], [0, 0.3]], atol=1e-9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pushforward([1, 1], [0, 0.5]), "mapping holds 0.5"),
        (lambda: pushforward([1, 1], [0, 2], size=2), "from 0 to 1"),
        (lambda: pushforward([1, 1], [0, 1], axis=1), "axis is 1"),
        (lambda: pullback(np.eye(2), [1, 1, 1], [0, 0, 1]), "disagree: class 0"),
        (lambda: glue(np.eye(2), np.eye(3)), "2 classes in first, 3 in second"),
        (lambda: glue(np.diag([1, 1e-9]), np.diag([1, 2e-9])), "disagree: class 1"),
        (lambda: glue(np.eye(2), np.eye(2), axes=0), "axes is 0"),
        (lambda: orthonormal_polynomials([1, 1], positions=[3, 3]), "same position"),
        (lambda: polynomial_coefficients(np.eye(2), positions=[[0, 1]]), "each of the 2 axes"),
        (lambda: polynomial_coupling([[1, 0.1], [0, 0]], [[1, 1], [1, 1]]), "marginal of axis 1"),
        (lambda: polynomial_coupling(np.eye(3), [[1, 1], [1, 1]]), "degrees up to 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_negative_series_is_refused():
    with pytest.raises(CouplingError, match="negative probability"):
        polynomial_coupling([[1, 0], [0, 0.9]], [np.ones(5), np.ones(5)])


def test_the_manual_names_everything_and_its_examples_hold():
    page = (Path(__file__).parents[2] / "docs" / "concepts" / "coupling.md").read_text(encoding="utf-8")
    assert all(f"`{name}" in page for name in coupling.__all__)
    names, stated = {}, 0
    for line in "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)).splitlines():
        code, _, result = line.partition("  # ")
        if result:
            assert_allclose(eval(code, names), eval(result), atol=1e-9)
            stated += 1
        else:
            exec(code, names)
    assert stated
