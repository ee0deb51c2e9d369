"""Tables as R, pandas, Excel and weather services write them. No row is dropped or shifted in silence."""

import gzip
import json
import re

import pandas as pd
import pytest
import xlsxwriter

import peon
from peon.data import encodings, json_tables, read_data
from peon.errors import InputError, LimitError
from tests.models import model

MODEL = model("""
    kind: dog, cat, rain
    range
      near | Value = [0, 2.5) m
      far | Value = [2.5, 2000] m
""")
HEAD = "kind,range,passed\n"
ROWS = "dog,1.5,1\ncat,30,0\ndog,4.5,1\n"
CLEAN = HEAD + ROWS
EXPECTED = [(0, 0, "1"), (1, 1, "0"), (0, 1, "1")]
FRAME = pd.DataFrame({"kind": ["dog", "cat", "dog"], "range": [1.5, 30, 4.5], "passed": [1, 0, 1]})
R_TABLE = '"kind" "range" "passed"\n"1" "dog" 1.5 1\n"2" "cat" 30 0\n"7" "dog" 4.5 1\n'


def read(source, outcome="passed"):
    """The rows, and the notes."""
    data, rows = read_data(MODEL, source, extra=[outcome]), []
    for chunk in data.chunks():
        results = [chunk.extra[outcome].text(at) for at in range(len(chunk))]
        rows += zip(chunk.classes["kind"].tolist(), chunk.classes["range"].tolist(), results, strict=True)
    return rows, " ".join(note for note in data.notes if not note.startswith("Numbers without a unit"))


SAME = {
    "write.table": (R_TABLE, "one cell short"),
    "write.table with commas": (R_TABLE.replace(" ", ","), "one cell short"),
    "write.table without quotes": (R_TABLE.replace(" ", "\t").replace('"', ""), "one cell short"),
    "an unnamed index": (FRAME.to_csv(), "^$"),
    "printed by pandas": (FRAME.to_string(), "one cell short"),
    "aligned": ("  kind   range passed\n  dog  1.5\t 1\n# a b\n cat 30  0 \n dog 4.5 1\n", "comment.*: row 3"),
    "a header after #": ("# made today\n# " + CLEAN, "names .* are in row 2"),
    "comments that name columns": (
        "# kind : the kind, not its range or what passed\n# kind,range,passed\n#\n" + ROWS,
        "comment.*: row 3",
    ),
    "spaces and units after #": ("# kind range passed\n# - m -\n" + ROWS.replace(",", " "), "Row 2 .* units"),
    "twins": ("kind,range,passed,passed.1,kind\n" + re.sub(r"(\w+),.*,(\d)", r"\g<0>,\2,\1", ROWS), "^$"),
    "header again": (CLEAN.replace("cat", HEAD + "cat"), "names again: row 3"),
    "header again with a mark": (CLEAN.replace("cat", '\ufeff"kind",range,passed\ncat'), "names again: row 3"),
    "units": (HEAD + ",m,\n" + ROWS, "Row 2 .* units"),
    "units in brackets": (HEAD + "[-],[m],[-]\n" + ROWS, "Row 2 .* units"),
    "dashes for units": ("day," + HEAD + ",,-,\n" + re.sub("(?m)^(?=.)", "May,", ROWS), "Row 2 .* units"),
    "units again": (HEAD + ",m,\n" + ROWS.replace("cat", HEAD + ",m,\ncat"), "as units: row 5"),
    "comments": (CLEAN.replace("cat", "# lunch\n# later,,\n# a, b, c, d\ncat"), "rows 3, 4 and 5"),
    "a rule": (HEAD + "-----------\n" + ROWS, "rule: row 2"),
    "totals": (CLEAN + "\nTotal,36,2\nMean,12.0,0.67\n", "total or a mean: rows 6 and 7"),
    "a share": (CLEAN + "Summe:,,67 %\n", "total or a mean: row 5"),
}


@pytest.mark.parametrize(("content", "note"), SAME.values(), ids=SAME)
def test_gives_the_same_and_lists_what_is_left_out(save, content, note):
    rows, notes = read(save(content))
    assert rows == EXPECTED
    assert re.search(note, notes)


