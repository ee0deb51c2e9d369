import json

import numpy as np
import polars as pl
import pytest
from scipy import stats

from peon import InputError
from peon.cli.main import main
from peon.sampling import sample as sampling
from tests.models import model, saved

OUTLINE = """
    season: winter, spring, never, summer | Marginal Distribution = [1, 9, 0, 90]
    snow: no, yes | Marginal Distribution = [9, 1]
    coin: heads, tails
    part | COUNT = [0, 2]
      bend: even, tight
    signals | SELECTION = XOR(0..2)
      main
        state: stop, go
      dwarf
    season -> snow: -linear, noise=0.5
"""
MODEL = model(OUTLINE)


@pytest.mark.parametrize("given", [(), "snow=yes", "season=winter,summer"])
@pytest.mark.parametrize(("n", "start"), [(3, 0), (4, 2), (11, 7), (600, 1)])
def test_the_weights_give_the_classes_their_probabilities_for_any_n(n, start, given):
    frame = MODEL.sample(n, seed=1, start=start, given=given, stratify="season").frame()
    truth = MODEL.query("season", given=given)
    shares = [frame.filter(pl.col("season") == name)["weight"].sum() / n for name in truth.classes[0]]
    assert shares == pytest.approx(truth.probabilities, abs=1e-12)
    counts = frame["season"].value_counts()["count"]
    assert counts.max() - counts.min() <= 1


def test_each_stratum_follows_its_conditional_distribution_with_random_numbers_of_its_own():
    frame = MODEL.sample(30_000, seed=2, stratify="season").frame()
    for name in ("winter", "spring", "summer"):
        snowy = int((frame.filter(pl.col("season") == name)["snow"] == "yes").sum())
        assert (
            stats.binomtest(snowy, 10_000, MODEL.query("snow", given={"season": name}).probabilities[1]).pvalue > 1e-3
        )
    heads = (frame["coin"] == "heads").to_numpy().reshape(-1, 3)
    assert np.abs(np.corrcoef(heads.T) - np.eye(3)).max() < 0.04


def test_a_case_depends_on_neither_range_nor_batch(monkeypatch):
    whole = MODEL.sample(100, seed=3, stratify="season").frame().drop("weight")
    monkeypatch.setattr(sampling, "_BATCH_CASES", 16)
    assert MODEL.sample(49, seed=3, start=20, stratify="season").frame().drop("weight").equals(whole[20:69])
    assert MODEL.sample(0, seed=3, stratify="season").frame().drop("weight").equals(whole[:0])


@pytest.mark.parametrize(("name", "column"), [("part[1]/bend", "part[1]/bend"), ("state", "signals/main/state")])
def test_what_may_not_occur_has_a_stratum_for_that(name, column):
    sample = MODEL.sample(300, seed=4, stratify=name)
    strata = sample.provenance["stratify"]
    assert sample.columns()[column] == [*strata["classes"][:2], None] * 100
    assert strata["classes"][2] == "(absent)"
    assert sum(strata["probabilities"]) == pytest.approx(1)


def test_every_output_has_the_weights(tmp_path, capsys):
    path = saved(OUTLINE, tmp_path / "map.mm")
    for ending, read in (("csv", pl.read_csv), ("jsonl", pl.read_ndjson), ("parquet", pl.read_parquet)):
        out = tmp_path / f"cases.{ending}"
        assert main(["sample", str(path), "-n", "4", "--stratify", "season", "-o", str(out)]) == 0
        assert read(out)["weight"].to_list() == pytest.approx([0.02, 0.36, 3.6, 0.02])
        assert json.loads((tmp_path / f"{out.name}.peon.json").read_text())["stratify"]["impossible"] == ["never"]
    assert "-n 6 would give equal ones. Left out, with probability 0: never." in capsys.readouterr().err


def test_a_variable_named_weight_keeps_its_column():
    columns = model("weight: light, heavy").sample(2, stratify="weight").columns()
    assert columns == {"case": [0, 1], ":weight": [1, 1], "weight": ["light", "heavy"]}


@pytest.mark.parametrize(
    ("n", "name", "words"),
    [(9, "bend", r"overlap.*part\[0\]/bend"), (9, "signals", "several of its children"), (2, "season", "at least 3")],
)
def test_refusals(n, name, words):
    with pytest.raises(InputError, match=words):
        MODEL.sample(n, stratify=name)
