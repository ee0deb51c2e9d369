"""Thresholds that cut through classes, against closed forms: in queries, samples, hazards and verdicts."""

import math

import numpy as np
import polars as pl
import pytest
from scipy import stats

import peon
from peon import ImpossibleCondition, InputError
from peon.network.conditions import read_conditions
from peon.sampling.membership import holds
from peon.sampling.sample import design_of
from tests.models import model

N = 20_000
SCENE = """
    wind | Marginal Distribution = exponential(mean=10)
      calm | Value = [0, 10] m/s
      strong | Value = [10, inf) m/s
    sky: clear, rain
    hour
      night | Value = [21, 24] or [0, 6] h
      day | Value = [6, 21] h
    birds | Marginal Distribution = poisson(4)
      few | Value = 0..4
      many | Value = [5, inf)
    gap
      small | Value = 1..1 m
      tiny | Value = 1..10 cm
    person | COUNT = [0, 2]
      age
        child | Value = [0, 20]
        adult | Value = [20, 80]
    wind -> sky: table [[0.9, 0.1], [0.4, 0.6]]
"""


def above(speed):
    return math.exp(-speed / 10)


@pytest.fixture(scope="module")
def scene():
    return model(SCENE)


RAIN = 0.1 * (1 - above(10)) + 0.6 * above(10)


@pytest.mark.parametrize(
    ("given", "probability"),
    [
        ("wind > 20 m/s", above(20)),
        ("wind > 300", above(300)),
        ("wind > 5 and wind <= 20 and not 8 < wind < 12", above(5) - above(8) + above(12) - above(20)),
        ("wind > 20 m/s or sky=rain", RAIN + 0.4 * above(20)),
        ("hour > 22 h or hour < 120 min", 0.5 * 4 / 9),
        ("birds > 2.5 and birds < 7", stats.poisson(4).cdf(6) - stats.poisson(4).cdf(2)),
        ("3 <= birds <= 3", stats.poisson(4).pmf(3)),
        ("gap <= 7 cm", 0.35),
        ("gap < 7 cm", 0.3),
        ("age < 10", (0 + 0.25 + 1 - 0.75**2) / 3),
        ("not age < 10", (1 + 0.75 + 0.75**2) / 3),
        ("age < 10 and age > 50", 2 * 0.25 * 0.25 / 3),
        ("person[1]/age >= 50 or wind > 9999 km/s", 0.25 / 3),
    ],
)
def test_probabilities_and_membership(scene, given, probability):
    parts, sample = read_conditions(scene.ontology, given), scene.sample(N, seed=1, given=given)
    assert (scene.query(given=given).given, sample.given) == pytest.approx((probability,) * 2, rel=1e-9)
    assert holds(design_of(sample).batch(0, N), parts).all()
    free = design_of(model(SCENE).sample(0, seed=2)).batch(0, N)
    assert holds(free, parts).mean() == pytest.approx(probability, abs=0.015)


def test_a_threshold_tells_about_other_variables_and_the_typical_instance(scene):
    rain = (0.1 * (above(5) - above(10)) + 0.6 * above(10)) / above(5)
    assert scene.query("sky", given="wind > 5").probabilities[1] == pytest.approx(rain)
    assert scene.probabilities("wind > 5")["sky"][1] == pytest.approx(rain)
    answer = scene.query("age", given="age > 10 and not age > 35")
    assert [*answer.probabilities, answer.given] == pytest.approx([2 / 3, 1 / 3, 0.375])
    with pytest.raises(ImpossibleCondition, match="never occur together"):
        scene.query(given="wind > 25 and wind < 15")


