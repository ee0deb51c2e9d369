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


@pytest.mark.parametrize("code", ["-1", "255", "255.0", "-100"])
def test_a_truth_that_may_mean_ignore_gives_no_pass(judged, code):
    rows = RIGHT + "dog,dog,cat\n" * 15 + f"dog,{code},{code}\ncat,{code},{code}\n" * 300
    result = judged(rows)
    assert result.verdict != "pass" and "in 600 cases, of which 600 count as right" in result.conclusion
    assert judged(rows, missing=[code]).unusable_cases == 600
    result = judged(RIGHT + f"dog,{code},dog\n")
    assert (result.verdict, result.failures) == ("pass", 1) and "means “ignore”" in result.conclusion


@pytest.mark.parametrize(
    ("classes", "column"), [("-1, 1", "t"), ("-2, -1", "t"), ("254, 255", "t"), ("0, 255", "sign")]
)
def test_but_such_a_number_can_be_a_class(classes, column):
    answers = classes.split(", ") * 100
    rows, signs = {column: answers, "p": answers}, model("sign: 0, 255")
    result = peon.evaluate(signs, rows, truth=column, predicted="p", max_failure=0.05, representative=True)
    assert result.verdict == "pass" and "“ignore”" not in result.conclusion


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


def test_so_is_a_last_row_with_only_its_number(judged):
    rows = "".join(f"{at},{'cat' if at % 2 else 'dog'},1\n" if at < 200 else f"{at},,\n" for at in range(230))
    result = judged(",animal,passed\n" + rows)
    assert (result.verdict, result.unusable_cases) == ("undecided", 30)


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
