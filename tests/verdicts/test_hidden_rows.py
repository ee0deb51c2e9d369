"""Tables in which codes, blank rows or a forgotten count could hide failures."""

import pytest

import peon
from tests.models import model

PETS = model("animal: dog, cat")
RIGHT = "animal,t,p\n" + "dog,dog,dog\ncat,cat,cat\n" * 100


@pytest.fixture
def judged(tmp_path):
    def judge(text, **options):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        columns = {"truth": "t", "predicted": "p"} if text.startswith(RIGHT) else {"outcome": "passed"}
        return peon.evaluate(PETS, tmp_path / "log.csv", max_failure=0.05, representative=True, **columns, **options)

    return judge


@pytest.mark.parametrize(("code", "missing"), [("-999", ()), ("-999.0", [-999]), ("Unknown", ()), ("MM", "mm")])
def test_a_coded_truth_is_no_result_and_a_coded_answer_is_wrong(judged, code, missing):
    result = judged(RIGHT + f"dog,{code},{code}\n" * 30 + f"cat,cat,{code}\n" * 2, missing=missing)
    assert (result.verdict, result.unusable_cases, result.failures) == ("undecided", 30, 2)


def test_real_classes_are_no_codes(judged):
    assert judged(RIGHT + "dog,998,998\ncat,999,999\n").unusable_cases == 0
    rows = {"sign": ["stop", "unknown"] * 100, "said": ["stop", "unknown"] * 100}
    result = peon.evaluate(model("sign: stop, unknown"), rows, truth="sign", predicted="said", max_failure=0.05)
    assert result.verdict == "pass"


@pytest.mark.parametrize("rows", ['""\n1\n' * 30, "\n1\n" * 30 + "\n\n", '""\n' * 30])
def test_a_blank_row_of_one_column_is_a_case_without_a_result(judged, rows):
    result = judged("passed\n" + "1\n" * 200 + rows)
    assert (result.verdict, result.unusable_cases) == ("undecided", 30)


def test_so_is_one_in_memory():
    rows = {"passed": [1] * 200 + [None] * 30}
    assert peon.evaluate(PETS, rows, outcome="passed", representative=True).unusable_cases == 30


def test_other_blank_rows_are_listed(judged):
    result = judged("animal,passed\n,\n" + "dog,1\ncat,1\n" * 100 + "\n")
    assert result.verdict == "pass"
    assert "Left out of log.csv as empty: rows 2 and 203." in result.assumptions
    assert judged("passed\n" + "1\n" * 200 + "\n" * 30).verdict == "pass"


@pytest.mark.parametrize(
    ("name", "cell", "passes"),
    [("Freq", 90, False), ("n_cases", 90.0, False), ("Freq", 1, True), ("Freq", 2.5, True), ("lane", 90, True)],
)
def test_a_forgotten_count_gives_no_pass(judged, name, cell, passes):
    result = judged(f"animal,passed,{name}\n" + "dog,1,1\ncat,1,1\n" * 100 + f"dog,0,{cell}\n")
    assert (result.verdict == "pass", "rename or delete it" in result.conclusion) == (passes, not passes)
