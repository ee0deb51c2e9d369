"""A family is fitted to the measured values, and agrees with SciPy's estimates or with the truth."""

from itertools import pairwise

import numpy as np
import polars as pl
import pytest
from scipy import stats

from peon.transform.fitting.measurements import _MOST_BINS, _Histogram
from tests.transform.test_fit import codes, fitted


def outline(family, *ends):
    values = [f"[{low}, {high}]" for low, high in pairwise(ends)]
    values = [value.replace("[-inf", "(-inf").replace("inf]", "inf)") for value in values]
    return f"t | Marginal Distribution = {family}\n" + "".join(
        f"  c{at} | Value = {v}\n" for at, v in enumerate(values)
    )


def parameters(model):
    return model.ontology.variables["t"].scale.family.parameters


@pytest.mark.parametrize(
    ("family", "truth", "ends", "estimate"),
    [
        ("normal(101000, 300)", stats.norm(101_325, 0.5), (-np.inf, 101_325, np.inf), stats.norm.fit),
        ("lognormal(0, 1)", stats.lognorm(2.5), (0, 1, np.inf), lambda x: stats.norm.fit(np.log(x))),
        ("gamma(1, 1)", stats.gamma(0.4, scale=9), (0, 1, np.inf), lambda x: stats.gamma.fit(x, floc=0)[::2]),
        (
            "weibull(1, 1)",
            stats.weibull_min(3, scale=7),
            (0, 5, np.inf),
            lambda x: stats.weibull_min.fit(x, floc=0)[::2],
        ),
        ("beta(1, 1)", stats.beta(2, 5), (0, 0.5, 1), lambda x: stats.beta.fit(x, floc=0, fscale=1)[:2]),
        ("exponential(1)", stats.expon(scale=40), (0, 1, np.inf), lambda x: [x.mean()]),
        ("uniform(0, 10)", stats.uniform(2, 6), (0, 5, 10), lambda x: (x.min(), x.max())),
        ("triangular(0, 5, 10)", stats.triang(0.25, 1, 8), (0, 5, 10), lambda x: (1, 3, 9)),
        ("poisson(1)", stats.poisson(4), (0, 2, np.inf), lambda x: [x.mean()]),
        ("binomial(9, 0.5)", stats.binom(9, 0.3), (0, 2, 9), lambda x: [9, x.mean() / 9]),
    ],
)
def test_each_family_gets_its_most_likely_parameters(family, truth, ends, estimate):
    values = truth.rvs(6000, random_state=1)
    found, model = fitted(outline(family, *ends), pl.DataFrame({"t": values}))
    tolerance = {"abs": 0.08} if "triangular" in family else {"abs": 0.003, "rel": 0 if "normal" in family else 0.003}
    assert parameters(model) == pytest.approx(tuple(estimate(values)), **tolerance)
    assert (found.marginals[0].fitted_to, codes(found)) == ("values", [])
    assert "fitted to the measured values" in str(found)


@pytest.mark.parametrize("cut_before_rounding", [True, False])
def test_rounded_values_that_the_classes_cut_off(cut_before_rounding):
    values = np.random.default_rng(2).normal(3, 4, 400_000)
    values = values[values >= 0] if cut_before_rounding else values
    found, model = fitted(outline("normal(9, 9)", 0, 4, 8, np.inf), pl.DataFrame({"t": 2 * np.round(values / 2)}))
    assert parameters(model) == pytest.approx((3, 4), abs=0.05)
    assert codes(found) == []


def test_rows_with_only_a_label_count_too():
    values = np.random.default_rng(3).normal(16, 7, 20_000)
    classes = np.array(["c0", "c1", "c2"])[np.digitize(values, [5, 15])]
    measured = np.where((values < 15) | (np.arange(len(values)) % 10 == 0), values, np.nan)
    drawing = outline("normal(0, 1)", -np.inf, 5, 15, np.inf)
    mixed = [label if np.isnan(value) else str(value) for label, value in zip(classes, measured, strict=True)]
    for data in ({"t": classes, "t:value": measured}, {"t": mixed}):
        found, model = fitted(drawing, pl.DataFrame(data))
        assert parameters(model) == pytest.approx((16, 7), abs=0.15)
        assert (found.marginals[0].fitted_to, codes(found)) == ("values", [])
    assert fitted(drawing, pl.DataFrame({"t": classes}))[0].marginals[0].fitted_to == "classes"


def test_within_even_fits_only_the_shares():
    data = pl.DataFrame({"t": np.random.default_rng(4).uniform(0, 10, 500)})
    assert fitted(outline("normal(5, 3) | Within = even", 0, 5, 10), data)[0].marginals[0].fitted_to == "classes"


def test_a_shape_that_the_classes_hide_is_a_misfit():
    random = np.random.default_rng(5)
    values = random.normal(random.choice([-3, 3], 2000), 1)
    found, model = fitted(outline("normal(1, 1)", -np.inf, 0, np.inf), pl.DataFrame({"t": values}))
    assert parameters(model) == pytest.approx((values.mean(), values.std()), abs=1e-3)
    assert codes(found) == ["poor-family"]


def test_values_that_are_missing_under_one_class_are_weighted():
    random = np.random.default_rng(6)
    winter = random.random(30_000) < 0.5
    values = random.normal(np.where(winter, -1, 1), 2)
    seen = np.where(winter & (random.random(len(values)) < 0.9), np.nan, values)
    data = pl.DataFrame({"t": seen, "season": np.where(winter, "winter", "summer")})
    _, model = fitted(outline("normal(1, 1)", -np.inf, 6, np.inf) + "season: winter, summer", data)
    assert parameters(model) == pytest.approx((0, 5**0.5), abs=0.07)


def test_the_histogram_stays_small_and_keeps_sorted_data():
    values, histogram = np.sort(np.random.default_rng(7).normal(size=200_000)), _Histogram()
    for part in np.split(values, 20):
        histogram.add(part, np.ones(len(part)))
        assert len(histogram.values) <= _MOST_BINS
    assert np.average(histogram.values**2, weights=histogram.weights) == pytest.approx(np.mean(values**2), rel=1e-4)
