"""Seeded simulations: how often the 95 % interval holds the true failure rate. `pytest -s` prints the figures."""

import itertools

import numpy as np
import polars as pl
import pytest

import peon
from peon.assessment.evaluation.domain import Axis, Domain
from peon.assessment.evaluation.intervals import WeightedShare, WeightSums
from peon.assessment.evaluation.weights import weigh
from peon.network.references import find_reference
from tests.models import model

# The probability, the number of cases and the failure rate of each class.
DESIGNS = {
    "equal weights": ([0.5, 0.5], [500, 500], [0.1, 0.1]),
    "the first tester": ([3 / 7, 4 / 7], [100, 900], [0.15, 0.05]),
    "rare failures": ([0.7, 0.3], [1000, 1000], [0.001, 0.002]),
    "rare failures in a heavy class": ([0.5, 0.5], [20, 5000], [0.03, 0.001]),
    "failures in a light class only": ([0.99, 0.01], [200, 2000], [0.0, 0.2]),
    "weights over four decades": ([0.6, 0.3, 0.09, 0.01], [10, 100, 1000, 2000], [0.05, 0.02, 0.01, 0.3]),
    "frequent failures, skewed weights": ([0.9, 0.1], [8, 800], [0.5, 0.9]),
}


def axes_of(built):
    return [Axis(find_reference(built.ontology, path)) for path in built.variables]


def covers(weights, cases, failures, truth):
    each = weights.each
    share = WeightedShare(
        WeightSums.of(each, failures), WeightSums.of(each, cases - failures), each.max(), untested=weights.untested_mass
    )
    interval = share.interval(0.95)
    return interval.low <= truth <= interval.high


def coverage(probabilities, cases, rates, runs, random):
    built = model(f"a: {', '.join(f'c{at}' for at in range(len(cases)))} | Marginal Distribution = {probabilities}")
    cases = np.array(cases)
    weights = weigh(Domain(built), axes_of(built), np.arange(len(cases))[:, None], cases * 1.0)
    truth = np.dot(probabilities, rates)
    return np.mean([covers(weights, cases, random.binomial(cases, rates), truth) for _ in range(runs)])


@pytest.mark.parametrize("name", DESIGNS)
def test_fixed_designs(name):
    covered = coverage(*DESIGNS[name], 4000, np.random.default_rng(1))
    print(f"{name}: {covered:.1%}")
    assert covered >= 0.94


def test_raking():
    """729 cells and 300 cases, drawn evenly from a skewed model. Two classes fail far more together than alone."""
    lines = [f"v{at}: a, b, c | Marginal Distribution = [6, 3, 1]" for at in range(6)]
    built, random = model("\n".join([*lines, "v0 -> v1: linear, noise=0.5"])), np.random.default_rng(2)
    cells = np.array(list(itertools.product(range(3), repeat=6)))
    rates = 0.01 + 0.1 * (cells[:, 2] == 2) + 0.1 * ((cells[:, 0] == 0) & (cells[:, 1] == 0))
    truth, covered = built.query(*built.variables).probabilities.ravel() @ rates, []
    for _ in range(40):
        cases = random.multinomial(300, np.full(len(cells), 1 / len(cells)))
        seen = cases > 0
        weights = weigh(Domain(built), axes_of(built), cells[seen], cases[seen] * 1.0)
        assert weights.method in ("raking", "marginals")
        covered += [covers(weights, cases[seen], random.binomial(cases, rates)[seen], truth) for _ in range(50)]
    print(f"raking: {np.mean(covered):.1%}")
    assert np.mean(covered) >= 0.94


def test_the_public_call_covers_accuracy_and_precision():
    built, random = model("animal: dog, cat | Marginal Distribution = [3, 4]"), np.random.default_rng(3)
    truths, covered = [(3 * 0.97 + 4 * 0.998) / 7, 4 * 0.998 / (4 * 0.998 + 3 * 0.03)], []
    for dogs, cats in random.binomial([25, 3000], [0.03, 0.002], (150, 2)):
        counts = [25 - dogs, dogs, cats, 3000 - cats]
        rows = pl.DataFrame({"animal": ["dog", "dog", "cat", "cat"], "said": ["dog", "cat"] * 2, "n": counts})
        result = peon.evaluate(built, rows, truth="animal", predicted="said", count="n")
        found = zip((result.accuracy, result.scores["cat"].precision), truths, strict=True)
        covered.append([interval.low <= truth <= interval.high for interval, truth in found])
    assert np.mean(covered, axis=0).min() >= 0.94
