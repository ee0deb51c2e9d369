"""Weak spots, splits and cuts, on systems whose faults are known."""

import json
from dataclasses import replace

import numpy as np
import polars as pl
import pytest

import peon
from peon.assessment.evaluation import thinning
from peon.assessment.weaknesses.search import weaknesses
from tests.assessment.faults import by_chance, labels_of, observed, planted
from tests.models import model
from tests.tools import TOP

FAULT = {"scene/light": ["night"], "pedestrian/age group": ["child"], "pedestrian/occlusion": ["partial", "heavy"]}
DISTANCES = """
    light: day, night | Marginal Distribution = [3, 1]
    distance
      near | Value = [0, 20] m
      far | Value = [20, 60] m
"""


@pytest.fixture(scope="module")
def shuttle():
    return peon.load(TOP / "shared" / "examples" / "shuttle.mm")


def frame_of(sample, folder):
    sample.write(folder / "cases.csv")
    return pl.read_csv(folder / "cases.csv", infer_schema_length=None)


def run(cases, rates, seed=1):
    return cases.with_columns(passed=np.random.default_rng(seed).random(len(cases)) >= rates)


def holds(cases, classes):
    return np.all([cases[path].is_in(names).fill_null(False).to_numpy() for path, names in classes.items()], axis=0)


def detector(shuttle, folder, size, seed, rate=0.23):
    """The results for each pedestrian of a detector that has the FAULT."""
    cases = frame_of(shuttle.sample(size, seed=seed, per="pedestrian"), folder)
    run(cases, np.where(holds(cases, FAULT), rate, 0.002), seed).rename({"passed": "detected"}).write_csv(
        folder / "cases.csv"
    )
    return folder / "cases.csv"


@pytest.mark.parametrize("kind", ["rare", "common", "stratified", "crowds"])
def test_pure_chance_raises_few_alarms(kind):
    found = [weaknesses(by_chance(kind, seed, 1_000)) for seed in range(40)]
    assert sum(one.searched for one in found) > 30
    assert sum(bool(one.weak_spots or one.splits) for one in found) <= 2


def test_crowds_would_raise_alarms_if_their_members_counted_as_independent():
    assert sum(bool(weaknesses(replace(by_chance("crowds", seed), units=None)).weak_spots) for seed in range(10)) > 4


def test_a_planted_fault_of_three_classes_is_named_first():
    named = []
    for rows, fault in map(planted, range(10)):
        named += [spot for spot in weaknesses(rows).weak_spots[:1] if spot.classes == fault]
    assert len(named) >= 9
    assert [spot.probability for spot in named] == pytest.approx([0.3 * 0.2 * 0.1] * len(named))


def test_causes_are_named_and_what_comes_with_them_is_not():
    rng = np.random.default_rng(1)
    labels = labels_of(rng, 20_000)
    causes = (labels[:, :2] == 3).any(axis=1)
    labels[:, 2] = np.where(causes ^ (rng.random(20_000) < 0.1), 2, 0)
    found = weaknesses(observed(labels, rng.random(20_000) < np.where(causes, 0.1, 0.005)))
    assert sorted(map(str, found.weak_spots)) == ["v0 = d", "v1 = d"]


def test_a_spot_keeps_a_class_that_only_the_rows_of_an_earlier_spot_prove():
    # The columns are light, distance and fog. Fog fails at night, but mostly where it is far too.
    cells = {(1, 1, 0): (180, 500), (1, 1, 1): (21, 26), (1, 0, 1): (4, 68), (0, 0, 1): (1, 45), (0, 1, 1): (0, 12)}
    cells |= {(0, 0, 0): (1, 2_000), (0, 1, 0): (1, 800), (1, 0, 0): (1, 1_000)}
    labels = np.zeros((sum(size for _, size in cells.values()), 10), dtype=int)
    labels[:, :3] = np.repeat(list(cells), [size for _, size in cells.values()], axis=0)
    failed = np.concatenate([np.arange(size) < failures for failures, size in cells.values()])
    found = weaknesses(observed(labels, failed))
    assert sorted(map(str, found.weak_spots)) == ["v0 = b; v1 = b", "v0 = b; v2 = b"]


def test_labels_that_only_failures_have_make_no_spot():
    rows = by_chance("plain", 1, 5_000)
    rows.labels[~rows.failed, 3] = -1
    assert not weaknesses(rows).weak_spots


def test_the_shuttle_is_weak_for_occluded_children_at_night(shuttle, tmp_path):
    result = peon.evaluate(shuttle, detector(shuttle, tmp_path, 60_000, 1))
    [spot] = result.weak_spots
    assert (result.verdict, result.basis, spot.classes) == ("fail", "drawn", FAULT)
    assert spot.probability == pytest.approx(shuttle.query(*FAULT).probabilities[3, 0, 1:].sum())
    assert spot.failure_rate == pytest.approx(0.23, abs=0.08)
    assert "Weak spots" in str(result) and "Confirm it on fresh cases" in str(result)
    assert sum("weak spot with" in line for line in result.findings.values()) == 4
    assert json.loads(json.dumps(result.to_json()))["weak_spots"][0]["classes"] == FAULT


