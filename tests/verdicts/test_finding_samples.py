"""Evidence that is ample gets a verdict: drawn cases are recognised in all the forms in which testers keep them."""

import json

import numpy as np
import polars as pl
import pytest
from scipy import stats

import peon
from peon.cli.main import main
from tests.models import model, saved
from tests.verdicts.domains import saved_table

ROAD = """
    light: day, dusk, night | Marginal Distribution = [7, 2, 1]
    road: town, country, motorway | Marginal Distribution = [5, 3, 2]
    sky: clear, rain, fog | Marginal Distribution = [90, 9, 1]
"""
STREET = """
    light: day, night | Marginal Distribution = [3, 1]
    pedestrian | COUNT = [0, 5]
      age group: child, adult | Marginal Distribution = [1, 4]
"""
ENDINGS = [".csv", ".parquet", ".jsonl"]


@pytest.fixture(scope="module")
def road():
    return model(ROAD)


@pytest.fixture(scope="module")
def street():
    return model(STREET)


def run(cases):
    """Every 200th row fails."""
    return cases.with_columns(passed=pl.int_range(pl.len()) % 200 != 7)


def drawn(model, path, size, **options):
    sample = model.sample(size, **options)
    sample.write(path)
    return sample.frame()


def judged(model, results, **options):
    return peon.evaluate(model, results, **{"outcome": "passed", "max_failure": 0.01} | options)


def assert_exact(result, cases, failures, basis="drawn"):
    assert (result.verdict, result.basis, result.cases, result.failures) == ("pass", basis, cases, failures)
    assert result.failure_at_most == pytest.approx(stats.beta.isf(0.05, failures + 1, cases - failures))


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_first_cases_of_a_sample_count_as_drawn_and_the_early_stop_is_named(road, tmp_path, ending):
    cases = drawn(road, tmp_path / f"cases{ending}", 10_000, seed=1)
    result = judged(road, saved_table(run(cases.head(3_000)), tmp_path / f"results{ending}"))
    assert_exact(result, 3_000, 15)
    assert "stopped early" in result.conclusion


@pytest.mark.parametrize("second", [{"seed": 2}, {"seed": 1, "start": 2_000}])
@pytest.mark.parametrize("ending", ENDINGS)
def test_two_joined_samples_count_as_drawn(road, tmp_path, ending, second):
    parts = [drawn(road, tmp_path / f"a{ending}", 2_000, seed=1), drawn(road, tmp_path / f"b{ending}", 1_000, **second)]
    result = judged(road, saved_table(run(pl.concat(parts)), tmp_path / f"results{ending}"))
    assert_exact(result, 3_000, 15)
    assert "stopped early" not in result.conclusion


def test_a_sample_joined_to_itself_counts_once(road, tmp_path):
    rows = run(drawn(road, tmp_path / "cases.csv", 3_000, seed=1))
    result = judged(road, saved_table(pl.concat([rows, rows]), tmp_path / "results.csv"))
    assert result.failure_at_most == pytest.approx(stats.beta.isf(0.05, 16, 2_985))


def test_a_sample_drawn_under_a_condition_speaks_for_that_part_only(road, tmp_path):
    cases = drawn(road, tmp_path / "cases.csv", 3_000, seed=1, given="light=night")
    result = judged(road, saved_table(run(cases), tmp_path / "results.csv"))
    assert_exact(result, 3_000, 15)
    assert result.conclusion.startswith("Pass: given light")


def test_a_sample_narrowed_afterwards_counts_as_drawn(road, tmp_path):
    by_day = run(drawn(road, tmp_path / "cases.csv", 5_000, seed=1).filter(light="day"))
    path = saved_table(by_day, tmp_path / "results.csv")
    assert_exact(judged(road, path, given="light=day"), len(by_day), (~by_day["passed"]).sum())
    assert judged(road, path).verdict == "undecided"


def test_rows_that_were_chosen_by_their_results_do_not_pass(road, tmp_path):
    cases = drawn(road, tmp_path / "cases.csv", 3_000, seed=1).with_columns(passed=pl.col("case") % 50 != 7)
    result = judged(road, saved_table(cases.filter("passed"), tmp_path / "results.csv"))
    assert (result.verdict, result.missing_cases) == ("undecided", 60)
    assert "60 cases have no row" in result.conclusion


@pytest.mark.parametrize("form", ["frame", "to_pandas", "columns"])
def test_cases_in_memory_count_as_drawn(road, form):
    cases, passed = getattr(road.sample(3_000, seed=11), form)(), (np.arange(3_000) % 200 != 7).tolist()
    if form == "frame":
        cases = run(cases)
    else:
        cases["passed"] = passed
    assert_exact(judged(road, cases), 3_000, 15)


