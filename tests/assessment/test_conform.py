import json
import pickle

import numpy as np
import polars as pl
import pytest
from scipy import stats

import peon
from peon.assessment.conformance.audit import tally, verdict
from peon.assessment.conformance.design import design
from peon.assessment.conformance.regions import Regions
from peon.cli.main import main
from peon.data import read_data
from peon.resources import EXAMPLES
from tests.assessment.audits import CROWD, shares
from tests.models import model, saved

SNOW = """
    season: winter, summer
    snow: no, yes | Marginal Distribution = [3, 1]
    season -> snow: summer => no
"""


def counted(claimed, *counts, **options):
    rows = {"kind": [f"k{at}" for at in range(len(counts))], "n": list(counts)}
    return peon.conform(claimed, rows, count="n", **options)


def snow(*counts, **options):
    rows = {"season": ["winter"] * 2 + ["summer"] * 2, "snow": ["no", "yes"] * 2, "n": list(counts)}
    return peon.conform(model(SNOW), rows, count="n", **options)


def by_person(cases, seed=1):
    wide = model(CROWD).sample(cases, seed=seed).frame()
    return pl.concat(wide.select("case", "place", age=f"person[{at}]/age") for at in range(8)).drop_nulls()


def test_effect_size_and_what_to_collect():
    result = counted(shares(1, 1), 700, 300, tolerance=0)
    [check] = result.checks
    assert (result.conforms, check.distance) == (False, pytest.approx(0.2))
    assert check.p_value == pytest.approx(stats.binomtest(700, 1000).pvalue, rel=1e-6, abs=0)
    assert [cell.classes for cell in result.over_represented + result.under_represented] == [("k0",), ("k1",)]
    assert [(one.classes, one.count) for one in result.collect] == [(("k1",), 400)]
    assert "too rare: 30.0 % of the data, 50.0 % in the model" in result.findings.values()


def test_a_million_rows_do_not_fail_on_a_trifle():
    assert "The data is balanced" in counted(shares(5, 3, 2), 505_000, 297_000, 198_000).conclusion
    assert counted(shares(5, 3, 2), 505_000, 297_000, 198_000, tolerance=0).conforms is False
    assert counted(shares(5, 3, 2), 515_000, 290_000, 195_000).conforms is False


def test_a_missing_rare_class_is_no_trifle():
    result = counted(shares(500, 499, 1), 50_000, 50_000)
    assert result.conforms is False
    assert [(cell.classes, cell.expected) for cell in result.missing] == [(("k2",), pytest.approx(100))]
    few = counted(shares(500, 499, 1), 50, 50)
    assert few.conforms
    assert not few.missing[0].significant


def test_too_little_data_proves_nothing():
    assert counted(shares(1, 1), 3, 2).conforms is None
    assert "no proof" in counted(shares(1, 1), 30, 20).conclusion
    assert counted(shares(1, 1), 20, 0).conforms is False


def test_unknown_labels_prevent_a_pass():
    result = counted(shares(1, 1), 500, 500, 200)
    assert result.conforms is None
    assert result.to_json()["problems"][0]["cases"] == 200


def test_a_broken_rule_fails_with_its_row():
    assert snow(250, 250, 500, 0).conforms
    result = snow(250, 250, 500, 1)
    [cell] = result.broken_rules
    assert (result.conforms, cell.classes, cell.count, len(cell.rows)) == (False, ("summer", "yes"), 1, 1)
    assert "summer => no" in cell.rule
    assert not result.collect


def test_right_marginals_with_a_wrong_dependency():
    outline = "a: x, y\nb: u, v\n"
    result = peon.conform(model(outline + "a -> b: linear, noise=0.5"), model(outline).sample(2000, seed=1).frame())
    assert {check.variables: check.conforms for check in result.checks} == {
        ("a",): True,
        ("b",): True,
        ("a", "b"): False,
    }


def test_what_to_collect_names_each_combination_once():
    rows = {"animal": ["dog", "cat", "cat"], "light": ["day", "day", "night"], "n": [4300, 2900, 2800]}
    result = peon.conform(peon.load(EXAMPLES / "pets.mm"), rows, count="n")
    assert result.departures
    assert [one.count for one in result.collect if set(one.classes) == {"dog", "night"}] == [760]


def test_pair_coverage_counts_possible_pairs_only():
    pairs = snow(250, 0, 500, 5).pair_coverage
    assert (pairs.covered, pairs.possible) == (2, 3)


