import json

import pytest

import peon
from peon.cli.main import main
from tests.models import model, saved

STORMS = """
    storm: no, yes | Marginal Distribution = [99, 1]
    lightning: no, flash and thunder
    part | COUNT = 2
      bend: even, tight
    storm -> lightning: table [[1, 0], [0.5, 0.5]]
"""


def test_a_thunderstorm_is_likelier_than_independence_claims(tmp_path, capsys):
    table = tmp_path / "hazards.csv"
    rows = [
        "Hazards of the line",
        "Hazard;Condition;Severity;Failure_Rate",
        "thunderstorm;storm=yes and lightning=flash and thunder;1000;0,01",
        ";storm=no & lightning=flash and thunder;10;1",
        "bend;bend=tight;2;1e-3",
    ]
    table.write_text("\n".join(rows), encoding="utf-16")
    call = ["risk", str(saved(STORMS, tmp_path / "storms.mm")), str(table)]
    assert main([*call, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    figures = [(one["probability"], one["independent_probability"], one["risk"]) for one in answer["hazards"]]
    assert figures == [pytest.approx(row) for row in [(0.005, 5e-5, 0.05), (0, 0.00495, 0), (0.75, 0.75, 0.0015)]]
    assert (answer["risk"], answer["independent_risk"]) == pytest.approx((0.0515, 0.0515))
    assert main(call) == 0
    assert "100 times too low" in capsys.readouterr().out


def test_failure_rates_may_be_percentages():
    rates = ["1%", "0.5 % ", "0.02", "100%"]
    table = {"condition": ["storm=yes"] * 4, "severity": [1] * 4, "failure rate": rates}
    assert [one.failure_rate for one in peon.risk(model(STORMS), table).hazards] == [0.01, 0.005, 0.02, 1]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"condition": ["storm=yes"], "severity": [1], "failure rate": ["101%"]}, "101%.*from 0 to 1"),
        ({"condition": ["storm=maybe"], "severity": [1]}, "row 1.*is no class"),
        ({"condition": ["storm=yes"], "severity": [-1]}, "from 0 up"),
        ({"condition": ["storm=yes"], "severity": ["high"]}, "high"),
        ({"condition": ["storm=yes"], "severity": [1], "failure rate": [None]}, "from 0 to 1"),
        ({"condition": [None], "severity": [1]}, "no condition"),
        ({"condition": ["storm=yes"]}, "severity"),
    ],
)
def test_bad_tables(table, words):
    with pytest.raises(peon.InputError, match=words):
        peon.risk(model(STORMS), table)
