"""What a result says beyond its verdict: the sensitivity, the errors, the cases to come and the groups."""

import numpy as np
import pytest

import peon
from peon.assessment.weaknesses.result import Weaknesses, WeakSpot
from peon.running.chance import beyond_chance
from tests.models import saved
from tests.running.test_verdicts import PER_CASE, chance, detector, in_fog, shuttle, street  # noqa: F401

FIVE = PER_CASE.replace("10%", "5%")


def flagged(seed, crowd, together, rate_in_first):
    """Ten classes, from rare to common, and the sizes of the crowds are each made a tenth more likely."""
    random = np.random.default_rng(seed)
    members = random.choice([1, crowd], 400, p=[0.1, 0.9])
    classes = np.column_stack([random.random((400, 10)) < np.geomspace(0.03, 0.5, 10), members == 1])
    rates = np.where(classes[:, 0], rate_in_first, 0.02)
    failed = members * (random.random(400) < rates) if together else random.binomial(members, rates)
    return beyond_chance(np.ones(400), 1 + 0.1 * classes, failed, members, 0.05)


@pytest.mark.parametrize(("crowd", "together"), [(1, True), (6, True), (6, False)])
def test_effects_of_chance_are_rarely_called_clear_and_real_ones_mostly_are(crowd, together):
    alarms = sum(flagged(seed, crowd, together, 0.02).any() for seed in range(60))
    found = sum(flagged(seed, crowd, together, 0.5)[0] for seed in range(20))
    print(f"\n{alarms} false alarms in 60, and {found} of 20 found")
    assert alarms <= 7  # 99 % of tests at a level of 5 % stay within this
    assert found >= 17


def test_failures_in_heavy_cases_do_not_make_other_figures_look_clear():
    flags = []
    for seed in range(40):
        random = np.random.default_rng(seed)
        classes = random.random((2400, 4)) < [0.02, 0.5, 0.3, 0.1]
        weights, failed = np.where(classes[:, 0], 6.0, 0.9), random.random(2400) < np.where(classes[:, 0], 0.45, 0.004)
        moved = weights[:, None] * (1 + 0.1 * classes)
        flags.append(beyond_chance(weights, moved, failed.astype(int), np.ones(2400, dtype=int), 0.05))
    alarms = sum(own[1:].any() for own in flags)
    print(f"\nheavy cases: {alarms} false alarms in 40")
    assert (all(own[0] for own in flags), alarms <= 2) == (True, True)


def test_failures_in_fog_do_not_make_a_share_within_fog_look_clear():
    flags = []
    for seed in range(60):
        random = np.random.default_rng(seed)
        fog, twilight, child = (random.random((600, 3)) < [0.08, 0.2, 0.3]).T
        failed = random.random(600) < np.where(fog, 0.4, 0.003)
        moved = 1 + np.column_stack([0.1 * fog, fog * np.where(twilight, 0.1, -0.025), 0.1 * child])
        flags.append(beyond_chance(np.ones(600), moved, failed.astype(int), np.ones(600, dtype=int), 0.05))
    alarms, found = sum(own[1:].any() for own in flags), sum(own[0] for own in flags)
    print(f"\nwithin fog: {alarms} false alarms in 60, and fog found in {found}")
    assert alarms <= 7  # 99 % of tests at a level of 5 % stay within this
    assert found >= 54


def test_rates_that_the_counts_do_not_give_are_said_to_be_weighted(tmp_path):
    assert "Rates are weighted" not in str(peon.run(street(tmp_path, FIVE), in_fog(0.5)(1), seed=1, max_cases=500))
    text = str(peon.verdict(street(tmp_path, FIVE, fog="30%")))
    assert "Rates are weighted to the domain" in text
    spot = WeakSpot({"weather": ["fog"]}, 0.04, 0.364, 0.8, 210, 488)
    assert "weighted to the domain" in "".join(map(str, Weaknesses((spot,), searched=True).parts()))


def test_an_effect_stays_clear_after_the_map_is_edited(tmp_path):
    peon.run(street(tmp_path, PER_CASE.replace("10%", "1%"), fog="2%"), in_fog(0.45)(1), seed=1, max_cases=2400)
    first = peon.verdict(street(tmp_path, PER_CASE, fog="30%")).sensitivity[0]
    assert ("weather" in first.figure, first.beyond_chance) == (True, True)


def test_the_size_of_a_crowd_is_not_blamed_for_a_few_failures(shuttle):  # noqa: F811
    figures = peon.run(shuttle, detector(1, 0.23), seed=1).sensitivity
    assert figures
    assert not [one for one in figures if one.beyond_chance and "count" in one.figure]


def test_a_span_ends_where_the_verdict_changes(tmp_path):
    first = peon.run(street(tmp_path, FIVE, fog="2%"), in_fog(1)(1), seed=1).sensitivity[0]
    assert (first.high == round(first.high, 3), first.high_is_last) == (True, False)
    shares = [f"{100 * first.high + more:.1f}%" for more in (0, 0.1)]
    assert [peon.verdict(street(tmp_path, FIVE, fog=share)).verdict for share in shares] == ["pass", "undecided"]


def test_a_span_says_where_it_ends_with_what_is_possible(tmp_path):
    outline = "\n    weather: clear, rain, fog | Marginal Distribution = fog 12%, rain 18%, clear rest\n"
    path = saved(f"{outline}    demands | Kind = requirements\n{FIVE}", tmp_path / "weather.mm")
    result = peon.run(path, lambda case: case["weather"] != "fog", seed=1)
    fog = next(one for one in result.sensitivity if "fog" in one.figure)
    assert fog.span().endswith(" to 82 % (the most possible)")


def test_errors_are_placed_and_the_estimate_is_said_to_leave_them_out(tmp_path):
    def system(case):
        return 1 / (case["weather"] == "clear" or chance(case, 1).random() > 0.7) > 0

    result = peon.run(street(tmp_path, FIVE), system, seed=1, max_cases=500)
    [found] = result.requirements
    assert (result.error_spots[0].classes, result.error_spots[0].failures) == ({"weather": ["fog"]}, result.errors)
    assert "leaves the errors out" in found.conclusion
    assert f"it would be {result.errors / 5:.1f} %" in found.conclusion
    assert (found.more_cases, "Where errors gather" in str(result)) == (None, True)


def test_no_cases_are_promised_to_decide_what_a_range_keeps_open(tmp_path):
    [found] = peon.run(street(tmp_path, FIVE, fog="2% (0-12%)"), in_fog(1)(1), seed=1, max_cases=200).requirements
    assert (found.verdict, found.more_cases, "will not help" in found.conclusion) == ("undecided", None, True)


@pytest.mark.parametrize(("one_in", "as_a_fail"), [(7, True), (16, False)])
def test_more_cases_are_said_to_end_in_a_fail_if_the_estimate_is_above_the_limit(tmp_path, one_in, as_a_fail):
    result = peon.run(street(tmp_path, PER_CASE), lambda case: case["case"] % one_in > 0, seed=1, max_cases=64)
    [found] = result.requirements
    assert "would decide it" in found.conclusion
    assert ("as a fail" in found.conclusion) == as_a_fail


def test_each_group_has_a_row_of_its_own(tmp_path):
    result = peon.run(street(tmp_path, PER_CASE + " | By = weather"), in_fog(1)(1), seed=1)
    clear, fog = result.requirements[0].groups
    assert (clear.verdict, clear.failures, fog.verdict, fog.failures) == ("pass", 0, "fail", fog.cases)
    assert f"- fog fail 10 % {fog.cases} {fog.cases} 100 %" in " ".join(str(result).split())
