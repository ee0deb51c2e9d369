"""Verdicts on the map's requirements, and over its ranges."""

import itertools
import json

import numpy as np
import polars as pl
import pytest

import peon
from peon.assessment.ranges import RangeSearch, ranged_figures
from peon.cli.main import main
from peon.figures import varied
from tests.models import model, saved

WEATHER = """
    weather: clear, fog | Marginal Distribution = fog {fog}, clear rest
    light: day, night | Marginal Distribution = [3, 1]
    person | COUNT = 0-3
      age: child, adult | Marginal Distribution = [1, 4]
"""
DEMANDS = """
    demands | Kind = requirements
      All | Max failure = 2% | Per = person | Outcome = seen
      Children at night | Max failure = 3% | Per = person | Outcome = seen | Given = age=child and light=night
      Gap | Max failure = 1% | Outcome = gap >= 2
"""


def foggy_results(built, cases, rate_in_fog, seed=1):
    frame = built.sample(cases, seed=seed).frame()
    chance = np.where((frame["weather"] == "fog").to_numpy(), rate_in_fog, 0.0)
    return frame.with_columns(passed=np.random.default_rng(seed).random(cases) >= chance)


@pytest.mark.parametrize("drawn", [True, False])
def test_a_pass_must_hold_at_the_worst_end_of_a_range(drawn):
    built = model(WEATHER.format(fog="2-10%"))
    rows = foggy_results(built, 20_000, 0.12).select("case", "weather", "light", "passed")
    rows = rows if drawn else rows.drop("case")
    result = peon.evaluate(built, rows, outcome="passed", max_failure=0.01)
    assert (result.verdict, result.best_guess_verdict) == ("undecided", "pass")
    assert list(result.worst_case.figures.values()) == [pytest.approx(0.1)]
    in_fog = 1 - rows.filter(pl.col("weather") == "fog")["passed"].mean()
    assert result.worst_case.estimate == pytest.approx(0.1 * in_fog, rel=0.06)
    assert "10 %" in result.conclusion
    assert peon.evaluate(built, rows, outcome="passed", max_failure=0.016).verdict == "pass"


def test_a_system_at_its_limit_in_the_worst_model_rarely_passes():
    built = model(WEATHER.format(fog="2-10%"))
    results = (foggy_results(built, 1_500, 0.2, seed).select("case", "weather", "passed") for seed in range(40))
    found = [peon.evaluate(built, rows, outcome="passed", max_failure=0.02) for rows in results]
    assert sum(one.verdict == "pass" for one in found) <= 4
    assert sum(one.best_guess_verdict == "pass" for one in found) >= 25


def test_rows_without_the_label_of_a_range_cannot_pass():
    built = model(WEATHER.format(fog="2-10%"))
    result = peon.evaluate(
        built, foggy_results(built, 2000, 0).select("light", "passed"), outcome="passed", max_failure=0.01
    )
    assert (result.verdict, "no such label" in result.conclusion) == ("undecided", True)


def test_a_group_that_only_a_range_allows_needs_cases_too():
    built = model("floor: dry, oily | Marginal Distribution = oily 0% (0-0.5%), dry rest\nlight: day, night")
    rows = built.sample(2000, seed=1).frame().with_columns(passed=True)
    result = peon.evaluate(built, rows, outcome="passed", max_failure=0.05, by="floor")
    assert (result.verdict, result.groups["oily"].verdict) == ("undecided", "undecided")


def test_the_search_leaves_a_corner_that_only_two_figures_together_can_beat():
    lines = [f"{name}: hi, lo | Marginal Distribution = 50% (20-90%), rest" for name in "ab"]
    built = model("\n".join(lines + [f"x{at}: p, q | Marginal Distribution = 49-51%, rest" for at in range(4)]))

    def rate(other):
        return float(np.diag(other.query("a", "b").probabilities) @ [0.9, 1.0])

    assert RangeSearch(built, rate, rate(built)).worst(float).finding == pytest.approx(0.739)


@pytest.mark.parametrize("seed", range(4))
def test_the_search_finds_the_worst_model_of_a_grid(seed):
    """The score is the exact failure rate of a random system."""
    random = np.random.default_rng(seed)
    extra = "\nroad: wide, narrow | Marginal Distribution = 20-50%, rest\nroad -> coat: linear, noise=0.7" * (seed % 2)
    built = model(
        "light: day, dawn, night | Marginal Distribution = rest, 10-20%, 25%\n"
        "weather: clear, rain, fog | Marginal Distribution = rest, 10-25%, 2-6%\n"
        "coat: dark, bright | Marginal Distribution = 50%, 50%\n"
        "light -> weather: {fog} => {dawn}, 60%\nweather -> coat: {rain} => {dark}, 55-80%" + extra
    )
    rates = random.random(built.query(*built.variables).probabilities.shape) ** 4

    def rate(other):
        return float((other.query(*other.variables).probabilities * rates).sum())

    figures = ranged_figures(built)
    grid = itertools.product(*(np.linspace(one.low, one.high, 3 - (at == 4)) for at, one in enumerate(figures)))
    highest = max(rate(varied(built, dict(zip(figures, values, strict=True)))) for values in grid)
    assert RangeSearch(built, rate, rate(built)).worst(float).finding == pytest.approx(highest, rel=1e-3)


def demanded(cases, child_at_night=0.0, **options):
    built = model(WEATHER.format(fog="5%") + DEMANDS)
    frame, random = built.sample(cases, seed=4, **options).frame(), np.random.default_rng(4)
    for at in range(3):
        age = frame[f"person[{at}]/age"]
        hard = ((age == "child") & (frame["light"] == "night")).fill_null(False).to_numpy()
        seen = pl.Series(random.random(cases) >= hard * child_at_night)
        frame = frame.with_columns(pl.when(age.is_not_null()).then(seen).alias(f"person[{at}]/seen"))
    return built, frame.with_columns(gap=2 + random.random(cases))


def test_each_requirement_is_judged_in_its_own_part(tmp_path, capsys):
    built, rows = demanded(6000, child_at_night=0.15)
    result = peon.evaluate(built, rows)
    assert [one.verdict for one in result.requirements] == ["pass", "fail", "pass"]
    assert result.requirements[1].estimate == pytest.approx(0.15, abs=0.04)
    assert result.conclusion.startswith("Fail: “Children at night” is not met")
    rows.write_csv(tmp_path / "r.csv")
    path = saved(WEATHER.format(fog="5%") + DEMANDS, tmp_path / "m.mm")
    assert main(["evaluate", str(path), str(tmp_path / "r.csv"), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["requirements"][1]["verdict"] == "fail"


def test_a_comparison_decides_the_outcome():
    built, rows = demanded(8000)
    assert peon.evaluate(built, rows).verdict == "pass"
    gap = peon.evaluate(built, rows.with_columns(pl.col("gap") - 0.1)).requirements[2]
    assert (gap.verdict, gap.failures) == ("fail", (rows["gap"] < 2.1).sum())


def test_cases_of_one_part_do_not_pass_a_requirement_on_the_whole():
    built, rows = demanded(3000, given="light=night")
    assert [one.verdict for one in peon.evaluate(built, rows).requirements] == ["undecided", "pass", "undecided"]


def test_a_requirement_that_the_table_cannot_speak_to_is_undecided():
    built, rows = demanded(3000)
    result = peon.evaluate(built, rows.drop("case", "light", "gap"))
    assert [one.verdict for one in result.requirements] == ["pass", "undecided", "undecided"]
    assert "no label for light" in result.requirements[1].conclusion