def test_flawless_cases_show_a_small_limit(road):
    cases = road.sample(300_000, seed=12).frame().with_columns(passed=True)
    assert_exact(judged(road, cases, max_failure=1e-5), 300_000, 0)


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_log_without_labels_is_joined_to_its_sample(road, tmp_path, ending):
    rows = run(drawn(road, tmp_path / f"cases{ending}", 3_000, seed=1))
    log = rows.select("case", "passed").reverse()
    (tmp_path / "logs").mkdir()
    near, far = (saved_table(log, folder / f"log{ending}") for folder in (tmp_path, tmp_path / "logs"))
    assert_exact(judged(road, near), 3_000, 15)
    assert_exact(judged(road, far, sample=tmp_path / f"cases{ending}"), 3_000, 15)
    assert_exact(judged(road, far, sample=road.sample(3_000, seed=1)), 3_000, 15)
    assert (judged(road, far).verdict, judged(road, far).basis) == ("undecided", None)
    groups = judged(road, near, by="light").groups
    expected = rows.group_by("light").agg(pl.len(), (~pl.col("passed")).sum()).iter_rows()
    assert {(name, one.cases, one.failures) for name, one in groups.items()} == set(expected)


def test_a_log_that_fits_two_samples_asks_which_one(road, tmp_path):
    log = run(drawn(road, tmp_path / "plain.csv", 3_000, seed=1)).select("case", "passed")
    drawn(road, tmp_path / "foggy.csv", 3_000, seed=2, given="sky=fog")
    result = judged(road, saved_table(log, tmp_path / "log.csv"))
    assert (result.verdict, result.basis) == ("undecided", None)
    assert "foggy.csv or plain.csv" in result.conclusion
    assert "sky" in judged(road, tmp_path / "log.csv", sample=tmp_path / "foggy.csv").condition[0]


def test_labels_tell_two_samples_apart(road, tmp_path):
    drawn(road, tmp_path / "a.csv", 3_000, seed=1)
    result = judged(road, saved_table(run(drawn(road, tmp_path / "b.csv", 3_000, seed=2)), tmp_path / "results.csv"))
    assert_exact(result, 3_000, 15)
    assert "b.csv" in result.conclusion


def test_a_sample_of_another_model_in_the_folder_does_no_harm(road, street, tmp_path):
    log = run(drawn(road, tmp_path / "road.csv", 3_000, seed=1)).select("case", "passed")
    assert judged(street, saved_table(log, tmp_path / "log.csv")).verdict == "undecided"
    rows = run(drawn(street, tmp_path / "street.csv", 2_000, seed=1, per="pedestrian"))
    result = judged(street, saved_table(rows, tmp_path / "results.csv"))
    assert (result.verdict, result.basis) == ("pass", "drawn")


def test_a_sample_that_the_rows_do_not_come_from_is_not_believed(road):
    result = judged(road, run(road.sample(3_000, seed=1).frame()), sample=road.sample(3_000, seed=2))
    assert result.basis == "reweighted"
    assert "do not count as a drawn sample" in result.conclusion


def test_a_raised_share_reweights_each_case_exactly(road, tmp_path):
    cases = drawn(road, tmp_path / "cases.csv", 5_000, seed=1)
    rows = cases.with_columns(passed=(pl.col("sky") != "fog") & (pl.col("case") % 100 != 0))
    weights = np.select([rows["sky"] == "fog", rows["sky"] == "clear"], [2, 89 / 90], 1)
    result = judged(model(ROAD.replace("90, 9, 1", "89, 9, 2")), saved_table(rows, tmp_path / "results.csv"))
    assert result.basis == "drawn"
    assert result.failure_rate.estimate == pytest.approx(np.average(~rows["passed"], weights=weights))


def test_independent_draws_count_without_weights_if_they_are_declared_and_conform(road):
    rows = run(road.sample(3_000, seed=13).frame().drop("case"))
    assert judged(road, rows).basis == "reweighted"
    assert_exact(judged(road, rows, representative=True), 3_000, 15, "declared")
    belied = judged(
        road, rows.filter(~((pl.col("light") == "night") & (pl.col("road") == "town"))), representative=True
    )
    assert (belied.verdict, belied.basis) == ("undecided", "reweighted")
    assert "not representative" in belied.conclusion


