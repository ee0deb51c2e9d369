"""Percentages on rules in `fit`, `coarsen`, `diff` and the OpenODD export."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

import peon
from tests import models
from tests.transform.test_fit import codes, counted, drawn, fitted, labels

ARROW = "weather: dry, rain\nclothing: bright, dark\nweather -> clothing: "
COUNTS = {("dry", "bright"): 500, ("dry", "dark"): 300, ("rain", "bright"): 60, ("rain", "dark"): 140}


def fit_label(label, counts=COUNTS):
    return counted(ARROW + label, ["weather", "clothing"], counts)


def test_a_percentage_becomes_the_share_seen_with_an_exact_interval():
    found, model = fit_label("P(dark | rain) = 50 %")
    [arrow] = found.arrows
    assert labels(model) == ["P(dark | rain) = 70%"]
    assert (arrow.low, arrow.high) == pytest.approx(tuple(stats.binomtest(140, 200).proportion_ci()))
    assert "dark given rain: 70.0 %" in str(found)


@pytest.mark.parametrize(
    ("before", "after", "remarks"), [("50-80%", "70% (50-80%)", []), ("45% (40-50%)", "70%", ["range-removed"])]
)
def test_a_range_stays_if_it_holds_the_estimate(before, after, remarks):
    found, model = fit_label(f"rain => dark, {before}")
    assert (labels(model), codes(found)) == ([f"rain => dark, {after}"], remarks)


def test_percentages_that_fix_each_other_get_all_their_digits():
    _, model = fit_label("rain => dark, 50%; dark => rain, 50%")
    assert labels(model) == ["rain => dark, 70%; dark => rain, 31.81818181818%"]


def test_data_without_an_exception_gives_no_sharp_rule():
    _, model = fit_label("rain => dark, 50%", COUNTS | {("rain", "bright"): 0})
    assert labels(model) == ["rain => dark, 99.644%"]


def test_a_percentage_without_data_stays():
    found, model = counted(ARROW + "rain => dark, 60%", ["weather"], {("dry",): 70, ("rain",): 30})
    assert labels(model) == ["rain => dark, 60%"]
    assert "kept" in codes(found)


def test_a_score_beside_a_percentage_is_not_credited_with_it():
    outline = "a: p, q\nb: u, v\nc: x, y\na -> b: linear, correlation=0.6\na -> c: q => y, {}\nb -> c: linear, beta={}"
    truth = models.model(outline.format("80%", 0.3)).query("a", "b", "c").probabilities
    rows = {("pq"[a], "uv"[b], "xy"[c]): round(1e6 * truth[a][b][c]) for a, b, c in np.ndindex(2, 2, 2)}
    _, model = counted(outline.format("50%", 0), "abc", rows)
    np.testing.assert_allclose(model.query("a", "b", "c").probabilities, truth, atol=1e-3)


def test_labels_that_are_missing_at_random_do_not_bias_a_percentage():
    frame = drawn(ARROW + "dark => rain, 70%", 6000)
    hidden = (pl.col("weather") == "rain") & (pl.int_range(pl.len()) % 3 > 0)
    frame = frame.select("weather", pl.when(~hidden).then(pl.col("clothing")).alias("clothing"))
    [arrow] = fitted(ARROW + "dark => rain, 50%", frame)[0].arrows
    assert arrow.low < 0.7 < arrow.high < arrow.low + 0.08


def test_diff_tells_a_new_figure_from_a_new_range():
    old, moved, wider = (models.model(ARROW + f"rain => dark, {figure}") for figure in ("70%", "60%", "60-80%"))
    assert "60%" in str(peon.diff(old, moved))
    assert "60-80%" in str(peon.diff(old, wider))


def test_coarsening_keeps_the_figure_and_tells_of_the_lost_range(tmp_path):
    outline = ARROW.replace("dry, rain", "sun, cloud, rain") + "rain => dark, 60-80%"
    path, coarse = models.saved(outline, tmp_path / "fine.mm"), tmp_path / "coarse.mm"
    done = peon.coarsen(path, coarse, merge={"weather": {"dry": ["sun", "cloud"]}})
    assert peon.load(coarse).query("weather", "clothing").probabilities[1][1] == pytest.approx(0.7 / 3)
    assert "no range" in str(done)


def test_the_openodd_export_forbids_nothing_for_a_percentage_and_says_so(tmp_path):
    done = peon.export(models.model(ARROW + "rain => dark, 70%"), tmp_path / "odd.yaml")
    assert any("“rain => dark, 70%” at clothing is left out" in note for note in done.notes)
    assert "EXCLUDE" not in (tmp_path / "odd.yaml").read_text(encoding="utf-8")
    peon.export(models.model(ARROW + "rain => dark, 100%"), tmp_path / "sharp.yaml")
    assert "EXCLUDE" in (tmp_path / "sharp.yaml").read_text(encoding="utf-8")
