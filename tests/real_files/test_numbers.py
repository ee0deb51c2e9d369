"""Files with codes for missing values, units and measured numbers give their right results."""

import json
import re
import statistics
from pathlib import Path

import polars as pl
import pytest

import peon
from peon.cli.main import main
from tests.models import saved

HERE = Path(__file__).parent


@pytest.fixture
def fit(tmp_path, capsys):
    def run(folder, data, *options):
        files = [str(HERE / folder / name) for name in ("m.mm", data)]
        assert main(["fit", *files, "-o", str(tmp_path / "out.mm"), "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def seen(found):
    return {one["name"]: one["seen"] for one in found["marginals"][0]["classes"]}


def parameters(found):
    return [float(number) for number in re.findall(r"[-\d.]+", found["marginals"][0]["family"])]


def test_missing_as_minus_999(fit):
    found = fit("missing-as-minus-999", "station.txt")
    assert seen(found) == {"frost": 1, "mild": 4, "hot": 1}
    [problem] = found["problems"]
    assert "rows 3, 6, 8 and 10 (4 cases)" in problem and "-999" in problem
    assert parameters(found)[0] == pytest.approx(statistics.mean([12.5, 8, 22.1, 15.3, -1.5, 11]), abs=0.1)
    named = fit("missing-as-minus-999", "station.txt", "--missing", "-999", "--missing", "8")
    assert (seen(named)["mild"], named["problems"]) == (3, [])


@pytest.mark.parametrize("options", [["--column", "speed=speed [m/s]"], []])
def test_unit_in_header(fit, options):
    found = fit("unit-in-header", "speeds.csv", *options)
    assert seen(found) == {"slow": 1, "fast": 3}
    assert "The column “speed [m/s]” was converted from m/s to km/h." in found["assumptions"]
    assert seen(fit("unit-in-header", "speeds.csv", *options, "--unit", "speed=km/h")) == {"slow": 4, "fast": 0}


def test_family_ignores_numbers(fit):
    assert parameters(fit("family-ignores-numbers", "t.csv")) == pytest.approx([16.9, 8.9], abs=0.05)
    in_fahrenheit = parameters(fit("family-ignores-numbers", "t.csv", "--unit", "t=F"))
    assert in_fahrenheit == pytest.approx([(16.9 - 32) / 1.8, 8.9 / 1.8], abs=0.05)


@pytest.mark.parametrize(("code", "missing"), [(-999, []), (-5, ["-5"])])
def test_a_code_among_measured_results_is_no_pass(tmp_path, code, missing):
    outline = "sky: clear, fog\ndemands | Kind = requirements\n  All | Max failure = 10% | Outcome = offset <= 0.5"
    path = saved(outline, tmp_path / "m.mm")
    model = peon.load(path)
    cases = model.sample(300, seed=1).frame()
    for offset, verdict in ((0.1, "pass"), (code, "undecided")):
        results = cases.with_columns(offset=pl.when(pl.col("sky") == "fog").then(offset).otherwise(0.2))
        assert peon.evaluate(model, results, missing=missing).verdict == verdict
    if not missing:
        ran = peon.run(path, lambda case: {"offset": code if case["sky"] == "fog" else 0.2}, seed=1, max_cases=300)
        assert (ran.verdict, ran.errors > 0) == ("undecided", True)