def test_pairs_must_meet_in_one_instance():
    parts = model("part | COUNT = [2, 2]\n  a: x, y\n  b: u, v")
    rows = {"part[0]/a": ["x"], "part[0]/b": ["u"], "part[1]/a": ["y"], "part[1]/b": ["v"]}
    assert peon.conform(parts, rows).pair_coverage.covered == 2


def test_selections():
    signals = model("signals | SELECTION = XOR(2)\n  a\n  b\n  c")
    assert peon.conform(signals, {"signals": ["a+b", "a+c", "b+c"] * 50}, weights=True).conforms
    skewed = peon.conform(signals, {"signals": ["a+b", "a+c"] * 50})
    assert (skewed.conforms, skewed.checks[0].distance) == (False, pytest.approx(1 / 3))
    assert peon.conform(signals, {"signals": ["a+b", "a+c", "b+c"] * 50 + ["a"]}).broken_rules[0].count == 1


@pytest.mark.parametrize("columns", [["case", "place", "age"], ["place", "age"]])
def test_a_row_for_each_instance(columns):
    crowd, rows = model(CROWD), by_person(6000).select(columns)
    result = peon.conform(crowd, rows, tolerance=0)
    assert result.conforms
    # Crowded places fill more rows than their share of the cases.
    assert (rows["place"] == "town").mean() < 0.87


def test_only_the_first_instance():
    crowd = model(CROWD)
    rows = crowd.sample(20_000, seed=2).frame().select("person[0]/age", "person[7]/age")
    assert peon.conform(crowd, rows, tolerance=0).conforms


def test_frames_of_one_scene_count_once():
    rows = {"scene": np.repeat(np.arange(40), 50).tolist(), "kind": ["k0"] * 1200 + ["k1"] * 800}
    assert peon.conform(shares(1, 1), rows).conforms is False
    assert peon.conform(shares(1, 1), rows, case="scene").conforms is True


@pytest.mark.parametrize("case", [None, "case"])
def test_tallies_add_up_wherever_the_rows_are_cut(case):
    crowd = model(CROWD)
    rows = by_person(300) if case else crowd.sample(300, seed=1).frame()
    whole, *parts = (read_data(crowd, part, extra=["case"]) for part in (rows, rows[170:], rows[:170]))
    columns = [column.reference for column in whole.variables]
    tables = design(crowd.network, columns)
    first, second = (pickle.loads(pickle.dumps(tally(tables, columns, None, case, next(p.chunks()))[0])) for p in parts)
    assert (
        verdict(crowd, whole, tables, first + second, Regions(searched=True), 0, case).checks
        == peon.conform(crowd, rows, tolerance=0).checks
    )


def test_weights_are_the_ratio_of_model_to_data():
    balance = snow(100, 500, 400, 7, weights=True).balance
    assert balance.weights == pytest.approx(np.array([0.25 / 100, 0.25 / 500, 0.5 / 400, 0]) * 1007)
    assert balance.distance < 1e-6
    assert snow(100, 0, 400, 0, weights=True).balance.distance >= 0.25 - 1e-9


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ({"other": ["x"]}, {}, "No column"),
        ({"kind": ["what"]}, {}, "no case with a class"),
        ({"kind": ["k0"]}, {"tolerance": 2}, "write 0.02"),
        ({"kind": ["k0", "k1"], "scene": ["a", None]}, {"case": "scene"}, "which case"),
    ],
)
def test_refusals(rows, options, message):
    with pytest.raises(peon.InputError, match=message):
        peon.conform(shares(1, 1), rows, **options)


def test_command(tmp_path, capsys):
    data, weights = tmp_path / "data.csv", tmp_path / "weights.csv"
    call = ["conform", str(saved("kind: a, b", tmp_path / "map.mm")), str(data)]
    data.write_text("kind\n" + "a\n" * 75 + "b\n" * 25)
    assert main([*call, "--json", "--weights", str(weights)]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert (answer["conforms"], answer["checks"][0]["variables"], answer["checks"][0]["distance"]) == (
        False,
        ["kind"],
        0.25,
    )
    assert pl.read_csv(weights).row(-1) == (101, pytest.approx(2))
    assert main([*call, "--weights", str(data)]) == 2
    assert main([*call, "--tolerance", "0.3"]) == 0
    assert "no departure" in capsys.readouterr().out
