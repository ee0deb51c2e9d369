"""Tests reading numbers, lists of weights and named distributions."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from peon.notation.marginals import read_marginal
from peon.notation.shares import read_share
from tests.notation.helpers import refusal, seeded


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("[1, 3, 4, 2]", (1, 3, 4, 2)),
        ("10%, 30%, 60%", (0.1, 0.3, 0.6)),
        ("3/7, 4/7", (3 / 7, 4 / 7)),
        ("0,1; 0,9", (0.1, 0.9)),
        ("1,5", (1, 5)),
        ("0,125; 0,875;", (0.125, 0.875)),
        ("[1., .5, 1E-9]", (1, 0.5, 1e-9)),
        ("\ufeff12,5\u202f%;\u00a087,5 %", (0.125, 0.875)),
        ("［１，２］", (1, 2)),
        ("0, 25%, 0.75", (0, 0.25, 0.75)),
    ],
)
def test_lists(text, numbers):
    assert read_marginal(text).numbers == pytest.approx(numbers, rel=1e-15, abs=0)


@seeded
@given(st.lists(st.floats(1e-30, 1e30), min_size=2, max_size=6))
def test_lists_keep_every_digit(numbers):
    assert read_marginal(str(numbers)).numbers == tuple(numbers)


def test_uniform_and_percentages():
    assert read_marginal(" Uniform ") is None
    assert [read_marginal(text).in_percent for text in ("0, 100%", "1, 2")] == [True, False]


def test_a_weight_takes_a_decimal_comma_but_no_thousands():
    assert read_share("1,5").value == 1.5
    assert "can mean 1500 or 1.500" in refusal(read_share, "1,500")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[1, −2]", "negative-weight"),
        ("0, 0", "zero-weights"),
        ("1,, 2", "not-a-number"),
        ("1 2 3", "not-a-number"),
        ("[1, nan]", "not-a-number"),
        ("1/0, 1", "divides by zero"),
        ("1e999/1e999, 1", "too large"),
        ("10%, 30, 60", "% on all or none"),
        ("weibul(2, 6)", "Did you mean weibull?"),
        ("weibull", "weibull(shape, scale) takes 2 numbers"),
        ("weibull(2, 6) m/s", "nothing after the bracket"),
        ("weibull(2,5, 6)", "semicolons"),
        ("normal(mu=0, sigma=1)", "Write normal(mean, sd)"),
        ("normal(sd=2, 5)", "given twice"),
        ("normal(0, 0)", "sd above 0"),
        ("binomial(2.5, 0.5)", "a whole n"),
        ("triangular(0, 5, 4)", "the mode between"),
    ],
)
def test_refusals(text, said):
    assert said in refusal(read_marginal, text)


def phi(z):
    return math.erfc(-z / math.sqrt(2)) / 2


@pytest.mark.parametrize(
    ("text", "low", "high", "mass"),
    [
        ("normal(1, 2)", 0, 4, phi(1.5) - phi(-0.5)),
        ("Normal(SD = 2, mean = 1)", 21, math.inf, phi(-10)),
        ("normal(1,0; 2,0)", -math.inf, -19, phi(-10)),
        ("lognormal(1, 0.5)", 0, 2, phi((math.log(2) - 1) / 0.5)),
        ("weibull(shape=2, scale=6)", 3, 9, math.exp(-0.25) - math.exp(-2.25)),
        ("exponential(4)", 200, math.inf, math.exp(-50)),
        ("gamma(2, 3)", 6, math.inf, 3 * math.exp(-2)),
        ("beta(3, 1)", 0, 0.5, 0.125),
        ("uniform(2, 6)", 0, 3, 0.25),
        ("triangular(1, 2, 5)", 1, 2, 0.25),
        ("poisson(3)", 1, 2, 4.5 * math.exp(-3)),
        ("binomial(4, 25%)", 3, 4, 0.25**4),
    ],
)
def test_families_against_closed_forms(text, low, high, mass):
    assert read_marginal(text).mass(np.array([low]), np.array([high]))[0] == pytest.approx(mass, rel=1e-12, abs=0)


@pytest.mark.parametrize("low", [0, 1, 400])
def test_quantiles_of_an_exponential_tail_have_no_memory(low):
    shares = np.array([0.01, 0.5, 0.999])
    found = read_marginal("exponential(4)").quantile(low, math.inf, shares)
    assert found == pytest.approx(low - 4 * np.log1p(-shares))
