"""Columns find their variables, cells their classes, and a sample its proof."""

import numpy as np
import polars as pl
import pytest

from peon.data import ABSENT, MISSING, UNKNOWN, read_data
from peon.data.outcomes import Outcome
from peon.errors import InputError
from tests.models import model

OUTLINE = """
    weather
      wind speed
        calm | Value = [0, 5)
        strong | Value = [5, 30]
      snow: no, yes
    sign: =1+1, NA, 10, 10.5
    part | Count = 0..2
      side: left, right
    extras | SELECTION = XOR(0..2)
      lamp
        side: up, down
      C++
"""
MODEL = model(OUTLINE)
WIND = "weather/wind speed"


def classes(source, **options):
    [chunk] = read_data(MODEL, source, **options).chunks()
    return {path: codes.tolist() for path, codes in chunk.classes.items()}


def test_columns_match_by_tail_or_as_told():
    data = read_data(MODEL, {"Wind_Speed": [1], "white": [True], "note": ["x"]}, columns={"snow": "WHITE"})
    assert [(one.name, one.path) for one in data.variables] == [("Wind_Speed", WIND), ("white", "weather/snow")]
    assert data.unmatched == ("note",)
    with pytest.raises(InputError, match=r"can mean part/side or extras/lamp/side.*`columns`"):
        read_data(MODEL, {"side": ["up"]})
    assert classes({"side": ["right"]}, columns={"part/side": "side"}) == {"part/side": [1]}


def test_a_class_name_comes_before_any_other_reading():
    assert classes({"sign": ["'=1+1", "NA", "10.0", "10,5", "n/a"]}) == {"sign": [0, 1, 2, 3, MISSING]}
    for cells in ([True, False], [1, 0], ["Yes", "FALSE"]):
        assert classes({"snow": cells}) == {"weather/snow": [1, 0]}


def test_problems_are_counted_with_their_rows():
    table = {"wind speed": ["calm", "gale", "31", "5", "-1", "gale"], "n": [1, 2, 4, 8, 16, 32]}
    assert classes(table)[WIND] == [0, UNKNOWN, UNKNOWN, 1, UNKNOWN, UNKNOWN]
    problems = read_data(MODEL, table, count="n").problems
    assert [(one.kind, one.cases, one.rows, one.examples) for one in problems] == [
        ("unknown-label", 34, (2, 6), ("gale",)),
        ("out-of-range", 20, (3, 5), ("31", "-1")),
    ]
    assert str(problems[0]).startswith("Column “wind speed”, rows 2 and 6 (34 cases): a label that is no class")


def test_many_different_numbers_as_text():
    speeds = np.random.default_rng(1).uniform(0, 30, 3000)
    assert classes({"wind speed": [*map(str, speeds), "calm"]})[WIND] == [*(speeds >= 5), 0]


def test_a_value_fills_in_for_a_class_and_is_checked_against_it():
    table = {"wind speed": ["calm", None, "calm"], "wind speed:value": [1, 7, 9]}
    assert classes(table)[WIND] == [0, 1, 0]
    assert [(one.kind, one.rows) for one in read_data(MODEL, table).problems] == [("value-differs", (3,))]


def test_the_count_tells_missing_from_absent():
    table = {"part[1]/side": ["left", None, None, "NA", "left", None], "part:count": [2, 2, 1, 0, 1, 3]}
    assert classes(table) == {
        "part:count": [2, 2, 1, 0, 1, UNKNOWN],
        "part[1]/side": [0, MISSING, ABSENT, ABSENT, UNKNOWN, ABSENT],
    }
    assert [one.kind for one in read_data(MODEL, table).problems] == ["out-of-range", "does-not-occur"]
    assert classes({"part/side": ["left", None], "snow": [1, 1]})["part/side"] == [0, MISSING]


def test_selections():
    [chunk] = read_data(MODEL, {"extras": ["c++ + LAMP", "(none)", "C++", "horn"], "lamp/side": [None] * 4}).chunks()
    assert chunk.classes["extras"].tolist() == [2, 0, 1, UNKNOWN]
    assert chunk.chosen["extras"].tolist() == [[1, 0, 0, 0], [1, 0, 1, 0]]
    assert chunk.classes["extras/lamp/side"].tolist()[:3] == [MISSING, ABSENT, ABSENT]


def test_one_in_a_column_named_failed_is_not_taken_for_a_pass():
    [chunk] = read_data(MODEL, {"Failed": [0, 1]}, extra=["failed"]).chunks()
    with pytest.raises(InputError, match="can mean passed or failed"):
        Outcome("failed").read(chunk.extra["failed"])


@pytest.mark.parametrize("ending", ["csv", "jsonl", "parquet"])
@pytest.mark.parametrize("options", [{}, {"given": "snow=yes", "start": 7}, {"stratify": "sign"}])
def test_a_sample_comes_back_and_is_trusted(tmp_path, ending, options):
    sample = MODEL.sample(60, seed=3, **options)
    sample.write(path := tmp_path / f"cases.{ending}")
    data, drawn = read_data(MODEL, path), sample.columns()
    [chunk] = data.chunks()
    assert len(data.variables) == 8
    for column in data.variables:
        if column.variable.kind == "classification":
            names = dict(enumerate(column.variable.classes)) | {ABSENT: None}
            assert [names[code] for code in chunk.classes[column.path]] == drawn[column.path]
    [seats] = data.provenance.samples
    assert (data.problems, tuple(map(str, seats.sample.design.conditions))) == ((), sample.condition)


@pytest.mark.parametrize(
    ("edit", "doubt"),
    [
        (lambda cases: cases.with_columns(result=pl.lit("passed")).reverse(), None),
        (lambda cases: cases.select("case", "weight", "part[1]/side", f"{WIND}:value"), None),
        (lambda cases: cases.head(39).drop("weight"), None),
        (lambda cases: cases.drop("case"), "no column “case”"),
        (lambda cases: cases.with_columns(case=pl.col("case") + 1), "40 rows of 40 match no case.* row 2"),
        (lambda cases: cases.with_columns(pl.col("extras").reverse()), "match no case"),
    ],
)
def test_trust_survives_results_but_not_edits(tmp_path, edit, doubt):
    MODEL.sample(40, seed=3, stratify="snow").write(path := tmp_path / "cases.csv")
    edit(pl.read_csv(path.read_bytes())).write_csv(path, separator=";")
    provenance = read_data(MODEL, path).provenance
    assert provenance.trusted == (doubt is None)
    assert pl.Series([provenance.reason]).str.contains(doubt or "Drawing again").item()


def test_no_trust_without_a_whole_record(tmp_path):
    MODEL.sample(5, seed=3).write(path := tmp_path / "cases.csv")
    assert read_data(model(OUTLINE.replace("30]", "31]")), path).provenance.trusted
    (tmp_path / "cases.csv.peon.json").write_text("{")
    assert "damaged" in read_data(MODEL, path).provenance.reason
    (tmp_path / "cases.csv.peon.json").unlink()
    assert read_data(MODEL, path).provenance is None


def test_the_own_columns_of_a_sample_hold_no_variable():
    luggage = model("bag\n  weight: light, heavy\n  case: soft, hard")
    data = read_data(luggage, luggage.sample(6, seed=1, stratify="case"))
    assert (sorted(data.unmatched), data.provenance.trusted) == (["case", "weight"], True)


def test_an_extra_column_gives_way():
    assert classes({"snow": ["no"], "weather/snow": ["yes"]}, extra=["snow"]) == {"weather/snow": [1]}
    assert classes({"snow": ["no"]}, extra=["snow"]) == {"weather/snow": [0]}
