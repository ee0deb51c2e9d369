"""Files as people save them give the same result as a clean one, or a message that says why not."""

import json
import pickle
import re

import numpy as np
import polars as pl
import pytest
import xlsxwriter

from peon.data import MISSING, UNKNOWN, encodings, read_data, read_header
from peon.data.outcomes import Outcome
from peon.errors import InputError
from tests.models import model

MODEL = model("""
    season: Frühling, high summer
    range
      near | Value = [0, 2.5) m
      far | Value = [2.5, 2000] m
""")
CLEAN = "season,range,result,n\nFrühling,1.5,passed,2\nhigh summer,1200.25,failed,1\nFrühling,,passed,3\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
EXPECTED = [[0, 1, 0], [0, 1, MISSING], [1, 0, 1], [2, 1, 3]]
TABLE = {
    "season": ["Frühling", "high summer", "Frühling"],
    "range": [1.5, 1200.25, None],
    "result": [True, False, True],
    "n": [2, 1, 3],
}


def read(source, **options):
    """Seasons, ranges, outcomes and counts; and the numbers of the rows."""
    chunks = pickle.loads(pickle.dumps(list(read_data(MODEL, source, count="n", extra=["result"], **options).chunks())))
    parts = [
        [c.classes["season"], c.classes["range"], Outcome("result").read(c.extra["result"]), c.counts, c.rows]
        for c in chunks
    ]
    *found, rows = np.concatenate(parts, axis=1).tolist()
    return found, rows


SAME = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]},
    "decomposed": CLEAN.replace("ü", "u\u0308"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip(),
    "ctrl-z": CLEAN + "\x1a",
    "semicolons": GERMAN,
    "semicolons and points": CLEAN.replace(",", ";"),
    "tabs": GERMAN.replace(";", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "sep line": "sep=;\n" + GERMAN,
    "title": "Season\nTests of May, by site,,\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n  \n"),
    "upper case": CLEAN.upper(),
    "underscores": CLEAN.replace("high summer", "High_Summer"),
    "padded": CLEAN.replace(",", " ,\u00a0"),
    "quoted": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "quoted after a space": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN).replace(",", ", "),
    "quoted decimal commas": CLEAN.replace("1.5", '"1,5"').replace("1200.25", '"1200,25"'),
    "thousands": CLEAN.replace("1200.25", '"1,200.25"'),
    "thousands, German": GERMAN.replace("1200,25", "1.200"),
    "thousands, French": GERMAN.replace("1200", "1\u202f200"),
    "full-width digits": CLEAN.replace("1.5", "１．５"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "rows end in a separator": re.sub(r"(\d)\n", r"\1,\n", CLEAN),
    "a comment of two lines": CLEAN.replace("\n", ',"one, two\nthree"\n'),
    "inches": CLEAN.replace("\n", ',5" lens\n'),
    **{blank: CLEAN.replace(",,", f",{blank},") for blank in ["NA", "n/a", "#N/A", "NaN", "null"]},
    **{yes: CLEAN.replace("passed", yes).replace("failed", no) for yes, no in [("TRUE", "False"), ("1", "0.0")]},
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_gives_the_same(save, content):
    assert read(save(content))[0] == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("season,range,result,n\n", "no rows"),
        (CLEAN.replace("1.5", "1,5"), "row 2: .* has 5 cells, but the header has 4. Put quotes"),
        (CLEAN + ",,,6\n", "row 5: this looks like a total"),
        (CLEAN + "Total,6\n", "row 5: .* has 2 cells"),
        (CLEAN.replace("high", '"high'), "row 3: .*Close the quote"),
        (CLEAN.replace("failed,1", 'failed,"1'), "row 3: the quote"),
        (
            CLEAN.replace("1200.25", '"1,200"').replace("1.5", "1"),
            "row 3, column “range”: “1,200” can mean 1200 or 1.2",
        ),
        (GERMAN.replace("1200,25", "1.200").replace("1,5", "1"), "“1.200” can mean 1200 or 1.2"),
        (CLEAN.replace(",3\n", ",1.000\n"), "row 4, column “n”: “1.000” can mean 1000 or 1"),
        (CLEAN.replace(",3\n", ",-3\n"), "row 4, column “n”: “-3” is no count"),
        (CLEAN.replace(",3\n", ",\n"), "row 4, column “n”: an empty cell is no count"),
        (CLEAN.replace("failed", "crashed"), "row 3, column “result”: “crashed” is no outcome"),
        (CLEAN.replace("result", "results"), "no column “result”. Did you mean results"),
        (CLEAN.replace("range", "Season"), "“season” and “Season” both hold season"),
        (CLEAN.encode() + b"\x81", "line 5: this is not UTF-8 or Windows-1252"),
        (CLEAN.encode() + b"\0\0", "zero bytes"),
        (b"PK\x03\x04", "not text"),
    ],
)
def test_says_what_is_wrong(save, content, message):
    with pytest.raises(InputError, match=message):
        read(save(content))


