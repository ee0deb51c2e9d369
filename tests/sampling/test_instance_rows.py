"""A row for each instance, and strata of several variables."""

import json

import polars as pl
import pytest

import peon
from peon.cli.main import main
from peon.sampling import sample as sampling
from tests import worlds
from tests.models import model, saved

STREET = """
    sky: sun, fog | Marginal Distribution = [9, 1]
    light: day, night | Marginal Distribution = [3, 1]
    person | COUNT = [0, 3]
      height | Marginal Distribution = normal(1.7, 0.1)
        short | Value = [1, 1.7]
        tall | Value = [1.7, 2.4]
      bag: red, blue | COUNT = [0, 2]
"""


@pytest.mark.parametrize(
    ("seed", "per"), [(0, "sig"), (1, "sig"), (2, "bridge"), (3, "mast"), (4, "part"), (0, "deer")]
)
def test_rows_are_the_instances_of_the_same_cases(seed, per, monkeypatch):
    monkeypatch.setattr(sampling, "_BATCH_CASES", 16)
    compiled, options = worlds.random_model(seed), {"seed": 1, "start": 5, "stratify": "sky"}
    variables = compiled.ontology.variables.values()
    inner = next(one for one in variables if one.scopes and one.scopes[-1].path.endswith(per) and one.kind != "count")
    shown = [one for one in variables if set(one.repeats) <= set(inner.repeats)]
    expected = []
    for case in compiled.sample(51, **options).frame().iter_rows(named=True):
        there = [numbers for numbers in worlds.instances(inner) if case[worlds.name(inner, numbers)] is not None]
        for at, numbers in enumerate(there):
            cells = {one.path: case[worlds.name(one, numbers)] for one in shown}
            expected.append({"case": case["case"], "instance": at, "weight": case["weight"]} | cells)
    sample = compiled.sample(51, per=per, **options)
    assert expected and sample.frame().to_dicts() == expected
    assert (len(sample), sample.provenance["per"]) == (51, inner.scopes[-1].path)


@pytest.mark.parametrize("given", [(), "person:count=0"])
def test_every_kind_of_file_has_the_same_rows(given, tmp_path):
    sample = model(STREET).sample(200, seed=1, per="bag", given=given)
    rows = sample.frame().to_dicts()
    assert bool(rows) != bool(given)
    for name, read in (("a.csv", pl.read_csv), ("a.parquet", pl.read_parquet)):
        sample.write(tmp_path / name)
        assert read(tmp_path / name).to_dicts() == rows
    sample.write(tmp_path / "a.jsonl")
    assert [*map(json.loads, (tmp_path / "a.jsonl").read_bytes().splitlines())] == list(sample.records()) == rows


def test_a_notebook_says_that_the_rows_are_instances():
    assert "instances of person/bag in 200 cases" in model(STREET).sample(200, seed=1, per="bag")._repr_html_()


def test_odd_entities():
    assert model("a: x, y | COUNT = 0").sample(3, per="a").columns() == {
        "case": [],
        "instance": [],
        "a:count": [],
        "a": [],
    }
    assert model("instance: x, y | COUNT = 2").sample(1, per="instance").columns()[":instance"] == [0, 1]
    with pytest.raises(peon.InputError, match="no repeated or optional entity"):
        model(STREET).sample(3, per="sky")
    with pytest.raises(peon.InputError, match="no COUNT"):
        model("a: x, y").sample(3, per="a")


def test_every_combination_is_a_stratum(tmp_path, capsys):
    out, strata = tmp_path / "cases.csv", ["--stratify", "sky", "--stratify", "light", "--stratify", "sky"]
    assert main(["sample", str(saved(STREET, tmp_path / "a.mm")), "-n", "8", *strata, "-o", str(out)]) == 0
    assert "by sky and light: 2 cases for each of 4 combinations" in capsys.readouterr().err
    frame = pl.read_csv(out)
    assert (
        frame.select("sky", "light").rows() == [("sun", "day"), ("sun", "night"), ("fog", "day"), ("fog", "night")] * 2
    )
    assert frame["weight"].to_list() == pytest.approx([2.7, 0.9, 0.3, 0.1] * 2)
    record = json.loads((tmp_path / "cases.csv.peon.json").read_bytes())["stratify"]
    assert (record["variable"], record["variables"]) == ("sky & light", ["sky", "light"])


def test_impossible_and_too_many_combinations():
    linked = model("a: x, y\nb: p, q\na -> b: linear").sample(2, stratify=["a", "b"])
    assert linked.provenance["stratify"]["impossible"] == ["x & q", "y & p"]
    with pytest.raises(peon.LimitError, match="combinations"):
        model("a | COUNT = [0, 100]\nb | COUNT = [0, 100]").sample(1, stratify=["a", "b"])
