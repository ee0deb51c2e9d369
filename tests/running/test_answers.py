"""An answer counts only for what it says, for its own case, and for what the test was planned to measure."""

import math
import sys

import polars as pl
import pytest

import peon
from tests.models import saved
from tests.running.test_systems import answered, script
from tests.running.test_verdicts import PER_CASE, street

TRAFFIC = """
    person | COUNT = {count}
      age: child, adult
    car | COUNT = 2
      colour: red, blue
    demands | Kind = requirements
      All | Max failure = 10% | Outcome = seen | Per = {per}
"""
STRAY = """
    import json, sys, time
    for line in sys.stdin:
        number = json.loads(line)["case"]
        if number == {at}:
            print(1, flush=True)
            time.sleep(0.4)
        print(json.dumps({answer}), flush=True)
"""


def traffic(folder, per="person", count="2"):
    return saved(TRAFFIC.format(per=per, count=count), folder / "traffic.mm")


def sees_all(case):
    return {"seen": [True] * len(case["person"])}


def test_scores_in_place_of_truth_values_are_refused_with_an_outcome_that_works(tmp_path):
    def system(case):
        return {"seen": [0.9, 0.8]}

    with pytest.raises(peon.PeonError, match=r"with an entry that is not true or false.*such as “seen >= 0.5”"):
        peon.run(traffic(tmp_path), system, name="a", seed=1)
    mended = TRAFFIC.format(per="person", count="2").replace("= seen", "= seen >= 0.5")
    assert peon.run(saved(mended, tmp_path / "mended.mm"), system, seed=1).verdict == "pass"


def test_two_hits_on_one_person_do_not_hide_that_the_other_has_none(tmp_path):
    with pytest.raises(peon.PeonError, match="must be a flat list of 2 entries, one for each person"):
        peon.run(traffic(tmp_path), lambda case: {"seen": [[True, True], []]}, seed=1)


def test_an_answer_that_reports_an_error_is_one(tmp_path):
    def system(case):
        return {"passed": True, "error": ["", None, False, "simulator crashed"][case["case"] % 4]}

    result = peon.run(street(tmp_path, PER_CASE), system, seed=1, max_cases=200)
    assert (result.verdict, result.messages) == ("undecided", {"simulator crashed": 50})
    assert peon.verdict(tmp_path / "street.mm").requirements == result.requirements


def test_a_result_may_be_named_error(tmp_path):
    path = street(tmp_path, PER_CASE + " | Outcome = error < 0.5")
    assert peon.run(path, lambda case: {"error": 0.2}, seed=1).verdict == "pass"


@pytest.mark.parametrize("answer", ['{"case": number, "passed": False}', '{"passed": False}'])
def test_a_stray_line_is_no_answer_however_late_the_real_one_comes(tmp_path, answer):
    results, errors = answered(command=[sys.executable, script(tmp_path, STRAY.format(at=5, answer=answer))])
    assert list(errors) == [5]
    assert all(one["passed"] is False for one in results.values())


@pytest.mark.parametrize("answer", ['{"case": number, "passed": False}', '{"passed": False}'])
def test_a_stray_first_line_voids_the_test(tmp_path, answer):
    with pytest.raises(peon.InputError, match="stray output"):
        answered(command=[sys.executable, script(tmp_path, STRAY.format(at=0, answer=answer))])


def test_a_resumed_run_knows_how_the_command_answers(tmp_path):
    path, text = street(tmp_path, PER_CASE), STRAY.format(at=4, answer='{"case": number, "passed": True}')
    command = [sys.executable, script(tmp_path, text)]
    assert [peon.run(path, command=command, seed=1, max_cases=most).errors for most in (4, 8)] == [0, 1]


def test_a_crash_does_not_hide_that_answers_were_shifted(tmp_path):
    text = """
        import json, sys
        for line in sys.stdin:
            number = json.loads(line)["case"]
            if number == 2:
                print(json.dumps({"own": -1}))
            print("rubbish" if number == 4 else json.dumps({"own": number}))
    """
    results, errors = answered(command=[sys.executable, script(tmp_path, text)])
    assert {2, 4} <= set(errors)
    assert all(result == {"own": number} for number, result in results.items())


