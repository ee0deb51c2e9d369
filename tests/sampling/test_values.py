"""Concrete values follow their family, cut to their class."""

import numpy as np
import pytest
from scipy import stats

from peon.sampling.values import draw_values
from tests.models import compiled, model


def outline(family, *values, more=""):
    classes = "".join(f"\n  c{at} | Value = {value}" for at, value in enumerate(values))
    return f"x | Marginal Distribution = {family}{more}{classes}"


def drawn(text, n=20_000, **options):
    return model(text).sample(n, seed=1, given="x=c0", **options).frame()["x:value"].to_numpy()


@pytest.mark.parametrize(
    ("family", "truth", "edges"),
    [
        ("normal(5, 2)", stats.norm(5, 2), [-np.inf, 2, 6, 15]),
        ("lognormal(1, 0.5)", stats.lognorm(0.5, scale=np.e), [0, 2, 6, np.inf]),
        ("weibull(0.7, 5)", stats.weibull_min(0.7, scale=5), [0, 2, 6, 50]),
        ("exponential(0.3)", stats.expon(scale=0.3), [0, 1, 2, 3]),
        ("gamma(2, 2)", stats.gamma(2, scale=2), [-1, 2, 6, 20]),
        ("beta(0.5, 3)", stats.beta(0.5, 3), [0, 0.1, 0.5, 1]),
        ("uniform(1, 9)", stats.uniform(1, 8), [0, 2, 6, 10]),
        ("triangular(0, 3, 10)", stats.triang(0.3, 0, 10), [0, 2, 6, 10]),
    ],
)
def test_a_value_is_the_quantile_of_its_share(family, truth, edges):
    scale = (
        model(outline(family, *(f"[{edges[at]}, {edges[at + 1]}]" for at in range(3)))).ontology.variables["x"].scale
    )
    rng = np.random.default_rng(1)
    classes, shares = rng.integers(4, size=50_000).astype(np.uint8), rng.random(50_000)
    values, ends = draw_values(scale, classes, shares), truth.cdf([*edges, np.nan])
    found = (truth.cdf(values) - ends[classes]) / np.diff(ends)[classes]
    assert np.array_equal(np.isnan(values), classes == 3)
    assert np.nanmax(np.abs(found - shares)) < 2.5e-9


@pytest.mark.parametrize(
    ("family", "value", "numbers", "mass"),
    [
        ("poisson(4)", "0..3 or 7..9", [0, 1, 2, 3, 7, 8, 9], stats.poisson(4).pmf),
        ("poisson(4)", "[2, 5)", [2, 3, 4], stats.poisson(4).pmf),
        ("poisson(4)", "40..60", range(40, 61), stats.poisson(4).pmf),
        ("binomial(20, 0.2)", "3..20", range(3, 21), stats.binom(20, 0.2).pmf),
        ("normal(5, 2)", "1..6", range(1, 7), lambda n: stats.norm(5, 2).cdf(n + 0.5) - stats.norm(5, 2).cdf(n - 0.5)),
    ],
)
def test_whole_numbers_have_their_mass(family, value, numbers, mass):
    values, masses = drawn(outline(family, value)), mass(np.array(numbers))
    assert set(values) <= set(numbers)
    assert [np.mean(values == number) for number in numbers] == pytest.approx(masses / masses.sum(), abs=0.01)


def test_the_parts_of_a_class_have_their_mass():
    values, truth = drawn(outline("normal(12, 6)", "[21, 24] or [0, 6]", "[6, 21]")), stats.norm(12, 6)

    def below(x):
        return truth.cdf(np.clip(x, 0, 6)) - truth.cdf(0) + truth.cdf(np.clip(x, 21, 24)) - truth.cdf(21)

    assert not ((values >= 6) & (values < 21)).any()
    assert stats.kstest(values, lambda x: below(x) / below(24)).pvalue > 1e-3


def test_within_even_draws_as_format_1_and_changes_only_the_values():
    plain, even = (outline("exponential(0.3)", "[0, 1]", "[1, inf)", more=more) for more in ("", " | within = Even"))
    assert stats.kstest(drawn(even), stats.uniform().cdf).pvalue > 1e-3
    frames = [model(text).sample(500, seed=1, format=at).frame() for text, at in ((even, 2), (plain, 1), (plain, 2))]
    assert frames[0].equals(frames[1])
    assert frames[0]["x"].equals(frames[2]["x"])
    assert model(plain).digest != model(even).digest
    assert (
        len({model(outline("[1, 2]", "[0, 1]", "[1, 2]", more=more)).digest for more in ("", " | Within = even")}) == 1
    )


@pytest.mark.parametrize(
    ("attribute", "codes"),
    [
        ("Within = 5 m", []),
        ("Within = Europe", []),
        ("Width = even", []),
        ("Within = evenly", ["near-miss"]),
        ("Within = uniform", ["near-miss"]),
        ("Withn = even", ["near-miss"]),
    ],
)
def test_another_within_is_the_users_own(attribute, codes):
    plain, other = (
        compiled(outline("uniform(0, 2)", "[0, 1]", "[1, 2]", more=more)) for more in ("", f" | {attribute}")
    )
    assert [found.code for found in other.diagnostics] == codes
    assert other.digest == plain.digest


def test_within_even_on_a_class_is_a_warning():
    [found] = compiled(outline("uniform(0, 2)", "[0, 1] | Within = even", "[1, 2]")).diagnostics
    assert (found.severity, found.code) == ("warning", "misplaced")
