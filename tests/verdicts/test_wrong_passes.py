"""A system at its limit, or well above it, passes in at most 5 % of the runs of each situation."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
import pytest
from scipy import stats

from tests.verdicts.domains import random_domain
from tests.verdicts.runs import RUNS, generators, most, out_of
from tests.verdicts.situations import SITUATIONS, Trial, forced_method

pytestmark = pytest.mark.xdist_group("wrong passes")


@cache
def passes(name):
    """Flag the runs that pass: at the limit, at twice the limit, and at the limit if the rows are merely counted."""
    at_limit, above, by_counting = [], [], []
    for run, rng in enumerate(generators(name, RUNS)):
        with TemporaryDirectory() as folder:
            trial = SITUATIONS[name](rng, Path(folder))
            result = trial.judged(trial.truth)
            at_limit.append(result.verdict == "pass")
            by_counting.append(stats.binom.cdf(result.failures, result.cases, trial.truth) <= 0.05)
            if run % 4 == 0:
                above.append(trial.judged(trial.truth / 2).verdict == "pass")
    return at_limit, above, by_counting


@pytest.mark.parametrize("name", SITUATIONS)
def test_wrong_passes_stay_within_five_percent(name):
    at_limit, above, counted = passes(name)
    print(f"\n{name:36} at the limit {out_of(at_limit)} at twice {out_of(above)} by counting {out_of(counted)}", end="")
    assert sum(at_limit) <= most(len(at_limit), 0.05)
    assert sum(above) <= most(len(above), 0.01)


def test_all_situations_together_stay_within_five_percent_though_counting_does_not():
    at_limit, above, by_counting = map(np.concatenate, zip(*map(passes, SITUATIONS), strict=True))
    assert at_limit.sum() <= most(len(at_limit), 0.05)
    assert above.sum() <= most(len(above), 0.005)
    assert by_counting.mean() > 0.5


def test_a_forced_method_never_gives_narrower_bounds_than_the_default():
    for rng in generators("forced", max(4, RUNS // 5)):
        trial = forced_method(rng, None)
        forced, default = trial.judged(None), trial.judged(None, method="auto", over=())
        assert forced.failure_at_most >= default.failure_at_most
        assert forced.failure_at_least <= default.failure_at_least
        assert forced.untested_mass >= default.untested_mass > 0.02 - 1e-9


def test_a_pass_that_rests_on_wrong_labels_warns_of_a_share_no_larger_than_the_true_one():
    """A class with 2 % of the rows fails often. Rows of the other classes get its label, and hide its failures."""
    shares = []
    for rng in generators("wrong labels", RUNS):
        domain = random_domain(rng)
        name, at = domain.names[0], domain.shares[domain.names[0]].argmax()
        thin, mass = domain.along(0, np.arange(domain.joint.shape[0]) == at), domain.shares[name][at] / 100
        mix = domain.joint * np.where(thin, 0.02 / mass, 0.98 / (1 - mass))
        rows = domain.field_data(rng, mix, 60_000, thin * 0.06)
        wrong = domain.labelled(domain.cells(rng, domain.joint * thin, 1_200)).with_columns(passed=True)
        result = Trial(domain.model, pl.concat([rows, wrong]), 0.06 * mass).judged(0.06 * mass / 1.3)
        if result.verdict == "pass":
            shares.append(result.wrong_label_share)
            assert "wrong labels" in result.conclusion
            assert f"{name} = {domain.classes[name][at]}" in result.conclusion
    print(f"\nwrong labels on 2 %: {len(shares)} of {RUNS} pass, and warn of {min(shares):.2%} to {max(shares):.2%}")
    assert len(shares) >= RUNS / 3
    assert 0 < min(shares) <= max(shares) <= 0.02


def test_rows_that_are_mixed_as_the_model_is_get_no_warning_of_wrong_labels():
    [rng] = generators("right labels", 1)
    domain = random_domain(rng)
    result = Trial(domain.model, domain.field_data(rng, domain.joint, 20_000, 0.002), 0.002).judged(0.02)
    assert (result.verdict, result.wrong_label_share) == ("pass", None)
    assert "wrong labels" not in result.conclusion