def test_a_bare_answer_stands_only_for_the_one_planned_outcome(tmp_path):
    two = PER_CASE + " | Outcome = detected\n      Stops | Max failure = 10% | Outcome = braked"
    with pytest.raises(peon.InputError, match="names no result"):
        peon.run(street(tmp_path, two), lambda case: True, name="two")
    assert peon.run(street(tmp_path, PER_CASE + " | Outcome = detected"), lambda case: True).verdict == "pass"
    [found] = peon.verdict(street(tmp_path, PER_CASE + " | Outcome = braked")).requirements
    assert (found.verdict, found.more_cases, "no result “braked”" in found.conclusion) == ("undecided", None, True)


def test_the_list_for_one_entity_says_nothing_of_another(tmp_path):
    assert peon.run(traffic(tmp_path), sees_all, seed=1).verdict == "pass"
    [found] = peon.verdict(traffic(tmp_path, per="car")).requirements
    assert (found.verdict, "says nothing of car" in found.conclusion) == ("undecided", True)


@pytest.mark.parametrize("given", ["", " | Given = age=child"])
@pytest.mark.parametrize(("count", "verdict"), [("1-4", "undecided"), ("1-2", "pass")])
def test_a_count_may_change_after_a_run_per_instance(tmp_path, count, verdict, given):
    def system(case):
        return {"seen": [len(case["person"]) < 3 or case["case"] % 7 > 0 for _ in case["person"]]}

    peon.run(traffic(tmp_path, "person" + given, "1-3"), system, seed=1)
    path = traffic(tmp_path, "person" + given, count)
    assert (peon.verdict(path).to_json()["verdict"], peon.verify(path).ok) == (verdict, True)


def test_infinity_is_a_number_and_nan_is_named(tmp_path):
    path = street(tmp_path, PER_CASE + " | Outcome = gap >= 2")
    assert peon.run(path, lambda case: {"gap": math.inf}, name="far").verdict == "pass"
    assert peon.verdict(path).verdict == "pass"
    assert peon.run(path, lambda case: {"gap": -math.inf}, name="near").verdict == "fail"
    with pytest.raises(peon.InputError, match="is “NaN”"):
        peon.run(path, lambda case: {"gap": math.nan})
    peon.run(path, next=tmp_path / "cases.csv", n=100, name="rig")
    (tmp_path / "cases.csv").write_text("case,gap\n" + "".join(f"{at},inf\n" for at in range(100)))
    assert peon.run(path, results=tmp_path / "cases.csv").verdict == "pass"


@pytest.fixture
def speeds(tmp_path):
    outline = """
    speed
      slow | Value = [0, 30]
      fast | Value = [30, 60]
    demands | Kind = requirements
    """
    path, file = saved(outline.rstrip(" ") + PER_CASE, tmp_path / "speed.mm"), tmp_path / "cases.csv"
    peon.run(path, next=file, n=200, seed=1, name="rig")
    return path, file, pl.read_csv(file.read_bytes()).with_columns(passed=True)


def test_a_file_with_other_values_is_refused(speeds):
    path, file, rows = speeds
    rows.with_columns(pl.col("speed:value") + 0.7).write_csv(file)
    with pytest.raises(peon.InputError, match="speed is not what case"):
        peon.run(path, results=file)


@pytest.mark.parametrize(("decimals", "dropped"), [(0, []), (2, []), (0, ["speed"])])
def test_a_spreadsheet_may_round_the_values(speeds, decimals, dropped):
    path, file, rows = speeds
    rows.with_columns(pl.col("speed:value").round(decimals)).drop(dropped).write_csv(file)
    result = peon.run(path, results=file)
    assert (result.name, result.verdict, "no input" in " ".join(result.assumptions)) == ("rig", "pass", False)


def test_results_without_inputs_are_said_to_be_unchecked(speeds):
    path, file, rows = speeds
    rows.select("case", "passed").write_csv(file)
    peon.run(path, results=file)
    assert any("200 results" in line and "no input could be checked" in line for line in peon.verdict(path).assumptions)


def test_two_tests_on_a_bench_are_not_taken_for_one_system(speeds, tmp_path):
    path, file, _ = speeds
    assert "same system" not in peon.run(path, next=tmp_path / "other.csv", name="track").conclusion
    with pytest.raises(peon.InputError, match="“rig” or “track”"):
        peon.run(path, results=file)
