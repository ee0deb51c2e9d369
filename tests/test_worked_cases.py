"""Answers that were worked out by brute force with general solvers, through the command line."""

import json
from pathlib import Path

import numpy as np
import pytest

from peon.cli.main import main

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", EXPECTED["queries"], ids=lambda case: f"{case['map']}:{'+'.join(case['query'])}")
def test_query(case, capsys):
    given = [word for part in case["given"] for word in ("--given", part)]
    assert main(["query", str(CASES / case["map"]), *case["query"], *given, "--json"]) == 0
    answer = np.array(json.loads(capsys.readouterr().out)["probabilities"])
    assert answer.shape == np.shape(case["probabilities"])
    np.testing.assert_allclose(answer, case["probabilities"], rtol=0, atol=1e-8)


def test_every_fault_is_reported_in_one_run(capsys):
    assert main(["compile", str(CASES / "broken.mm"), "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    faulty = {found["node"] for found in answer["diagnostics"] if found["severity"] == "error"}
    places = EXPECTED["errors_in_broken"]
    assert [fault for fault, nodes in places.items() if not faulty & set(nodes)] == []
    assert faulty <= {node for nodes in places.values() for node in nodes}
    assert (answer["ok"], answer["digest"]) == (False, None)


def test_the_weather_has_no_diagnostic(capsys):
    assert main(["compile", str(CASES / "weather.mm"), "--json", "--strict"]) == 0
    assert json.loads(capsys.readouterr().out)["diagnostics"] == []