@pytest.mark.parametrize("name", ["write.table", "units again", "comments", "header again", "a share"])
def test_it_does_not_matter_where_blocks_end(save, monkeypatch, name):
    whole = read(save(SAME[name][0]))
    monkeypatch.setattr(encodings, "_BLOCK", 1)
    assert read(save(SAME[name][0])) == whole


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "Total,36,0\n", "row 5: this looks like a total, but it is not the sum"),
        (CLEAN + "min,1.5,0\n", "row 5: this looks like a total"),
        (CLEAN + "dog Total,,2\n" + ROWS, "row 5: .* more rows follow"),
        (CLEAN + "range,kind,passed\n3,dog,0\n", "row 5: this is a second header"),
        (HEAD + ",m,\n" + ROWS + HEAD + ",km,\n" + ROWS, "row 7: the units change"),
        ("cat,3,0\n" + CLEAN, "row 1: this looks like a case"),
        ("kind,passed\ncat,0\n" + CLEAN, "row 2: this looks like a case"),
        (CLEAN + "#17,0\n", "row 5: .* has 2 cells"),
        (CLEAN + "# dog,1,5,0\n", "row 5: .* has 4 cells"),
        ("range,kind,passed\n1,5,dog,1\n2,5,cat,0\n3,5,dog,1\n", "row 2: .* has 4 cells"),
        ("id,kind,range,passed\n1,dog,3.5,0,1\n2,cat,3.5,0,1\n3,cat,3.5,0,1\n", "row 2: .* has 5 cells"),
        ("kind,range,passed,passed.1\ndog,1,1,1\ndog,1,1,0\n", "row 3: the columns 3 .* and 4 .* repeat one name"),
        ("kind range passed\ndog 1 1\ncat 0\n", "row 3: .* write NA"),
    ],
)
def test_a_row_that_may_be_a_case_is_never_dropped(save, content, message):
    with pytest.raises(InputError, match=message):
        read(save(content))


@pytest.mark.parametrize(
    "row", ["#17,3,0", "#N/A,3,0", "# dog,3,0", "average,3,failed", ",M,", ",-,", "cat,m,", "---,---,---"]
)
def test_odd_cases_stay(save, row):
    assert len(read(save(HEAD + row + "\n" + ROWS))[0]) == 4


def test_a_case_that_reads_like_the_header_stays(save):
    rainy = model("rain: rain, dry")
    assert peon.evaluate(rainy, save("rain,failed\ndry,passed\nrain,failed\n"), failure="failed").failures == 1


def test_a_numbered_twin_can_be_named(save):
    assert read(save("kind,range,passed,passed.1\ndog,1,1,0\n"), "passed.1")[0] == [(0, 0, "0")]


def test_a_units_row_is_converted(save):
    assert read(save(HEAD + ",km,\ndog,1.5,1\n"))[0] == [(0, 1, "1")]


def test_gzip(save, monkeypatch):
    packed = gzip.compress(CLEAN.encode("utf-16"))
    assert read(save(packed, "data.CSV.gz"))[0] == EXPECTED
    for name, lines in [("data.json.gz", False), ("data.jsonl.gz", True)]:
        assert read(save(gzip.compress(FRAME.to_json(orient="records", lines=lines).encode()), name))[0] == EXPECTED
    with pytest.raises(InputError, match="cut short"):
        read(save(packed[:-9], "data.csv.gz"))
    monkeypatch.setattr(encodings, "_UNPACKED_BYTES", 50)
    with pytest.raises(LimitError, match="unpacks to more than 50 bytes"):
        read(save(packed, "data.csv.gz"))


def test_a_line_has_a_limit(save, monkeypatch):
    monkeypatch.setattr(encodings, "_LINE_CHARACTERS", 10)
    with pytest.raises(LimitError, match="a line of more than 10"):
        read(save(CLEAN))


@pytest.mark.parametrize("orient", ["records", "split", "table", "index", "columns"])
def test_json_as_pandas_writes_it(save, orient):
    assert read(save(FRAME.to_json(orient=orient), "data.json"))[0] == EXPECTED


