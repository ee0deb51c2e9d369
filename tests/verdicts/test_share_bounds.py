"""The engine for bounds by itself: against Monte Carlo, under skewed weights and clusters, and under early stopping."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy import stats

from peon.assessment.bounds import Share
from tests.verdicts.runs import RUNS, most

RISK = 0.05


def share_of(hits, misses, counts, heaviest, **options):
    hits, misses, counts = (np.asarray(one, dtype=float) for one in (hits, misses, counts))
    none, estimate = np.zeros(len(hits)), hits @ counts / ((hits + misses) @ counts)
    return Share(hits, misses, none, none, counts, heaviest, estimate, **options)


EVIDENCE = {
    "no hit": ([0, 0], [1, 10], [500, 20], 10),
    "an unseen heavy unit": ([1, 0], [0, 1], [3, 400], 25),
    "heavy hits": ([1, 0, 30, 0], [0, 1, 0, 30], [5, 900, 2, 40], 30),
    "clusters": ([0, 1, 5, 0], [5, 4, 0, 1], [200, 6, 1, 300], 5),
    "five units": ([1, 0, 0], [0, 2, 3], [1, 2, 2], 3),
    "mostly hits": ([2, 0, 1], [0, 1, 1], [300, 4, 10], 2),
}


@pytest.mark.parametrize("risk", [0.05, 0.005])
@pytest.mark.parametrize("name", EVIDENCE)
def test_the_bounds_are_quantiles_of_randomly_reweighted_units_with_a_worst_one_added(name, risk):
    hits, misses, counts, heaviest = EVIDENCE[name]
    rng, size = np.random.default_rng(1), 200_000
    draws, worst = rng.gamma(counts, size=(size, len(counts))), heaviest * rng.exponential(size=size)
    total, share = draws @ np.add(hits, misses) + worst, share_of(*EVIDENCE[name])
    assert np.mean((draws @ hits + worst) / total > share.upper(risk)) == pytest.approx(risk, rel=0.12)
    if any(hits):
        assert np.mean(draws @ hits / total < share.lower(risk)) == pytest.approx(risk, rel=0.12)
    else:
        assert share.lower(risk) == 0


@pytest.mark.parametrize(("hits", "cases"), [(0, 10), (0, 10**7), (1, 300), (40, 1_000), (2_000, 10**9)])
def test_weights_that_are_nearly_equal_give_nearly_the_bound_of_clopper_and_pearson(hits, cases):
    exact = stats.beta.isf(RISK, hits + 1, cases - hits)
    assert Share.counted(hits, cases - hits).upper(RISK) == pytest.approx(exact)
    assert share_of([1, 0], [0, 1 - 1e-6], [hits, cases - hits], 1).upper(RISK) == pytest.approx(exact, rel=0.01)


def test_merging_units_of_like_weight_keeps_the_bounds():
    rng = np.random.default_rng(2)
    weights, hit = rng.lognormal(0, 1.5, 5_000), rng.random(5_000) < 0.02
    share = share_of(weights * hit, weights * ~hit, np.ones(5_000), weights.max())
    assert len(share.compact().counts) < 1_000
    assert share.compact().upper(RISK) == pytest.approx(share.upper(RISK), rel=1e-3)
    assert share.compact().lower(RISK) == pytest.approx(share.lower(RISK), rel=1e-3)


def test_what_is_doubtful_or_hidden_goes_against_each_bound():
    doubtful = np.array([0, 0, 1.0])
    share = replace(share_of([1, 0, 0], [0, 1, 0], [5, 900, 7], 1), possible_hits=doubtful, possible_misses=doubtful)
    share = replace(share, hidden_hits=0.1, hidden_misses=0.1)
    assert share.upper(RISK) == pytest.approx(0.1 + 0.9 * stats.beta.isf(RISK, 13, 900))
    assert share.lower(RISK) == pytest.approx(0.9 * stats.beta.ppf(RISK, 5, 908))


POPULATIONS = {
    "equal weights": ([1, 0], [0, 1], [0.02, 0.98]),
    "only rare heavy units are hits": ([100, 0], [0, 1], [0.003, 0.997]),
    "heavy units are hits half the time": ([50, 0, 1, 0], [0, 50, 0, 1], [0.005, 0.005, 0.01, 0.98]),
    "only light units are hits": ([1, 0, 0], [0, 1, 200], [0.05, 0.945, 0.005]),
    "whole clusters": ([1, 0, 5, 0, 40, 0], [0, 1, 0, 5, 0, 40], [0.005, 0.495, 0.004, 0.396, 0.01, 0.09]),
    "parts of clusters": ([0, 1, 3, 10], [10, 9, 7, 0], [0.9, 0.07, 0.025, 0.005]),
}


def true_share(name):
    return share_of(*POPULATIONS[name], 0).estimate


def bounds_by_counts(name, **options):
    """Return a function from the counts of each kind of unit to the lower and the upper bound."""
    hits, misses, _ = POPULATIONS[name]

    @cache
    def bounds(counts):
        share = share_of(hits, misses, counts, max(np.add(hits, misses)), **options)
        return share.lower(RISK), share.upper(RISK)

    return lambda counts: bounds(tuple(counts))


@pytest.mark.parametrize("units", [100, 2_000])
@pytest.mark.parametrize("name", POPULATIONS)
def test_each_bound_is_wrong_in_at_most_five_percent(name, units):
    runs, truth = 10 * RUNS + 40, true_share(name)
    counts = np.random.default_rng(units).multinomial(units, POPULATIONS[name][2], runs)
    lower, upper = np.transpose(list(map(bounds_by_counts(name), counts)))
    assert (upper < truth).sum() <= most(runs, RISK)
    assert (lower > truth).sum() <= most(runs, RISK)
    # No valid bound can rule out that three of the heaviest units were missed by chance, and that they are hits.
    weights = np.add(*POPULATIONS[name][:2])
    unseen = 3 * weights.max() / (units * weights @ POPULATIONS[name][2])
    assert np.median(upper) < 2 * truth + unseen


def ever_passing(name, limit, runs, **options):
    """Count the runs that pass at some look, as the units grow from 20 to 200,000."""
    hits, misses, chances = POPULATIONS[name]
    rng, bounds = np.random.default_rng(3), bounds_by_counts(name, **options)
    steps = np.diff(np.geomspace(20, 200_000, 200).astype(int), prepend=0)
    excess = np.array(hits) - limit * np.add(hits, misses)
    passing = 0
    for _ in range(runs):
        looks = rng.multinomial(steps, chances).cumsum(axis=0)
        # Bounds are costly, so a tester with hindsight takes only the looks that are the most promising.
        promise = looks @ excess / np.sqrt(looks.sum(axis=1))
        passing += any(bounds(counts)[1] <= limit for counts in looks[np.argsort(promise)[:2]])
    return passing


@pytest.mark.parametrize("expected", [None, 0.5])
@pytest.mark.parametrize("name", ["equal weights", "heavy units are hits half the time", "whole clusters"])
def test_bounds_for_any_time_hold_when_the_tester_stops_at_the_best_moment(name, expected):
    runs = 10 * RUNS + 40
    assert ever_passing(name, true_share(name), runs, any_time=True, expected=expected) <= most(runs, RISK)
    assert ever_passing(name, 1.3 * true_share(name), 10, any_time=True, expected=expected) == 10


def test_bounds_for_a_fixed_number_do_not_survive_such_a_tester():
    assert ever_passing("equal weights", true_share("equal weights"), 200) > most(200, RISK)
