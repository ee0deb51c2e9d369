"""`conform` finds gaps between variables that no arrow joins."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest

import peon
from peon.assessment.conformance import combinations
from tests.assessment.audits import CORNER, CROWD, FREE, alarm_rate, thinned
from tests.models import model

NAMED = {"a": ["a0"], "b": ["b1"], "c": ["c2"]}


def drawn(cases, seed=1, source=FREE):
    return source.sample(cases, seed=seed).frame(values=False).drop("case")


def test_high_speed_lines_that_were_recorded_only_by_day():
    railway = peon.load(Path(__file__).parents[2] / "shared" / "examples" / "railway.mm")
    rows = drawn(10_000, source=railway).select("^weather/.*$", "track/category", "track/line_speed")
    # Each variable keeps its shares, and so does each arrow: only the pairing of track and weather changes.
    track = rows.select("^track/.*$").sort(pl.col("track/category") == "highspeed", maintain_order=True)
    weather = rows.select("^weather/.*$").sort(pl.col("weather/time_of_day") != "night", maintain_order=True)
    result = peon.conform(railway, weather.hstack(track))
    assert all(check.conforms for check in result.checks)
    assert result.conforms is False
    assert [(gap.cases, gap.probability) for gap in result.gaps] == [(0, pytest.approx(1 / 15))]
    assert "time_of_day = night and track/" in result.conclusion
    assert peon.conform(railway, rows).conforms


@pytest.mark.parametrize("one_in", [30, 10**6])
def test_a_thin_or_missing_combination_of_three_classes_fails(one_in):
    for seed in range(10):
        result = peon.conform(FREE, thinned(drawn(2000, seed), one_in))
        assert (result.conforms, result.departures[0].classes) == (False, NAMED)
        assert "Above all, a = a0 and b = b1 and c = c2 is 3.70 % of the domain" in result.conclusion


def test_the_gaps_are_those_of_evaluate_and_collect_fills_them():
    rows = thinned(drawn(5000), 30)
    result = peon.conform(FREE, rows, tolerance=0.02)
    judged = peon.evaluate(FREE, rows.with_columns(passed=True), outcome="passed")
    assert result.to_json()["gaps"] == list(judged.to_json()["gaps"]) != []
    [addition] = result.collect
    assert addition.classes == ("a0", "b1", "c2")
    assert (len(rows.filter(CORNER)) + addition.count) / (len(rows) + addition.count) == pytest.approx(1 / 27, abs=1e-4)


def test_an_empty_region_within_the_tolerance_is_named_but_does_not_fail():
    rows = drawn(100_000).filter(~(CORNER & (pl.col("d") == "d1")))
    result = peon.conform(FREE, rows)
    assert result.conforms
    assert [(gap.cases, gap.probability) for gap in result.gaps] == [(0, pytest.approx(1 / 270))]
    assert "d = d1" in result.conclusion
    assert "balanced" not in result.conclusion
    assert peon.conform(FREE, rows, tolerance=0.003).conforms is False


def test_small_empty_regions_add_up():
    other = (pl.col("a") == "a1") & (pl.col("b") == "b2") & (pl.col("c") == "c0")
    result = peon.conform(FREE, drawn(5000).filter(~CORNER & ~other), tolerance=0.05)
    assert (result.conforms, len(result.departures)) == (False, 2)


def test_a_dependency_that_the_map_lacks_fails():
    rows = {"a": ["x", "x", "y", "y"], "b": ["u", "v", "u", "v"], "n": [600, 400, 400, 600]}
    assert peon.conform(model("a: x, y\nb: u, v"), rows, count="n").conforms is False
    assert peon.conform(model("a: x, y\nb: u, v"), rows, count="n", tolerance=0.1).conforms


def test_false_alarms_of_checks_and_search_together():
    assert alarm_rate(FREE, 500, 200, search=True) <= 0.06


def test_drives_of_any_length_count_as_one_case():
    for seed in range(10):
        lengths = np.random.default_rng(seed).pareto(1.5, 300).astype(int) * 10 + 5
        frames = drawn(300, seed).with_row_index("drive")[np.repeat(np.arange(300), lengths)]
        assert not peon.conform(FREE, frames, case="drive", tolerance=0).departures
    assert peon.conform(FREE, frames, case="none").departures
    frames = thinned(drawn(2000), 30).with_row_index("drive")
    assert peon.conform(FREE, pl.concat([frames] * 5), case="drive").departures[0].classes == NAMED


def test_none_says_that_persons_are_independent():
    rows = {"case": [1] * 100, "age": ["adult"] * 90 + ["child"] * 9 + ["senior"]}
    crowd = model(CROWD.replace("place -> person: linear, noise=0.5", ""))
    assert peon.conform(crowd, rows).conforms is None
    assert peon.conform(crowd, rows, case="none").conforms is True


def test_an_empty_column_does_not_hide_a_gap():
    result = peon.conform(FREE, thinned(drawn(2000), 30).with_columns(d=pl.lit("")))
    assert result.departures[0].classes == NAMED
    assert "left some variables out" in str(result)


def test_unlabelled_persons_are_no_gap():
    crowd = model(CROWD)
    rows = drawn(20_000, source=crowd)
    rows = rows.with_columns(pl.when(pl.int_range(pl.len()) % 3 > 0).then(pl.col("person[1]/age")).name.keep())
    assert not peon.conform(crowd, rows).departures


def test_too_many_combinations_are_thinned_but_gaps_are_counted_in_all_rows(monkeypatch):
    monkeypatch.setattr(combinations, "MOST_COMBINATIONS", 3000)
    wide = model("a: a0, a1, a2\nb: b0, b1, b2\nc: c0, c1, c2\n" + "\n".join(f"v{at}: x, y" for at in range(10)))
    rows = drawn(20_000, source=wide)
    assert peon.conform(wide, rows).conforms
    rows = thinned(rows, 30)
    result = peon.conform(wide, rows)
    assert "one row in 8" in " ".join(result.assumptions)
    [gap] = result.departures
    assert (gap.classes, gap.cases, gap.expected) == (NAMED, len(rows.filter(CORNER)), pytest.approx(len(rows) / 27))