def test_values_follow_the_family_within_the_allowed_part(scene):
    speeds = scene.sample(N, seed=3, given="wind > 5").frame()["wind:value"]
    assert stats.kstest(speeds, stats.expon(5, 10).cdf).pvalue > 1e-3
    cases = scene.sample(N, seed=3, given="birds >= 3 and (hour > 22 or sky=rain)").frame()
    assert cases["birds:value"].min() == 3
    assert (cases["birds:value"] == 3).mean() == pytest.approx(
        stats.poisson(4).pmf(3) / stats.poisson(4).sf(2), abs=0.015
    )
    assert stats.kstest(cases.filter(sky="clear")["hour:value"], stats.uniform(22, 2).cdf).pvalue > 1e-3
    assert (cases.filter(sky="rain")["hour:value"] > 22).mean() == pytest.approx(1 / 9, abs=0.015)


def test_even_values_are_cut_evenly(scene):
    even = model(SCENE.replace("(mean=10)", "(mean=10) | Within = even"))
    for sample in (even.sample(N, seed=4, given="wind < 4"), scene.sample(N, seed=4, given="wind < 4", format=1)):
        assert sample.given == pytest.approx(0.4 * (1 - above(10)))
        assert stats.kstest(sample.frame()["wind:value"], stats.uniform(0, 4).cdf).pvalue > 1e-3


def test_cases_of_an_edited_map_are_told_by_their_values(scene):
    sample = model(SCENE.replace("10] m/s", "20] m/s").replace("[10,", "[20,")).sample(N, seed=5)
    flags = holds(design_of(sample).batch(0, N), read_conditions(scene.ontology, "20 < wind or wind < 3"))
    assert flags.tolist() == [not 3 <= speed <= 20 for speed in sample.frame()["wind:value"]]


def test_hazards(scene):
    conditions = [
        "wind > 20 m/s & sky=rain",
        "wind > 20 or sky=rain",
        "wind > 20 and sky=rain or wind < 5 and sky=clear",
        "wind > 20; wind < 15",
    ]
    hazards = peon.risk(scene, {"condition": conditions, "severity": [1] * 4}).hazards
    high, low = above(20), 1 - above(5)
    exact = [0.6 * high, RAIN + 0.4 * high, 0.6 * high + 0.9 * low, 0]
    claimed = [RAIN * high, RAIN + (1 - RAIN) * high, RAIN * high + (1 - RAIN) * low, 0]
    assert [one.probability for one in hazards] == pytest.approx(exact)
    assert [one.independent_probability for one in hazards] == pytest.approx(claimed)


@pytest.mark.parametrize("drawn_under", [(), "wind > 15", "wind > 20 or sky=rain"])
def test_drawn_cases_are_judged_under_a_threshold(scene, drawn_under):
    sample = scene.sample(N, seed=6, given=drawn_under, stratify="sky")
    results = sample.frame().with_columns(passed=pl.col("wind:value") < 30)
    judged = peon.evaluate(scene, results, outcome="passed", sample=sample, given="wind > 20 m/s")
    assert judged.basis == "drawn"
    assert judged.failure_rate.estimate == pytest.approx(above(10), abs=0.03)


def test_cases_without_a_child_do_not_speak_for_all_adults(scene):
    def judge(given):
        sample = scene.sample(5_000, seed=7, given=given, per="person")
        results = sample.frame().with_columns(passed=True)
        return peon.evaluate(scene, results, outcome="passed", sample=sample, given="not age=child", max_failure=0.05)

    assert judge(()).verdict == "pass"
    assert judge("not age=child").verdict != "pass"


def test_labelled_rows_are_judged_only_where_their_classes_decide(scene):
    rows = {"wind": ["calm", "calm", "strong", "strong"], "sky": ["clear", "rain"] * 2}
    rows = {name: np.repeat(labels, 100).tolist() for name, labels in rows.items()}
    rows["passed"] = [sky == "rain" for sky in rows["sky"]]
    judged = peon.evaluate(scene, rows, outcome="passed", given="wind >= 10 m/s or sky=rain")
    assert judged.failure_rate.estimate == pytest.approx(0.4 * above(10) / (RAIN + 0.4 * above(10)))
    for given, words in [("wind > 20", "cuts through one"), ("sky=rain or hour=day", "one class of hour")]:
        with pytest.raises(InputError, match=words):
            peon.evaluate(scene, rows, outcome="passed", given=given)