def test_a_cut_per_instance_passes_on_fresh_cases_and_costs_what_it_says(shuttle, tmp_path):
    # The fault covers 1.75 % of the children, so this detector misses 1.8 % of them.
    options = {"outcome": "detected", "max_failure": 0.01, "given": "age group=child"}
    cut = peon.evaluate(shuttle, detector(shuttle, tmp_path, 20_000, 1, rate=0.9), **options).cut
    fresh = detector(shuttle, tmp_path, 40_000, 2, rate=0.9)
    before = peon.evaluate(shuttle, fresh, **options)
    after = peon.evaluate(shuttle, fresh, **options | {"given": [options["given"], cut.condition]})
    assert (before.verdict, after.verdict, after.cut) == ("fail", "pass", None)
    assert cut.cost == pytest.approx(1 - after.cases / before.cases, rel=0.2)
    assert cut.cost_of_whole == pytest.approx(shuttle.query(*FAULT).probabilities[3, 0, 1:].sum())


def test_a_log_without_labels_is_searched_by_what_its_cases_have(shuttle, tmp_path):
    sample = shuttle.sample(5_000, seed=1)
    cases = frame_of(sample, tmp_path)
    child = np.any([holds(cases, {f"pedestrian[{at}]/age group": ["child"]}) for at in range(5)], axis=0)
    log = run(cases, np.where(child, 0.2, 0.002)).select("case", "passed")
    result = peon.evaluate(shuttle, log, outcome="passed", sample=sample, max_failure=0.01)
    [spot] = result.weak_spots
    assert spot.classes == {"pedestrian/age group has child": ["yes"]}
    assert spot.cases == child.sum()
    assert result.cut.cost == pytest.approx(shuttle.query(given="age group=child").given)


@pytest.mark.parametrize("thinned", [False, True])
@pytest.mark.parametrize("basis", ["drawn", "reweighted"])
def test_an_uneven_class_is_split_and_the_cut_follows_the_split(basis, thinned, tmp_path, monkeypatch):
    if thinned:
        monkeypatch.setattr(thinning, "_MOST_ROWS", 5_000)
    domain = model(DISTANCES)

    def judged(seed, drawn, **options):
        sample = domain.sample(20_000, seed=seed, stratify="light")
        cases = frame_of(sample, tmp_path)
        log = run(cases, np.where(cases["distance:value"] >= 50, 0.3, 0.015), seed)
        if drawn:
            return peon.evaluate(domain, log.select("case", "passed"), outcome="passed", sample=sample, **options)
        return peon.evaluate(domain, log.select("light", "distance:value", "passed"), outcome="passed", **options)

    result = judged(1, basis == "drawn", max_failure=0.025)
    [split] = result.splits
    assert (result.basis, split.variable, split.name, split.unit) == (basis, "distance", "far", "m")
    assert (split.at, split.rate_below, split.rate_above) == pytest.approx((50, 0.015, 0.3), rel=0.25)
    assert split.cases_above == pytest.approx(2_500, rel=0.15)
    assert "In distance = near, a half that fails four times as often" in str(result)
    assert result.cut.cost == pytest.approx(0.5 * (60 - split.at) / 40)
    assert result.cut.condition == f"distance < {split.place}"
    assert judged(2, True, max_failure=0.025, given=result.cut.condition).verdict == "pass"


def test_few_failures_claim_no_uniformity_and_an_even_fail_has_no_cut(tmp_path):
    domain = model(DISTANCES)
    log = run(frame_of(domain.sample(300, seed=1), tmp_path), 0.1)
    result = peon.evaluate(domain, log, outcome="passed", max_failure=0.01)
    assert (result.verdict, result.weak_spots, result.splits, result.cut) == ("fail", (), (), None)
    assert "too few failures to tell for distance = near and distance = far" in str(result)
    assert "no reason to refine" not in str(result)


def test_a_cut_must_mend_the_group_that_fails_and_rates_are_those_of_the_domain():
    domain = model(
        "light: day, night | Marginal Distribution = [99, 1]\nroad: dry, wet | Marginal Distribution = [9, 1]"
    )
    failures = {("day", "dry"): 10, ("day", "wet"): 10, ("night", "dry"): 10, ("night", "wet"): 5_000}
    rows = [
        (*cell, passed, 10_000 - count if passed else count) for cell, count in failures.items() for passed in (0, 1)
    ]
    log = pl.DataFrame(rows, schema=["light", "road", "passed", "n"], orient="row")
    result = peon.evaluate(domain, log, outcome="passed", count="n", by="light", max_failure=0.01)
    [spot] = result.weak_spots
    assert spot.share_of_failures == pytest.approx(0.0005 / (0.0005 + 0.999 * 0.001))
    assert (result.cut.condition, result.cut.cost) == ("light=day or road=dry", pytest.approx(0.001))


def test_a_part_of_the_domain_is_named_and_a_cut_is_priced_in_it_and_in_the_whole(tmp_path):
    domain = model(DISTANCES)
    sample = domain.sample(20_000, seed=1)
    cases = frame_of(sample, tmp_path)
    log = run(cases, np.where(cases["distance:value"] < 10, 0.3, 0.005)).select("case", "passed")
    result = peon.evaluate(domain, log, outcome="passed", sample=sample, given="light=night", max_failure=0.02)
    assert [(str(spot), spot.within) for spot in result.weak_spots] == [("distance = near", ("light=night",))]
    assert result.cut.condition == "distance >= 10 m"
    assert "covers only the part where light=night" in str(result)
    assert "25.0 % of the part where light=night, which is 6.25 % of the whole domain" in str(result)


def test_a_cut_that_needs_a_long_condition_is_not_offered():
    rng = np.random.default_rng(1)
    labels = labels_of(rng, 10_000)
    found = weaknesses(observed(labels, (labels[:, :5] == 3).any(axis=1)), limit=0.01)
    assert (len(found.weak_spots), found.cut) == (5, None)