def pedestrians(street, folder, form):
    """Return the results of 2,000 scenes with 8 misses, five of them in one scene, and the rows of the long form."""
    rows = street.sample(2_000, seed=5, per="pedestrian").frame()
    full = rows.filter(instance=4)["case"]
    missed = (pl.col("case") == full[0]) | (pl.col("case").is_in(full[1:4].to_list()) & (pl.col("instance") == 0))
    rows = rows.with_columns(detected=~missed)
    if form in ("long", "long log"):
        drawn(street, folder / "cases.csv", 2_000, seed=5, per="pedestrian")
        return rows if form == "long" else rows.select("case", "instance", "detected"), rows
    wide = drawn(street, folder / "cases.csv", 2_000, seed=5)
    for at in range(5):
        own = rows.filter(instance=at).select("case", pl.col("detected").alias(f"pedestrian[{at}]/detected"))
        wide = wide.join(own, on="case", how="left", maintain_order="left")
    return {"wide": wide, "wide log": wide.select("case", "^.*detected$"), "field data": wide.drop("case")}[form], rows


@pytest.mark.parametrize(
    ("form", "ending"),
    [
        *((form, ending) for form in ("wide", "long") for ending in ENDINGS),
        *((form, ".csv") for form in ("wide log", "long log", "field data")),
    ],
)
def test_eight_misses_in_five_thousand_pedestrians_pass(street, tmp_path, form, ending):
    table, rows = pedestrians(street, tmp_path, form)
    path = saved_table(table, tmp_path / f"results{ending}")
    result = judged(street, path, outcome="detected")
    assert (result.verdict, result.entity, result.cases, result.failures) == ("pass", "pedestrian", len(rows), 8)
    assert result.basis == ("reweighted" if form == "field data" else "drawn")
    assert result.failure_at_most > stats.beta.isf(0.05, 9, len(rows) - 8)
    groups = judged(street, path, outcome="detected", by="age group").groups
    expected = rows.group_by("pedestrian/age group").agg(pl.len(), (~pl.col("detected")).sum()).iter_rows()
    assert {(name, one.cases, one.failures) for name, one in groups.items()} == set(expected)


def test_a_pedestrian_without_a_result_counts_against_a_pass(street, tmp_path):
    _, rows = pedestrians(street, tmp_path, "long")
    result = judged(street, saved_table(rows.filter(pl.col("instance") < 4), tmp_path / "r.csv"), outcome="detected")
    assert result.verdict == "undecided"
    assert result.missing_cases == len(rows.filter(instance=4))


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run a command beside the two maps, and return its exit code and what it printed."""
    monkeypatch.chdir(tmp_path)
    saved(ROAD, tmp_path / "road.mm")
    saved(STREET, tmp_path / "street.mm")
    return lambda line: (main(line.split()), capsys.readouterr().out)


def test_the_command_line_joins_a_log_to_the_samples_that_it_names(command, tmp_path):
    for seed in (1, 2):
        assert command(f"sample road.mm -n 3000 --seed {seed} -o cases{seed}.csv")[0] == 0
    run(pl.read_csv("cases1.csv")).select("case", crash=~pl.col("passed")).write_csv("log.csv")
    line = "evaluate road.mm log.csv --failure crash --max-failure 1%"
    code, text = command(line)
    assert (code, text.split(":")[0]) == (1, "Undecided")
    assert "--sample" in text
    code, text = command(f"{line} --sample cases1.csv --json")
    assert (code, json.loads(text)["basis"], json.loads(text)["failures"]) == (0, "drawn", 15)
    assert json.loads(command(f"{line} --representative --json")[1])["basis"] == "declared"


def test_the_command_line_keeps_every_by_and_every_stratify(command):
    command("sample road.mm -n 9000 --seed 1 --stratify light --stratify road -o cases.csv")
    bad = (pl.col("light") == "night") & (pl.col("road") == "motorway") & (pl.col("case") % 50 == 0)
    pl.read_csv("cases.csv").with_columns(passed=~bad).write_csv("results.csv")
    line = "evaluate road.mm results.csv --outcome passed --max-failure 1% --json --by road"
    assert command(line)[0] == 0
    code, text = command(f"{line} --by light")
    groups = json.loads(text)["groups"]
    assert (code, [one["cases"] for one in groups.values()]) == (1, [1_000] * 9)
    assert [name for name, one in groups.items() if one["verdict"] != "pass"] == ["motorway, night"]


def test_the_command_line_writes_and_judges_a_row_for_each_pedestrian(command):
    command("sample street.mm -n 2000 --seed 1 --per pedestrian -o cases.parquet")
    rows = run(pl.read_parquet("cases.parquet"))
    rows.write_csv("results.csv")
    code, text = command("evaluate street.mm results.csv --outcome passed --max-failure 1% --json")
    result = json.loads(text)
    assert (code, result["basis"], result["entity"], result["cases"]) == (0, "drawn", "pedestrian", len(rows))
