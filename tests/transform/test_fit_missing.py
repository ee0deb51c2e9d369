"""Labels that are missing at random: the estimates are right, and the intervals cover the truth."""

import numpy as np
import polars as pl
import pytest

from tests.transform.test_fit import PAIR, codes, counted, drawn, fitted

CHAIN = """
    a: p, q
    b: u, v
    c: x, y{}
    a -> b: linear{}
    b -> c: linear{}
"""
TRUTH = CHAIN.format(" | Marginal Distribution = [9, 1]", ", correlation=0.8", ", correlation=0.3")
DRAWINGS = {"chain": CHAIN.format("", "", ""), "no arrow": "a: p, q\nb: u, v\nc: x, y"}
LOSSES = {
    "by the source": lambda rows: {"c": np.where(rows["b"] == "v", 0.8, 0)},
    "indirectly": lambda rows: {"c": np.where(rows["a"] == "q", 0.9, 0.1)},
    "slightly": lambda rows: {"c": np.where(rows["b"] == "v", 0.525, 0.475)},
    "nearly all": lambda rows: {"c": np.where(rows["b"] == "v", 0.98, 0)},
    "by the target": lambda rows: {"b": np.where(rows["c"] == "y", 0.7, 0.1), "a": 0.2},
}


def blanked(rows, losses, random):
    return rows.with_columns(
        pl.when(pl.Series(random.random(len(rows)) >= loss)).then(name).alias(name) for name, loss in losses.items()
    )


def coverage(drawing, loss, runs):
    """How often the intervals hold the true shares of b and c, and the true correlations; and c's mean estimate."""
    random, shares, strengths, estimates = np.random.default_rng(0), [], [], []
    for rows in drawn(TRUTH, 2000 * runs).select(pl.col("a", "b", "c").cast(str)).iter_slices(2000):
        found, _ = fitted(DRAWINGS[drawing], blanked(rows, LOSSES[loss](rows), random))
        _, b, c = (marginal.classes[1] for marginal in found.marginals)
        shares.append(b.low <= 0.5 <= b.high if loss == "by the target" else c.low <= 0.1 <= c.high)
        estimates.append(c.estimate)
        strengths += [
            arrow.low <= r <= arrow.high
            for arrow, r in zip(found.arrows, (0.8, 0.3), strict=False)
            if arrow.measure == "correlation"
        ]
    return np.mean(shares), np.mean(strengths or [1]), np.mean(estimates)


@pytest.mark.parametrize(("drawing", "loss"), [*(("chain", loss) for loss in LOSSES), ("no arrow", "by the source")])
def test_the_intervals_cover_the_truth(drawing, loss):
    shares, strengths, estimate = coverage(drawing, loss, 30)
    assert min(shares, strengths) >= 0.86
    assert estimate == pytest.approx(0.1, abs=0.02 if loss == "nearly all" else 0.006)


@pytest.mark.parametrize("scale", [1, 100_000])
def test_one_driver_gives_the_stratified_estimate_and_its_variance(scale):
    rows = {"px": 4900, "py": 100, "qx": 820, "qy": 180, ("q", None): 4000 * scale}
    found, _ = counted(PAIR + "a -> b: cost: abs(x - y)", "ab", rows)
    share, cases = found.marginals[1].classes[1], sum(rows.values())
    p = 5000 / cases
    variance = p**2 * 0.02 * 0.98 / 5000 + (1 - p) ** 2 * 0.18 * 0.82 / 1000 + p * (1 - p) * 0.16**2 / cases
    assert (share.seen, share.estimate) == pytest.approx((280, p * 0.02 + (1 - p) * 0.18), rel=1e-4)
    assert share.high - share.low == pytest.approx(2 * 1.96 * variance**0.5, rel=0.04)
    [arrow] = found.arrows
    assert arrow.high - arrow.low >= 0.99 * 1.96 * (1 / 4900 + 1 / 100 + 1 / 820 + 1 / 180) ** 0.5
    assert codes(found) == ["missing-labels"]
    assert "depends on a" in found.remarks[0].message
    assert "missing at random" in " ".join(found.assumptions)


def test_a_class_without_any_label_widens_the_interval():
    found, _ = counted(PAIR, "ab", {"px": 6300, "py": 700, ("q", None): 3000})
    share = found.marginals[1].classes[1]
    assert 0.06 < share.low < 0.07
    assert 0.37 < share.high < 0.39
    assert "unlabelled-part" in codes(found)
    assert "gap in the labels" in found.conclusion


def test_a_table_whose_source_is_missing_by_its_target():
    rows = {"px": 4000, "py": 100, "qx": 1000, "qy": 400, (None, "y"): 4500}
    found, model = counted(PAIR + "a -> b: table [[1, 1], [1, 1]]", "ab", rows)
    assert model.query("a", "b").probabilities.ravel() == pytest.approx([0.4, 0.1, 0.1, 0.4], abs=1e-4)
    share = found.tables[0].rows["a=p"][1]
    assert 0.16 < share.low < 0.18 < 0.22 < share.high < 0.24


def test_two_drivers_outside_a_repeated_entity():
    outline = """
        a: p, q
        b: u, v
        part | COUNT = [0, 3]
          c: x, y{}
    """
    truth = outline.format(" | Marginal Distribution = [4, 1]")
    truth += "    a -> c: linear, correlation=0.3\n        b -> c: linear, correlation=0.3"
    rows, random = (
        drawn(truth, 20_000).with_columns(pl.col(pl.Enum, pl.Categorical).cast(str)),
        np.random.default_rng(1),
    )
    loss = 0.45 * (rows["a"] == "q").to_numpy() + 0.45 * (rows["b"] == "v").to_numpy()
    found, model = fitted(outline.format(""), blanked(rows, {f"part[{at}]/c": loss for at in range(3)}, random))
    assert model.variables["part/c"].probabilities[1] == pytest.approx(0.2, abs=0.015)
    assert codes(found).count("missing-labels") == 1


def test_a_subset_that_is_missing_under_one_class():
    outline = "a: p, q\nsigns | SELECTION = XOR(2)\n  r\n  s\n  t"
    rows = {("p", "r+s"): 800, ("p", "s+t"): 200, ("q", "r+t"): 80, ("q", "r+s"): 20, ("q", None): 900}
    found, _ = counted(outline, ["a", "signs"], rows)
    assert [share.estimate for share in found.marginals[1].classes] == pytest.approx([0.9, 0.6, 0.5], abs=1e-3)
    assert all(share.low < share.estimate < share.high < share.low + 0.11 for share in found.marginals[1].classes)
