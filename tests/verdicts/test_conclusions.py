"""Which value counts as a pass, and what the conclusion tells a reader who is no statistician."""

import re

import numpy as np
import polars as pl
import pytest

import peon
from tests.models import model

RAILWAY = """
    line: local, fast | Marginal Distribution = [4, 1]
    light: day, night | Marginal Distribution = [2, 1]
"""


@pytest.fixture(scope="module")
def railway():
    return model(RAILWAY)


def judged_column(railway, name, values, **options):
    """Judge 5 rows with the first value and 995 with the second."""
    rows = {name: [values[0]] * 5 + [values[1]] * 995}
    return peon.evaluate(railway, rows, max_failure=0.02, representative=True, **options)


@pytest.mark.parametrize(
    "name",
    ["collision", "crash", "Fehler", "has_failed", "isError", "missed", "Kollision", "not_ok", "timeout", "Unfall"],
)
@pytest.mark.parametrize("values", [(1, 0), (True, False), ("yes", "no")])
def test_a_column_that_is_named_for_failures_is_refused_unless_it_is_given_as_one(railway, name, values):
    for order in (values, values[::-1]):
        with pytest.raises(peon.InputError, match="failure="):
            judged_column(railway, name, order, outcome=name)
    result = judged_column(railway, name, values, failure=name)
    assert (result.verdict, result.failures) == ("pass", 5)
    assert f"A pass is 0, false or no in the column “{name}”" in result.conclusion


@pytest.mark.parametrize("name", ["passed", "ok", "Erfolg", "detected", "no_collision", "collision_free", "y"])
def test_the_conclusion_says_which_value_counted_as_a_pass(railway, name):
    result = judged_column(railway, name, (0, 1), outcome=name)
    assert (result.verdict, result.failures) == ("pass", 5)
    assert f"A pass is 1, true, yes or passed in the column “{name}”" in result.conclusion


def test_a_column_of_unclear_name_in_which_most_cases_would_fail_is_refused(railway):
    with pytest.raises(peon.InputError, match="failure="):
        judged_column(railway, "y", (1, 0), outcome="y")


@pytest.mark.parametrize(
    ("values", "options"),
    [
        (("failed", "passed"), {"outcome": "crash"}),
        ((3, 0), {"failure": "crash"}),
        ((0, 1), {"failure": "crash=0"}),
        (("wall", "clean"), {"failure": "crash=wall,tree"}),
    ],
)
def test_other_ways_to_say_what_failed(railway, values, options):
    assert judged_column(railway, "crash", values, **options).failures == 5


def test_a_kind_of_failure_that_was_not_named_is_not_taken_for_a_pass(railway):
    with pytest.raises(peon.InputError, match="tree"):
        peon.evaluate(railway, {"end": ["clean", "wall", "tree"]}, failure="end=wall")


def judged_counts(railway, counts, rate, limit=0.01):
    """`counts` are the rows of local lines by day and by night, and then those of fast lines."""
    cells = [(line, light) for line in ("local", "fast") for light in ("day", "night")]
    rows = []
    for cell, count in zip(cells, counts, strict=True):
        rows += [(*cell, False, round(count * rate)), (*cell, True, round(count) - round(count * rate))]
    table = pl.DataFrame(rows, schema=["line", "light", "passed", "n"], orient="row")
    return peon.evaluate(railway, table, outcome="passed", count="n", max_failure=limit)


FAIR = np.array([8, 4, 2, 1]) / 15


@pytest.mark.parametrize(("rate", "verdict"), [(0.002, "pass"), (0.009, "undecided"), (0.05, "fail")])
def test_the_verdict_comes_first_and_rates_are_percentages(railway, rate, verdict):
    result = judged_counts(railway, 6_000 * FAIR, rate)
    assert result.verdict == verdict
    assert result.conclusion.startswith(f"{verdict.capitalize()}: ")
    assert "limit of 1 %" in result.conclusion
    assert str(result).startswith(verdict.capitalize())
    assert not re.search(r"\de-\d|\b0\.\d+(?!\d| %)", str(result))
    assert (result.more_cases is None) == (verdict != "undecided")


@pytest.mark.parametrize(("rate", "verdict"), [(0, "pass"), (0.005, "pass"), (0.01 / 1.25, "pass"), (0.015, "fail")])
def test_about_as_many_more_cases_as_were_asked_for_decide(railway, rate, verdict):
    def judged(cases):
        rows = {"passed": [False, True], "n": [round(cases * rate), cases - round(cases * rate)]}
        return peon.evaluate(railway, rows, outcome="passed", count="n", max_failure=0.01, representative=True)

    start = 1_000 if rate > 0.005 and verdict == "pass" else 200
    result = judged(start)
    assert result.verdict == "undecided"
    assert f"about {result.more_cases:,} more would show a {verdict}" in result.conclusion
    assert judged(start + round(1.3 * result.more_cases)).verdict == verdict
    assert judged(start + result.more_cases // 2).verdict == "undecided"


def test_a_gap_is_named_with_its_share_and_the_cases_that_fill_it_decide(railway):
    counts = 10_000 * FAIR * [1, 1, 1, 0]
    result = judged_counts(railway, counts, 0.003)
    assert (result.verdict, result.untested_mass) == ("undecided", pytest.approx(1 / 15))
    assert re.search(r"6\.67? ?\d* ?% of the domain has no test.*line = fast and light = night", result.conclusion)
    assert result.more_cases < 1_000
    assert judged_counts(railway, counts + np.array([0, 0, 0, result.more_cases]), 0.003).verdict == "pass"


def test_a_thin_part_is_named_and_cases_added_there_decide(railway):
    counts = 10_000 * FAIR * [1, 0.005, 1, 0.005]
    result = judged_counts(railway, counts, 0.003)
    assert result.verdict == "undecided"
    assert "with light = night" in result.conclusion
    assert result.more_cases < 1_000
    assert (
        judged_counts(railway, counts + 1.3 * result.more_cases * np.array([0, 0.8, 0, 0.2]), 0.003).verdict == "pass"
    )


def test_a_rate_at_the_limit_is_said_to_be_too_close_to_decide(railway):
    result = judged_counts(railway, 15_000 * FAIR, 0.01)
    assert (result.verdict, result.more_cases) == ("undecided", None)
    assert "too close to the limit" in result.conclusion


@pytest.mark.parametrize("passed", [False, True])
def test_rows_that_the_model_calls_impossible_stand_in_the_conclusion(passed):
    strict = model(RAILWAY + "    line -> light: {fast} => not {night}")
    rows = {"line": ["local", "local", "fast", "fast"], "light": ["day", "night", "day", "night"]}
    rows |= {"passed": [True, True, True, passed], "n": [2_300, 1_700, 1_000, 150]}
    result = peon.evaluate(strict, rows, outcome="passed", count="n", max_failure=0.002)
    assert (result.verdict, result.refuting_cases) == ("undecided", 150)
    assert "The data refutes the model: it has 150 rows" in result.conclusion
