"""The examples in docs/reference/notation.md compile, and give the results that the page states."""

import re
from pathlib import Path

import numpy as np
import pytest

from tests.models import model

PAGE = (Path(__file__).parents[1] / "docs" / "reference" / "notation.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```outline\n(.*?)```\n(.*?)(?=^#|^```|\Z)", PAGE, re.DOTALL | re.MULTILINE)


def test_every_example_is_found():
    assert len(EXAMPLES) == PAGE.count("```") / 2 > 0


@pytest.mark.parametrize(("outline", "after"), EXAMPLES, ids=[outline.split(":")[0] for outline, _ in EXAMPLES])
def test_example(outline, after):
    compiled = model(outline)
    assert [found.code for found in compiled.diagnostics] == re.findall(r"the warning `(.*?)`", after)
    rows = re.findall(r"^\| (`.*`) \|(.*)\| ([\d.]+) % \|$", after, re.MULTILINE)
    assert rows
    for asked, given, stated in rows:
        pairs = dict(re.findall(r"`(.*?)=(.*?)`", asked))
        answer = compiled.query(*pairs, given=re.findall(r"`(.*?)`", given))
        cell = tuple(classes.index(name) for classes, name in zip(answer.classes, pairs.values(), strict=True))
        assert 100 * answer.probabilities[cell] == pytest.approx(float(stated), abs=0.05 if "." in stated else 1e-10)


def test_the_table_of_noise_and_correlation():
    noises, stated = (
        re.search(rf"^\| {head} \| (0.*) \|$", PAGE, re.MULTILINE)[1].split(" | ")
        for head in ("`noise`", "correlation")
    )
    classes, found = ", ".join("abcdefghij"), []
    for noise in noises:
        joint = model(f"p: {classes}\nq: {classes}\np -> q: linear, noise={noise}").query("p", "q").probabilities
        covariance = np.cov(np.indices(joint.shape).reshape(2, -1), aweights=joint.ravel())
        found.append(f"{covariance[0, 1] / covariance[0, 0]:.2f}")
    assert found == stated