def test_a_large_json_table_is_refused(save, monkeypatch):
    monkeypatch.setattr(json_tables, "_MOST_BYTES", 10)
    with pytest.raises(InputError, match="save it as JSON Lines"):
        read(save(FRAME.to_json(orient="records"), "data.json"))


def test_other_tables_in_json_and_pandas(save):
    assert read(save(json.dumps(FRAME.to_dict("list")), "data.json"))[0] == EXPECTED
    wrapped = save(json.dumps({"run": 7, "results": FRAME.to_dict("records")}), "data.json")
    assert read(wrapped) == (EXPECTED, "These keys of data.json are not read: “run”.")
    assert read(FRAME.set_index("kind"))[0] == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FRAME.to_json(orient="values"), "record 1: this is no JSON object"),
        ('[{"kind": "dog", "passed": 0, "passed": 1}]', "“passed” twice"),
        ('{"may": [{"passed": 1}], "june": [{"passed": 0}]}', "neither one table"),
        ('{"kind": ["dog"], "passed": [1, 0]}', "not all lists of one length"),
    ],
)
def test_json_that_is_no_table(save, content, message):
    with pytest.raises(InputError, match=message):
        read(save(content, "data.json"))


def test_a_workbook_with_units_errors_and_totals(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "data.xlsx") as book:
        sheet = book.add_worksheet()
        rows = [["kind", "range", "passed"], ["", "m"], *FRAME.values.tolist(), [], ["Total", 36, 2]]
        for at, row in enumerate(rows):
            sheet.write_row(at + 2, 1, row)
        for column, error in enumerate(["#REF!", "#DIV/0!", "#NAME?"]):
            sheet.write_formula(7, column + 1, "=1/0", None, error)
    rows, notes = read(tmp_path / "data.xlsx")
    assert rows[:3] == EXPECTED and max(rows[3][:2]) < 0 and rows[3][2] == "#NAME?"
    assert "Row 4 of" in notes and "mean: row 9" in notes


@pytest.mark.parametrize("error", ["#DIV/0!", "#WERT!", "#NAME?", "Err:502", "#######"])
@pytest.mark.parametrize("how", [{"truth": "a", "predicted": "b"}, {"failure": "a=crash"}])
def test_an_error_cell_is_no_result(error, how):
    def evaluated(cell):
        table = {"kind": ["dog", "cat"], "a": ["crash", cell], "b": ["crash", cell]}
        result = peon.evaluate(MODEL, table, max_failure=0.1, **how)
        return result.cases, result.failures, result.conclusion

    assert evaluated(error) == evaluated("")


@pytest.mark.parametrize(
    "scores",
    [[1, 0, 1, 0, 0.97], ["1", "0", "1", "0", "0,5"], [1, 0, 1, 0, 1e-9], [1, 0, 97, 12, 55], [1, 0, 1, 0, "9%"]],
)
def test_scores_are_refused(scores):
    table = {"kind": ["dog"] * 5, "a": [1, 0, 1, 0, 1], "b": scores}
    with pytest.raises(InputError, match="scores, not classes"):
        peon.evaluate(MODEL, table, truth="a", predicted="b")


@pytest.mark.parametrize(("truths", "answers"), [([1, 0, 1], [1.0, 0.0, -1.0]), ([0.5, 1.5, 1.5], [0.5, 1.5, 2.5])])
def test_numbers_can_be_classes(truths, answers):
    table = {"kind": ["dog"] * 3, "a": truths, "b": answers}
    assert peon.evaluate(MODEL, table, truth="a", predicted="b").failures == 1


def test_the_advice_about_outcomes_works():
    table = {"kind": ["dog"] * 3, "result": ["passed", "failed", "crashed"]}
    with pytest.raises(InputError) as refusal:
        peon.evaluate(MODEL, table, outcome="result")
    [advised] = re.findall('failure="(.*)"', str(refusal.value))
    assert peon.evaluate(MODEL, table, outcome="result", failure=advised).failures == 2
    with pytest.raises(InputError, match=r"your threshold\.$"):
        peon.evaluate(MODEL, table | {"result": [0.1, 0.5, 1]}, outcome="result")
