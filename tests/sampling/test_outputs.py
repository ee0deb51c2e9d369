import csv
import json

import polars as pl
import pytest

from peon import InputError, LimitError
from peon.cli.main import main
from peon.sampling import sample as sample_module
from peon.sampling.records import flattened
from peon.sampling.spreadsheets import shielded, unshielded
from tests.models import model, saved

SCENE = """
    weather
      sky: sun, fog
      wind
        weak | Value = [0, 5] m/s
        strong | Value = [5, 30] m/s
    part | COUNT = [0, 3]
      bend: even, tight
      axles | COUNT = [1, 2]
        few | Value = 2..4
        many | Value = 5..9
    signals | SELECTION = XOR(0..2)
      main: go, stop
      sign
    place
      side: left, right
    signals -> place: PROPERTIES
    sky -> wind: linear, noise=0.5
"""


def rows(columns):
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]


@pytest.mark.parametrize("given", [(), ("bend=tight", "main=stop")])
def test_a_case_is_the_same_however_it_is_reached(given, monkeypatch):
    scene = model(SCENE)
    whole = scene.sample(5_000, seed=7, given=given).frame()
    assert scene.sample(3, seed=7, start=4_001, given=given[::-1]).frame().equals(whole[4_001:4_004])
    assert scene.sample(50, seed=7, given=given).columns() == whole[:50].to_dict(as_series=False)
    assert not scene.sample(50, seed=8, given=given).frame().equals(whole[:50])
    monkeypatch.setattr(sample_module, "_BATCH_CASES", 333)
    assert scene.sample(5_000, seed=7, given=given).frame().equals(whole)


@pytest.mark.parametrize("given", [(), ("bend=tight", "wind=weak")])
def test_editing_the_weather_leaves_the_tracks(given):
    edited = SCENE.replace("sky: sun, fog", "ice: no, yes\n      sky: sun, rain, fog")
    before, after = (model(outline).sample(200, seed=1, given=given).frame() for outline in (SCENE, edited))
    others = pl.exclude("^weather/.*$")
    assert before.select(others).equals(after.select(others))


def test_stored_cases_can_be_drawn_again():
    """If this changes, `batches.FORMAT` must rise."""
    [case] = model(SCENE).sample(1, seed=2024, start=10**12, format=1).records()
    assert case == {
        "case": 1000000000000,
        "weather": {"sky": "fog", "wind": "strong", "wind:value": 16.43829296295131},
        "part:count": 2,
        "part": [
            {"bend": "even", "axles:count": 2, "axles": ["many", "few"], "axles:value": [6, 4]},
            {"bend": "tight", "axles:count": 1, "axles": ["many"], "axles:value": [5]},
        ],
        "signals": {":chosen": ["main"], "main": {":class": "stop", "place": {"side": "left"}}},
    }


def test_all_formats_hold_the_same_cases(tmp_path):
    sample = model(SCENE).sample(300, seed=3, given="sky=fog")
    expected = rows(sample.columns())
    for ending in ("csv", "jsonl", "parquet"):
        sample.write(tmp_path / f"cases.{ending}")
        beside = json.loads((tmp_path / f"cases.{ending}.peon.json").read_text(encoding="utf-8"))
        assert (beside["digest"], beside["seed"], beside["condition"]) == (sample.digest, 3, ["weather/sky=fog"])
        assert beside["bytes"] == (tmp_path / f"cases.{ending}").stat().st_size
    assert pl.read_parquet(tmp_path / "cases.parquet").to_dicts() == expected
    assert json.loads(pl.read_parquet_metadata(tmp_path / "cases.parquet")["peon"]) == sample.provenance
    assert pl.read_csv(tmp_path / "cases.csv", infer_schema_length=None).to_dicts() == expected
    lines = (tmp_path / "cases.jsonl").read_text(encoding="utf-8").splitlines()
    occurring = [{name: cell for name, cell in row.items() if cell is not None} for row in expected]
    assert [flattened(json.loads(line)) for line in lines] == occurring


def test_as_a_pandas_dataframe():
    sample = model(SCENE).sample(50, seed=3)
    frame = sample.to_pandas()
    assert frame.astype(object).where(frame.notna(), None).to_dict("list") == sample.columns()
    assert list(frame["weather/sky"].cat.categories) == ["sun", "fog"]


def test_text_stays_text_in_csv(tmp_path):
    names = ["=1+1", "@a", "-5..0", "-5", "'=x", 'a"b,c', "<script>", "böig"]
    sample = model(f"+odd: {', '.join(names)}").sample(200, seed=1)
    sample.write(tmp_path / "odd.csv")
    with (tmp_path / "odd.csv").open(encoding="utf-8", newline="") as file:
        header, *cells = (row[1] for row in csv.reader(file))
    assert header == "'+odd"
    assert set(cells) == {"'=1+1", "'@a", "'-5..0", "-5", "''=x", 'a"b,c', "<script>", "böig"}
    assert [unshielded(cell) for cell in cells] == sample.columns()["+odd"]
    assert unshielded(shielded("'quoted'")) == "'quoted'"


def test_refusals_leave_files_alone(tmp_path):
    scene = model(SCENE)
    (tmp_path / "scene.mm").write_text("mine")
    with pytest.raises(InputError, match=r"\.csv, \.jsonl or \.parquet"):
        scene.sample(1).write(tmp_path / "scene.mm")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    for wrong in ({"n": -1}, {"n": 1.5}, {"n": 1, "seed": "a"}, {"n": 1, "start": -2}):
        with pytest.raises(InputError, match="whole number"):
            scene.sample(**wrong)
    with pytest.raises(LimitError, match="to a file"):
        scene.sample(10**9).frame()


def test_the_command_reports_the_seed_it_chose(tmp_path, capsys):
    scene = str(saved(SCENE, tmp_path / "scene.mm"))
    assert main(["sample", scene, "-n", "1e1"]) == 0
    first = capsys.readouterr()
    assert main(["sample", scene, "-n", "10", "--seed", first.err.split("seed ")[1].split(";")[0]]) == 0
    assert capsys.readouterr() == first
    assert len(first.out.splitlines()) == 11
    assert main(["sample", scene, "-n", "0", "-o", str(tmp_path / "none.csv"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cases"] == 0
    assert (tmp_path / "none.csv").read_text().splitlines() == first.out.splitlines()[:1]
    assert main(["sample", scene, "-n", "1", "--given", "part=0", "--given", "bend=even", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["conflict"] == ["part/bend=even", "part:count=0"]
