"""Cases that are handed out in files, and their results."""

import json

import polars as pl
import pytest

import peon
from tests.running.test_verdicts import PER_CASE, PER_PERSON, street


def with_results(frame):
    """Children in fog are missed."""
    seen = [(pl.col("weather") == "clear") | (pl.col(f"person[{at}]/age") == "adult") for at in range(4)]
    occurs = [pl.col(f"person[{at}]/age").is_not_null() for at in range(4)]
    return frame.with_columns(pl.when(occurs[at]).then(seen[at]).alias(f"person[{at}]/passed") for at in range(4))


def system(case):
    return [case["weather"] == "clear" or one["age"] == "adult" for one in case["person"]]


@pytest.mark.parametrize("ending", ["csv", "parquet", "jsonl"])
def test_a_bench_gets_the_verdict_of_a_run(tmp_path, ending):
    path, file = street(tmp_path, PER_PERSON), tmp_path / f"cases.{ending}"
    ran = peon.run(path, system, seed=3, name="here")
    peon.run(path, next=file, n=ran.cases, seed=3)
    if ending == "jsonl":
        cases = list(map(json.loads, file.read_text(encoding="utf-8").splitlines()))
        file.write_text("".join(json.dumps({"case": one["case"], "passed": system(one)}) + "\n" for one in cases))
    else:
        rows = with_results(getattr(pl, f"read_{ending}")(file.read_bytes())).reverse()
        getattr(rows, f"write_{ending}")(file)
    assert peon.run(path, results=file).requirements == ran.requirements
    assert "0 new results" in peon.run(path, results=file).conclusion
    assert peon.verify(path).ok


@pytest.fixture
def handed_out(tmp_path):
    path, file = street(tmp_path, PER_CASE), tmp_path / "cases.csv"
    peon.run(path, next=file, n=200, seed=1)
    return path, file, pl.read_csv(file.read_bytes()).with_columns(passed=pl.lit("yes"))


def test_a_case_without_a_result_holds_back_the_later_ones(handed_out, tmp_path):
    path, file, rows = handed_out
    rows.filter(pl.col("case") != 5).write_csv(file)
    [found] = peon.run(path, results=file, next=file, n=3).requirements
    assert (found.verdict, found.cases, "Case 5 has no result" in found.conclusion) == ("undecided", 5, True)
    assert pl.read_csv(file.read_bytes())["case"].to_list() == [5, 200, 201]
    (tmp_path / "rest.csv").write_text("case,passed,error\n5,,the rig lost power\n")
    result = peon.run(path, results=tmp_path / "rest.csv")
    assert (result.verdict, result.cases, result.errors) == ("pass", 200, 1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows.with_columns(pl.col("case") + 1), "has not handed this case out"),
        (lambda rows: rows.with_columns(pl.col("case").reverse()), "is not what case"),
        (lambda rows: pl.concat([rows, rows.tail(1)]), "has two rows"),
        (lambda rows: rows.with_columns(passed=pl.lit("perhaps")), "not true or false"),
        (lambda rows: rows.drop("passed"), "has no column"),
    ],
)
def test_a_faulty_file_is_refused_whole(handed_out, change, message):
    path, file, rows = handed_out
    change(rows).write_csv(file)
    with pytest.raises(peon.InputError, match=message):
        peon.run(path, results=file)
    assert peon.verdict(path).cases == 0


def test_no_result_is_overwritten_or_replaced(handed_out):
    path, file, rows = handed_out
    rows.with_columns(passed=pl.lit("no")).write_csv(file)
    with pytest.raises(peon.InputError, match="may hold results"):
        peon.run(path, next=file)
    assert peon.run(path, results=file).verdict == "fail"
    rows.write_csv(file)
    with pytest.raises(peon.InputError, match="never replaced"):
        peon.run(path, results=file)


def test_the_file_has_empty_columns_for_the_results_and_a_refusal_names_them(tmp_path):
    path, file = street(tmp_path, PER_PERSON), tmp_path / "cases.csv"
    where = "under “person[0]/passed” to “person[3]/passed”"
    assert where in peon.run(path, next=file, n=50, seed=1, result_columns=True).conclusion
    rows, names = pl.read_csv(file.read_bytes()), [f"person[{at}]/passed" for at in range(4)]
    assert (rows.columns[-4:], rows.select(names).null_count().row(0)) == (names, (50,) * 4)
    assert peon.run(path, results=file).cases == 0
    rows.drop(names).with_columns(passed=True).write_csv(file)
    with pytest.raises(peon.InputError, match="each instance has a column") as refusal:
        peon.run(path, results=file)
    assert where in str(refusal.value)


def test_a_script_may_still_add_the_column_of_results_itself(handed_out):
    path, file, _ = handed_out
    head, *rows = file.read_text("utf-8").splitlines()
    file.write_text("\n".join([f"{head},passed", *(f"{row},true" for row in rows)]), "utf-8")
    assert peon.run(path, results=file).cases == 200
