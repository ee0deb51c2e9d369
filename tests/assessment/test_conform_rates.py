from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, special, stats

import peon
from peon.assessment.conformance import significance
from tests.assessment.audits import CROWD, alarm_rate, shares
from tests.models import model

RAILWAY = Path(__file__).parents[2] / "shared" / "examples" / "railway.mm"


def test_false_alarms_on_the_railway():
    assert alarm_rate(peon.load(RAILWAY), 100, 60) <= 0.06


@pytest.mark.parametrize("weights", [(1, 1), (9000, 900, 90, 9, 1), (1,) * 20])
def test_false_alarms_with_rare_classes(weights):
    assert alarm_rate(shares(*weights), 100, 1000) <= 0.06


def test_false_alarms_where_instances_are_alike():
    assert alarm_rate(model(CROWD), 200, 200) <= 0.06


def test_power():
    assert alarm_rate(shares(1, 1), 1000, 100, true=shares(57, 43), tolerance=0.01) >= 0.9
    shifted = model(CROWD.replace("[90, 9, 1]", "[80, 19, 1]"))
    assert alarm_rate(model(CROWD), 500, 30, true=shifted, tolerance=0.01) >= 0.9


def test_power_against_a_shift_spread_over_many_classes():
    assert alarm_rate(shares(*(1,) * 40), 2000, 30, true=shares(*(4, 6) * 20)) >= 0.9


def test_overall_is_the_g_test_against_the_nearest_distribution():
    counts, claimed = np.array([300.0, 260, 200, 130, 110]), np.array([0.25, 0.25, 0.2, 0.15, 0.15])
    plain = stats.power_divergence(counts, 1000 * claimed, lambda_="log-likelihood").pvalue
    assert significance.overall(counts, claimed, 0) == pytest.approx(plain)
    best = optimize.minimize(
        lambda moved: special.rel_entr(counts / 1000, claimed + moved[:5] - moved[5:]).sum() * 2000,
        np.zeros(10),
        bounds=[(0, 0.02)] * 10,
        constraints=[optimize.LinearConstraint(np.kron(np.eye(2), np.ones(5)), 0.02, 0.02)],
    )
    assert significance.overall(counts, claimed, 0.02) == pytest.approx(stats.chi2.sf(best.fun, 4), rel=1e-3)


def test_cases_of_identical_instances_count_once():
    half = np.array([0.5])
    found = significance.clustered(
        np.zeros(2, int), np.array([8.0, 0]), np.full(2, 8.0), np.array([70.0, 30]), half, half
    )
    assert found == pytest.approx(2 * np.exp(-100 * stats.entropy([0.7, 0.3], [0.5, 0.5])))
