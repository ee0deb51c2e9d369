"""Evidence that is missing in ways which only the numbers of the cases, or their concrete values, show."""

import numpy as np
import polars as pl
import pytest

import peon
from tests.models import model

ROBOT = model("""
    light: bright, dim | Marginal Distribution = [4, 1]
    floor: dry, wet, oily
    hour
      day | Value = [6, 21]
      night | Value = [21, 24] or [0, 6]
""")


def judged(rows, **options):
    return peon.evaluate(ROBOT, rows, outcome="passed", max_failure=0.02, **options)


@pytest.mark.parametrize("same_seed", [True, False])
def test_runs_that_each_die_at_their_first_failure_do_not_pass(tmp_path, same_seed):
    random, logs = np.random.default_rng(1), []
    for at in range(20):
        sample = ROBOT.sample(100, seed=1 if same_seed else at, start=100 * at)
        sample.write(tmp_path / f"{at}.csv")
        logs.append(sample.frame().head(15 + int(random.geometric(0.1))).with_columns(passed=True))
    pl.concat(logs).write_csv(tmp_path / "log.csv")
    assert judged(tmp_path / "log.csv").verdict == "undecided"


def test_a_bare_log_that_counts_from_one_is_not_joined():
    sample = ROBOT.sample(1000, seed=1, stratify="light")
    assert judged({"case": range(999), "passed": [1] * 999}, sample=sample).verdict == "pass"
    shifted = judged({"case": range(1, 1000), "passed": [1] * 999}, sample=sample)
    assert (shifted.verdict, "shifted" in shifted.conclusion) == ("undecided", True)


@pytest.mark.parametrize(("column", "every"), [("case", 4), ("test_id", 20)])
def test_skipped_numbers_are_lost_cases(tmp_path, column, every):
    rows = ROBOT.sample(2000, seed=2).frame().with_columns(passed=True).rename({"case": column})
    rows.filter(pl.col(column) % every != 1).write_csv(tmp_path / "log.csv")
    result = judged(tmp_path / "log.csv")
    assert (result.verdict, result.missing_cases) == ("undecided", 2000 // every)
    assert judged(tmp_path / "log.csv", case="none").verdict == "pass"


def test_values_beyond_all_that_were_tested_are_untested():
    rows = ROBOT.sample(3000, seed=3).frame().with_columns(passed=True)
    assert judged(rows).untested_mass == 0
    assert judged(rows.drop("case").with_columns(pl.col("hour:value").floor())).untested_mass == 0
    result = judged(rows.drop("case").filter((pl.col("hour") == "night") | (pl.col("hour:value") < 18)))
    assert (result.verdict, result.untested_mass) == ("undecided", pytest.approx(0.5 * 3 / 15, abs=0.005))


def test_a_table_of_sums_needs_its_column_of_counts():
    rows = {"light": ["bright", "bright", "dim", "dim"], "passed": [1, 0, 1, 0], "n": [4000, 2, 1000, 3]}
    assert (judged(rows).verdict, judged(rows, count="n").verdict) == ("undecided", "pass")
    with pytest.raises(peon.InputError, match="how many of each row's cases failed"):
        peon.evaluate(ROBOT, {"light": ["bright", "dim"], "misses": [2, 3], "n": [40, 10]}, failure="misses", count="n")
