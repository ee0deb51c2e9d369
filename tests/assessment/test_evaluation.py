import json

import numpy as np
import polars as pl
import pytest
from scipy import stats

import peon
from peon.cli.main import main
from tests.models import model, saved

PETS = "animal: dog, cat | Marginal Distribution = [3, 4]"
TWO = PETS + "\nlight: day, night | Marginal Distribution = [9, 1]"
PEOPLE = """
    light: day, night | Marginal Distribution = [3, 1]
    person | Count = 1..3
      size: child, adult | Marginal Distribution = [1, 4]
"""
OBSTACLE = """
    obstacle | SELECTION = XOR(1)
      person
        size: child, adult | Marginal Distribution = [1, 4]
      tree
"""


def table(header, *rows):
    return pl.DataFrame(list(rows), schema=header.split(), orient="row")


def judged(outline, header, *rows, **options):
    return peon.evaluate(model(outline), table(f"{header} passed n", *rows), outcome="passed", count="n", **options)


def pets(dogs, cats):
    return [
        ("dog", 1, dogs * 85 // 100),
        ("dog", 0, dogs * 15 // 100),
        ("cat", 1, cats * 95 // 100),
        ("cat", 0, cats // 20),
    ]


@pytest.mark.parametrize(("dogs", "cats", "raw"), [(100, 900, 0.94), (900, 100, 0.86)])
def test_both_testers_of_the_paper_are_reweighted_to_the_same_accuracy(dogs, cats, raw):
    result = judged(PETS, "animal", *pets(dogs, cats))
    assert result.raw_accuracy == pytest.approx(raw)
    assert result.accuracy.estimate == pytest.approx((3 * 0.85 + 4 * 0.95) / 7)
    assert result.effective_cases == pytest.approx(1 / ((3 / 7) ** 2 / dogs + (4 / 7) ** 2 / cats))
    assert "90.7 %" in result.conclusion
    assert result.verdict is None
    [dog] = result.contributions
    assert (dog.name, dog.share_of_failures) == ("dog", pytest.approx(0.45 / 0.65))


def test_the_skin_colour_example_fails_for_one_group():
    rows = [("light", 1, 10**10 - 1), ("light", 0, 1), ("dark", 1, 10**10 - 200), ("dark", 0, 200)]
    outline = "skin_colour: light, dark"
    result = judged(outline, "skin_colour", *rows, max_failure=1e-8, by="skin_colour")
    assert result.failure_rate.estimate == pytest.approx(1.005e-8, rel=1e-9, abs=0)
    assert {name: group.verdict for name, group in result.groups.items()} == {"light": "pass", "dark": "fail"}
    assert result.verdict == "fail"
    assert "skin_colour = dark" in result.conclusion
    assert result.findings["ID_3"].startswith("fail")
    assert judged(outline, "skin_colour", *rows, max_failure=1.2e-8).verdict == "pass"
    assert judged(outline, "skin_colour", *rows, max_failure=1.2e-8, by="skin_colour").verdict == "fail"


@pytest.mark.parametrize("failures", [0, 1, 17, 200])
def test_equal_weights_give_clopper_pearson(failures):
    result = judged("a: x, y | Marginal Distribution = [1, 0]", "a", ("x", 1, 200 - failures), ("x", 0, failures))
    exact = stats.binomtest(200 - failures, 200).proportion_ci()
    assert (result.accuracy.low, result.accuracy.high) == pytest.approx(tuple(exact))


@pytest.mark.parametrize(("limit", "expected"), [(0.05, None), (1e-3, 0), (1e-8, None)])
def test_the_verdict_agrees_with_the_plan(limit, expected):
    plan = peon.plan(limit, expected=expected)
    for failures, passes in ((plan.allowed_failures, True), (plan.allowed_failures + 1, False)):
        result = judged(PETS, "", (1, plan.cases - failures), (0, failures), max_failure=limit, representative=True)
        assert (result.verdict == "pass", result.basis) == (passes, "declared")


def test_rows_without_labels_or_a_sample_get_no_verdict():
    result = judged(PETS, "", (1, 10_000), max_failure=0.01)
    assert (result.verdict, result.basis, result.method) == ("undecided", None, "unweighted")
    assert "not re-weighted" in result.conclusion


def test_precision_and_recall():
    rows = table("animal said n", ("dog", "Dog", 85), ("dog", "cat", 15), ("cat", "CAT", 855), ("cat", "dog", 45))
    dog = peon.evaluate(model(PETS), rows, truth="animal", predicted="said", count="n").scores["dog"]
    assert dog.precision.estimate == pytest.approx(3 * 0.85 / (3 * 0.85 + 4 * 0.05))
    assert dog.raw_precision.estimate == pytest.approx(85 / 130)
    assert (dog.recall.low, dog.recall.high) == pytest.approx(tuple(stats.binomtest(85, 100).proportion_ci()))


def test_untested_mass_is_listed_and_widens_the_bounds():
    result = judged(TWO, "animal light", ("dog", "day", 1, 10**6), ("cat", "day", 1, 10**6), max_failure=0.05)
    assert result.untested_mass == pytest.approx(0.1)
    assert [one.classes["animal"] for one in result.untested] == ["cat", "dog"]
    assert 0.899 < result.accuracy.low < 0.9
    assert result.verdict == "undecided"


def test_a_group_without_cases_is_undecided():
    result = judged(PETS, "animal", ("cat", 1, 1000), by="animal", max_failure=0.5)
    assert (result.verdict, result.groups["dog"].accuracy.estimate) == ("undecided", None)
    assert result.groups["dog"].untested_mass == 1
    assert "no case" in str(result)
    json.dumps(result.to_json(), allow_nan=False)


def test_impossible_rows_are_reported_and_have_no_weight():
    result = judged("a: x, y | Marginal Distribution = [1, 0]", "a", ("x", 1, 50), ("y", 0, 3))
    assert (result.accuracy.estimate, result.impossible_failures, result.impossible) == (1, 3, ({"a": "y"},))
    assert "rules out 3 cases" in str(result)


@pytest.mark.parametrize("row", [("fox", 0, 30), ("dog", None, 30)])
def test_failures_cannot_hide_in_unusable_rows(row):
    rows = [("dog", 1, 300), ("cat", 1, 400)]
    assert judged(PETS, "animal", *rows, max_failure=0.01).verdict == "pass"
    result = judged(PETS, "animal", *rows, row, max_failure=0.01)
    assert (result.verdict, result.unusable_cases) == ("undecided", 30)


def test_an_outcome_that_the_model_describes_is_no_label():
    result = judged(PETS + "\npassed: yes, no", "animal", ("dog", "yes", 10), ("cat", "yes", 10))
    assert (result.accuracy.estimate, result.variables, result.untested_mass) == (1, ("animal",), 0)


@pytest.mark.parametrize("variables", [8, 16])
def test_fine_cells_are_raked(variables):
    """With 16 variables there is no joint table. The outcome is a class, whose share raking must get exactly."""
    lines = [f"v{at}: a, b, c | Marginal Distribution = [3, 2, 1]" for at in range(variables)]
    built = model("\n".join([*lines, "v0 -> v1: linear, noise=0.5"]))
    draws = np.random.default_rng(1).choice(list("abc"), (variables, 600))
    rows = pl.DataFrame({f"v{at}": own for at, own in enumerate(draws)})
    result = peon.evaluate(built, rows.with_columns(ok=(draws[0] != "c") | (draws[1] != "c")), outcome="ok")
    assert result.method == "raking"
    assert "raking" in result.conclusion
    truth = built.query("v0", "v1").probabilities[2, 2]
    assert result.failure_rate.estimate == pytest.approx(truth, abs=1e-6 + result.untested_mass)
    assert result.untested_mass < (0.1 if variables == 16 else 1e-9)


def test_raking_lets_nothing_speak_for_an_untested_class():
    built = model("\n".join(f"v{at}: a, b, c" for at in range(6)))
    draws = np.random.default_rng(1).choice(list("abc"), (6, 200))
    rows = pl.DataFrame({f"v{at}": own for at, own in enumerate(draws)}).filter(pl.col("v0") != "c")
    result = peon.evaluate(built, rows.with_columns(ok=True), outcome="ok")
    assert (result.method, result.untested_mass) == ("raking", pytest.approx(1 / 3))
    assert [one.classes for one in result.untested] == [{"v0": "c"}]
    assert result.accuracy.low < 2 / 3


def drawn(built, file, passes, **options):
    built.sample(400, seed=1, **options).write(file)
    pl.read_csv(file).with_columns(passed=passes).write_csv(file)
    return peon.evaluate(built, file, outcome="passed")


def test_own_cases_are_not_reweighted(tmp_path):
    result = drawn(model(PEOPLE), tmp_path / "a.csv", pl.col("light") == "day")
    assert (result.method, result.effective_cases) == ("drawn", pytest.approx(400))
    assert result.accuracy.estimate == pytest.approx(result.raw_accuracy)
    pl.read_csv(tmp_path / "a.csv").filter("passed").write_csv(tmp_path / "a.csv")
    assert peon.evaluate(model(PEOPLE), tmp_path / "a.csv", outcome="passed").untested_mass == pytest.approx(0.25)


def test_stratified_cases_keep_their_weights(tmp_path):
    result = drawn(model(TWO), tmp_path / "a.csv", pl.col("light") == "day", stratify="light")
    assert (result.method, result.raw_accuracy, result.accuracy.estimate) == ("drawn", 0.5, pytest.approx(0.9))


def test_cases_drawn_under_a_condition_speak_only_for_it(tmp_path):
    result = drawn(model(TWO), tmp_path / "a.csv", True, given="light=night")
    assert result.conclusion.startswith("Given light=night")
    assert result.untested_mass == 0


def test_rows_that_are_instances_of_one_case_are_not_independent():
    rows = table("case size passed", *[(at // 3, ("child", "adult")[at % 2], at % 2) for at in range(600)])
    together, apart = (peon.evaluate(model(PEOPLE), own, outcome="passed") for own in (rows, rows.drop("case")))
    assert together.accuracy.estimate == apart.accuracy.estimate == pytest.approx(0.8)
    vouched = peon.evaluate(model(PEOPLE), rows, outcome="passed", case="none")
    assert apart.effective_cases == pytest.approx(vouched.effective_cases / 3)
    assert together.effective_cases < 200
    assert apart.accuracy.low < vouched.accuracy.low
    assert "per instance of person" in together.conclusion


def test_a_numbered_instance_may_be_absent():
    result = judged(PEOPLE, "person[1]/size", ("child", 0, 50), ("adult", 1, 50), (None, 1, 50))
    assert result.failure_rate.estimate == pytest.approx(2 / 3 * 0.2)


def test_a_condition_on_a_selection_leaves_out_the_rows_without_that_child():
    outline = "kit | SELECTION = XOR(0..2)\n  mast\n  sign"
    rows = [("mast", 0, 50), ("mast+sign", 1, 100), ("mast", 1, 50), ("sign", 1, 5000), ("(none)", 1, 5000)]
    result = judged(outline, "kit", *rows, given="kit=mast", max_failure=0.05)
    assert (result.verdict, result.impossible_cases, result.refuting_cases) == ("fail", 10_000, 0)


def test_an_optional_entity_may_be_absent():
    rows = [("person", "child", 0, 50), ("person", "adult", 1, 50), ("tree", None, 1, 50)]
    result = judged(OBSTACLE, "obstacle size", *rows, by="size")
    assert (result.failure_rate.estimate, result.untested_mass) == (pytest.approx(0.5 * 0.2), 0)
    assert {name: group.accuracy.estimate for name, group in result.groups.items()} == {"child": 0, "adult": 1}


@pytest.mark.parametrize(
    ("header", "options", "message"),
    [
        ("person[0]/size", {"by": "size"}, "one row for each instance"),
        ("size", {"by": "light"}, "no column"),
        ("size", {"max_failure": 5}, "between 0 and 1"),
        ("size", {"confidence": 95}, "such as 0.95"),
        ("size", {"truth": "size"}, "either `outcome`"),
    ],
)
def test_refusals(header, options, message):
    with pytest.raises(peon.InputError, match=message):
        judged(PEOPLE, header, ("child", 1, 5), **options)


@pytest.mark.parametrize(
    ("limit", "verdict", "status"), [("20%", "pass", 0), ("0.1", "undecided", 1), ("1e-2", "fail", 1)]
)
def test_command(tmp_path, capsys, limit, verdict, status):
    table("animal passed n", *pets(100, 900)).write_csv(tmp_path / "r.csv")
    call = ["evaluate", str(saved(PETS, tmp_path / "p.mm")), str(tmp_path / "r.csv"), "--outcome", "passed"]
    assert main([*call, "--count", "n", "--max-failure", limit, "--json"]) == status
    answer = json.loads(capsys.readouterr().out)
    assert answer["verdict"] == verdict
    assert answer["accuracy"]["low"] < answer["accuracy"]["estimate"] < answer["accuracy"]["high"]