@pytest.mark.parametrize("name", ["data.xlsx", "data.parquet", "data.jsonl", "data.png"])
def test_a_damaged_file_is_named(save, name):
    with pytest.raises(InputError, match=name):
        read(save(CLEAN, name))


def test_a_guessed_encoding_is_said_and_can_be_overruled(save):
    assert "Windows-1252" in read_data(MODEL, save(CLEAN.encode("cp1252"))).notes[0]
    assert read(save(CLEAN.replace(",,", ",1,").encode("mac_roman")))[0][0] == [UNKNOWN, 1, UNKNOWN]
    assert read(save(CLEAN.encode("mac_roman")), encoding="mac_roman")[0] == EXPECTED


@pytest.mark.parametrize("block", [1, 30, 1000])
def test_rows_are_numbered_as_in_a_spreadsheet_wherever_blocks_end(save, monkeypatch, block):
    monkeypatch.setattr(encodings, "_BLOCK", block)
    content = "Title\n" + CLEAN.replace("\n", ',"one\ntwo"\n \n')
    assert read(save(content)) == (EXPECTED, [4, 6, 8])


def test_one_column_with_decimal_commas(save):
    [chunk] = read_data(MODEL, save("range\n1,5\n2,5\n")).chunks()
    assert chunk.classes["range"].tolist() == [0, 1]


def test_workbook(tmp_path):
    def write(*sheets):
        with xlsxwriter.Workbook(tmp_path / "data.xlsx") as book:
            book.add_worksheet("About").write("A1", "Season")
            for sheet in map(book.add_worksheet, sheets):
                sheet.write("B2", "Tests")
                for at, (name, cells) in enumerate((TABLE | {"range": [2.5 - 1e-12, "1200,25", "NA"]}).items()):
                    sheet.write_column(3, at + 1, [name, *cells])
        return tmp_path / "data.xlsx"

    assert read(write("May")) == (EXPECTED, [5, 6, 7])
    with pytest.raises(InputError, match=r"“May” and “June”. Choose one with `sheet`"):
        read(write("May", "June"))
    assert read(write("May", "June"), sheet="june")[0] == EXPECTED


@pytest.mark.parametrize("nothing", [None, float("nan"), "NA"])
def test_json_lines(save, nothing):
    records = pl.DataFrame(TABLE).to_dicts()
    records[2]["range"] = nothing
    assert read(save("\r\n\r\n".join(map(json.dumps, records)).encode("utf-16"), "data.jsonl")) == (EXPECTED, [1, 3, 5])
    with pytest.raises(InputError, match=r"line 2: .* is not JSON"):
        read(save(json.dumps(records[0]) + '\n{"season": "Fr', "data.jsonl"))


def test_parquet_partitions(tmp_path):
    pl.DataFrame(TABLE).write_parquet(tmp_path / "parts", partition_by="season")
    (tmp_path / "parts" / "_SUCCESS").touch()
    for file in (tmp_path / "parts").rglob("*.parquet"):
        pl.read_parquet(file.read_bytes()).drop("season", strict=False).write_parquet(file)
    assert sorted(zip(*read(tmp_path / "parts")[0], strict=True)) == sorted(zip(*EXPECTED, strict=True))


@pytest.mark.parametrize(
    "convert",
    [
        dict,
        pl.DataFrame,
        pl.LazyFrame,
        lambda table: pl.DataFrame(table).to_arrow(),
        lambda table: table | {"range": [1.5, "far", None], "n": np.array([2.0, 1, 3])},
        lambda table: pytest.importorskip("pandas").DataFrame(table).astype({"season": "category"}),
    ],
)
def test_tables_in_memory(convert):
    assert read(convert(TABLE)) == (EXPECTED, [1, 2, 3])


def test_the_header_alone_needs_no_match(save):
    assert read_header(MODEL, save("Title\nfile;verdict;\na.png;1,5;\n")) == ("file", "verdict")
