"""Seeded runs of simulated systems whose true failure rates are known. `PEON_RUNS=200 pytest -s` prints the rates."""

import os
import random
import shutil

import pytest
from scipy import stats

import peon
from peon.figures import stated_figures, varied
from peon.resources import EXAMPLES
from tests.models import saved

RUNS = int(os.environ.get("PEON_RUNS", "30"))
ALLOWED = stats.binom.ppf(0.99, RUNS, 0.05)
STREET = """
    weather: clear, fog | Marginal Distribution = fog {fog}, clear rest
    light: day, night | Marginal Distribution = [3, 1]
    person | COUNT = 0-4 | Marginal Distribution = [4, 3, 1, 1, 1]
      age: child, adult | Marginal Distribution = [1, 4]
    demands | Kind = requirements
"""
PER_CASE = "      All | Max failure = 10%"
PER_PERSON = "      All | Max failure = 10% | Per = person"


def street(folder, demand, fog="20%"):
    return saved(STREET.format(fog=fog) + demand, folder / "street.mm")


def chance(case, seed):
    return random.Random(f"{seed} {case['case']}")


def in_fog(rate):
    return lambda seed: lambda case: case["weather"] == "clear" or chance(case, seed).random() >= rate


def largest_crowds(seed):
    """Crowds of four hold 4 of 12 persons. They fail whole, three times in ten."""
    return lambda case: [len(case["person"]) < 4 or chance(case, seed).random() >= 0.3] * len(case["person"])


@pytest.mark.parametrize(
    ("kind", "demand", "fog", "system", "stops"),
    [
        ("per case", PER_CASE, "20%", in_fog(0.5), [600]),
        ("whole crowds", PER_PERSON, "20%", largest_crowds, [600]),
        ("at the end of a range", PER_CASE, "5-20%", in_fog(0.5), [600]),
        ("continued after undecided", PER_CASE, "20%", in_fog(0.5), [50, 130, 300, 900]),
    ],
)
def test_a_system_at_its_limit_rarely_passes(tmp_path, kind, demand, fog, system, stops):
    verdicts = []
    for seed in range(RUNS):
        (tmp_path / str(seed)).mkdir()
        path = street(tmp_path / str(seed), demand, fog)
        verdicts.append([peon.run(path, system(seed), seed=seed, max_cases=most).verdict for most in stops][-1])
    print(f"\n{kind}: {verdicts.count('pass')} passes and {verdicts.count('fail')} fails in {RUNS} runs")
    assert verdicts.count("pass") <= ALLOWED
    assert verdicts.count("fail") <= ALLOWED


def test_the_rate_per_instance_is_estimated_without_bias(tmp_path):
    [found] = peon.run(street(tmp_path, PER_PERSON), largest_crowds(0), seed=0, max_cases=4000).requirements
    assert found.estimate == pytest.approx(0.1, abs=3 * (0.09 / found.cases) ** 0.5)


def detector(seed, hard_rate):
    def detect(case):
        own, night = chance(case, seed), case["scene"]["light"] == "night"
        hard = [night and one["age group"] == "child" and one["occlusion"] != "none" for one in case["pedestrian"]]
        return {"detected": [own.random() >= (hard_rate if is_hard else 0.002) for is_hard in hard]}

    return detect


@pytest.fixture
def shuttle(tmp_path):
    return shutil.copy(EXAMPLES / "shuttle.mm", tmp_path)


def test_a_good_detector_passes_the_shuttle_in_few_cases(shuttle):
    results = [
        peon.run(shuttle, detector(seed, 0.002), seed=seed, name=f"v{seed}") for seed in range(max(5, RUNS // 6))
    ]
    cases = sorted(result.cases for result in results)
    print(f"\nshuttle: {cases}")
    assert {result.verdict for result in results} == {"pass"}
    assert cases[len(cases) // 2] <= 3000
    assert sum(count <= 4000 for count in cases) >= 0.8 * len(cases)


def test_a_detector_that_misses_occluded_children_at_night_fails_and_they_are_named(shuttle):
    result = peon.run(shuttle, detector(1, 0.23), seed=1)
    assert (result.verdict, result.requirements[2].verdict) == ("fail", "fail")
    named = {path.rpartition("/")[2]: classes for path, classes in result.weak_spots[0].classes.items()}
    assert named == {"light": ["night"], "age group": ["child"], "occlusion": ["partial", "heavy"]}


def test_each_group_must_pass(tmp_path):
    path = street(tmp_path, PER_CASE + " | By = weather", fog="1%")
    [found] = peon.run(path, in_fog(0.5)(1), seed=1).requirements
    assert (found.verdict, "(fog)" in found.conclusion, found.cases < 200) == ("fail", True, True)


def test_an_edited_map_is_judged_by_the_recorded_results(tmp_path):
    path = street(tmp_path, PER_CASE.replace("10%", "5%"), fog="9%")
    before = peon.run(path, in_fog(0.4)(1), seed=1, max_cases=20_000)
    assert (before.verdict, before.requirements[0].changed) == ("pass", False)
    assert peon.verdict(path).to_json() == before.to_json()
    [after] = peon.verdict(street(tmp_path, PER_CASE.replace("10%", "5%"), fog="27%")).requirements
    assert (after.verdict, after.changed) == ("fail", True)
    assert after.estimate == pytest.approx(3 * before.requirements[0].estimate, rel=0.1)


def test_a_wider_requirement_is_not_passed_by_the_cases_of_a_narrow_one(tmp_path):
    assert peon.run(street(tmp_path, PER_CASE + " | Given = light=day"), lambda case: True, seed=1).verdict == "pass"
    [found] = peon.verdict(street(tmp_path, PER_CASE)).requirements
    assert (found.verdict, found.more_cases, "draws no case for 25" in found.conclusion) == ("undecided", None, True)


def test_errors_count_against_a_pass_and_prove_no_fail(tmp_path):
    def system(case):
        return 1 / (case["case"] % 4 != 3) > 0

    result = peon.run(street(tmp_path, PER_CASE), system, seed=1, max_cases=400)
    assert (result.verdict, result.errors, result.requirements[0].at_least) == ("undecided", 100, 0)


def test_the_sensitivity_agrees_with_recompiling(tmp_path):
    demand = PER_CASE.replace("10%", "5%")
    path = street(tmp_path, demand, fog="9%")
    result = peon.run(path, in_fog(0.4)(1), seed=1, max_cases=20_000)
    first, model = result.sensitivity[0], peon.load(path)
    fog = next(figure for figure in stated_figures(model) if figure.name == first.figure)
    rates = [0.4 * one.query("weather").probabilities[1] for one in (model, varied(model, {fog: 0.1}))]
    assert ("fog" in first.figure, first.slope) == (True, pytest.approx((rates[1] - rates[0]) / 0.01, rel=0.25))
    for share, verdict in ((first.high, "pass"), (first.high + 0.01, "undecided")):
        assert peon.verdict(street(tmp_path, demand, fog=f"{100 * share:.6f}%")).verdict == verdict


def test_a_changed_system_needs_a_new_name_and_every_attempt_stays_listed(tmp_path):
    path = street(tmp_path, PER_CASE)
    assert peon.run(path, lambda case: False, seed=1).verdict == "fail"

    def mended(case):
        return True

    with pytest.raises(peon.InputError, match="new name"):
        peon.run(path, mended)
    result = peon.run(path, mended, name="V2: con")
    assert [(one.name, one.verdict) for one in result.attempts] == [("default", "fail"), ("V2: con", "pass")]
    assert (peon.verdict(path).name, peon.verify(path).ok) == ("V2: con", True)
