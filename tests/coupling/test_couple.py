"""`couple` and the solver behind it, against closed forms, POT and SciPy."""

import subprocess
import sys

import numpy as np
import ot
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from peon import InputError
from peon.coupling import CouplingError, CouplingWarning, couple
from peon.coupling.problem import OutOfReach, Term
from peon.coupling.solver import check_marginals, solve

SEEDS = range(8)


def problem(seed):
    rng = np.random.default_rng(seed)
    a, b = (rng.dirichlet(np.full(rng.integers(3, 9), 3)) for _ in range(2))
    return a, b, rng.random((len(a), len(b)))


def pearson(joint, scores=None):
    i, j = np.indices(joint.shape).reshape(2, -1)
    covariance = np.cov(i if scores is None else scores[i], j, aweights=joint.ravel())
    return covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])


@pytest.mark.parametrize("seed", SEEDS)
def test_linear_is_the_upper_frechet_bound(seed):
    a, b, _ = problem(seed)
    assert_allclose(couple(a, b).cumsum(0).cumsum(1), np.minimum.outer(a.cumsum(), b.cumsum()), atol=1e-12)
    assert_allclose(couple(a, b, scores=-np.arange(len(a)))[::-1], couple(a[::-1], b), atol=1e-12)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sharp_cost_solves_the_linear_programme(seed):
    a, b, cost = problem(seed)
    sums = np.vstack([np.kron(np.eye(len(a)), np.ones(len(b))), np.kron(np.ones(len(a)), np.eye(len(b)))])
    best = linprog(cost.ravel(), A_eq=sums, b_eq=np.append(a, b)).x
    assert_allclose(couple(a, b, cost=cost).ravel(), best, atol=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_beta_noise_and_kernel_are_sinkhorn(seed):
    a, b, cost = problem(seed)
    expected = ot.sinkhorn(a, b, cost, 1 / 3, stopThr=1e-14)
    centred = cost - (cost @ b)[:, None] - a @ cost + a @ cost @ b
    noise = 2 / (2 + 3 * np.sqrt(a @ centred**2 @ b))
    for relation in ({"cost": cost, "beta": 3}, {"cost": cost, "noise": noise}, {"kernel": np.exp(-3 * cost)}):
        assert_allclose(couple(a, b, **relation), expected, atol=1e-11)
    assert_allclose(couple(a, b, cost=cost, noise=1), np.outer(a, b), atol=1e-14)


def test_a_stiff_kernel_keeps_rare_classes():
    a, b = np.geomspace(1, 1e-8, 35), np.geomspace(1e-8, 1, 25)
    joint = couple(a, b, beta=100)
    assert_allclose(joint.sum(axis=0), b / b.sum(), rtol=1e-7)
    assert_allclose(joint.sum(axis=1), a / a.sum(), rtol=1e-12)


def test_ties_and_rules_leave_the_rest_independent():
    assert_allclose(couple([1, 3, 4], [1, 1], scores=[0, 0, 1]) * 8, [[1, 0], [3, 0], [0, 4]])
    joint = couple([1, 1], [1, 1, 2], rules=[[True, False, False], [False] * 3])
    assert joint[0, 0] == 0
    assert_allclose(joint * 12, [[0, 2, 4], [3, 1, 2]])


def test_a_noisy_rule_is_an_odds_ratio():
    (p, q), (r, s) = couple([1, 2], [3, 1], rules=[[1, 0], [0, 0]], noise=0.1)
    assert p * s / (q * r) == pytest.approx(0.1)


def test_what_cannot_be_had_is_a_warning():
    with pytest.warns(CouplingWarning, match="25.0 % of the mass"):
        assert_allclose(couple([1, 1], [3, 1], rules=[[1, 0], [0, 0]]), [[0.25, 0.25], [0.5, 0]])
    with pytest.warns(CouplingWarning, match="no effect"):
        assert_allclose(couple([1, 1], [1, 1], scores=[2, 2]), 0.25)


@pytest.mark.parametrize("wanted", [-1, -0.6, 0, 0.3, 0.999999, 1])
def test_correlation_of_two_coins(wanted):
    assert_allclose(couple([1, 1], [1, 1], correlation=wanted), 0.25 + wanted / 4 * (2 * np.eye(2) - 1), atol=1e-9)


def test_a_correlation_out_of_reach_gives_the_range():
    with pytest.raises(CouplingError, match=r"-0\.333333 to 0\.333333"):
        couple([1, 1], [9, 1], correlation=0.5)
    with pytest.raises(CouplingError, match="0 to 0"):
        couple([1, 1], [1, 1], scores=[2, 2], correlation=0.5)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("noise", [1e-2, 1e-4])
def test_a_correlation_beside_a_stiff_kernel(seed, noise):
    a, b, cost = problem(seed)
    x, y = np.arange(len(a), dtype=float), np.arange(len(b), dtype=float)
    terms = [Term("cost", cost, None, "noise", noise), Term("score", x, y, "correlation", 0.5)]
    assert pearson(a[:, None] * solve(a, b, terms).conditional) == pytest.approx(0.5, abs=1e-8)


def test_correlations_that_exclude_each_other():
    even, x = np.full(3, 1 / 3), np.arange(3.0)
    with pytest.raises(OutOfReach) as caught:
        solve(even, even, [Term("score", x, x, "correlation", wanted) for wanted in (0.2, 0.6)])
    assert set(caught.value.ranges) == {0, 1}


def test_the_final_check_minds_rare_classes():
    with pytest.raises(CouplingError):
        check_marginals(np.ones(1), np.array([1 - 1e-8, 1e-8]), np.array([[1 - 1.001e-8, 1.001e-8]]))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rows": [1, -1]}, "rows holds the negative"),
        ({"rows": [0, 0]}, "no weight above 0"),
        ({"rows": [[1, 1]]}, "needs 1 axis"),
        ({"columns": ["1", "2"]}, "real numbers"),
        ({"cost": [[0, 1], [1]]}, "equal length"),
        ({"cost": [[0, np.inf], [1, 0]]}, "infinite"),
        ({"scores": [1, 2, 3]}, r"needs the shape \(2,\)"),
        ({"positions": [0, 1], "cost": np.eye(2)}, "exclude each other"),
        ({"noise": 0.5, "beta": 1}, "noise and beta exclude"),
        ({"noise": 2}, "Use 0"),
        ({"kernel": np.eye(2), "noise": 0}, "takes no strength"),
        ({"rules": np.eye(2), "correlation": 0.1}, "Only scores"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        couple(**{"rows": [1, 1], "columns": [1, 1]} | arguments)


def test_the_import_is_light():
    code = "import sys, peon.coupling; print(sorted({'ot', 'scipy', 'polars', 'lxml'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
