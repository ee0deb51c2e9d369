"""docs/process.md holds the figures that docs/process.py gives."""

import runpy
from pathlib import Path

import pytest

import peon

DOCS = Path(__file__).parents[2] / "docs"
SCRIPT = runpy.run_path(str(DOCS / "process.py"))


def test_the_page_holds_the_figures_of_the_script(tmp_path):
    page = (DOCS / "process.md").read_text(encoding="utf-8")
    for passage in SCRIPT["walk"](tmp_path).values():
        assert passage in page


def test_the_truth_follows_from_the_marginals_and_the_suite_has_all_pairs():
    model = peon.load(SCRIPT["MAP"])
    cases, probabilities = SCRIPT["possible_cases"](model)
    added = [rate * model.query(given={path: name}).given for (path, name), rate in SCRIPT["ADDED_RATES"].items()]
    assert probabilities @ SCRIPT["failure_rates"](cases) == pytest.approx(SCRIPT["BASE_RATE"] + sum(added))
    suite = SCRIPT["all_pairs"](cases)
    for at, first in enumerate(cases.columns):
        for second in cases.columns[:at]:
            assert suite.n_unique([first, second]) == (model.query(first, second).probabilities > 0).sum()
