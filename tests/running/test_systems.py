"""The three kinds of system: each answer reaches its own case, and whatever goes wrong is that case's error."""

import functools
import json
import subprocess
import sys
import textwrap
import time

import numpy as np
import psutil
import pytest

from peon.errors import InputError
from peon.running.systems import open_system, split_command

CASES = [(number, json.dumps({"case": number, "text": "größe"}, ensure_ascii=False) + "\n") for number in range(12)]
LOOP = """
import json, os, sys, time
for line in sys.stdin:
    case = json.loads(line)
    number = case["case"]
    if number == 5:
        {fifth}
    print(json.dumps({{"own": number}}))
"""


def answered(system=None, command=None, cases=CASES, jobs=1, scheduler=None, timeout=None):
    """The results and the errors by case, over two rounds."""
    with open_system(system, command, jobs=jobs, scheduler=scheduler, timeout=timeout) as opened:
        answers = [*opened.answers(cases[:8]), *opened.answers(cases[8:])]
    assert sorted(one.case for one in answers) == [number for number, _ in cases]
    return {one.case: one.result for one in answers if not one.error}, {
        one.case: one.error for one in answers if one.error
    }


def script(folder, text, name="system.py"):
    (folder / name).write_text(textwrap.dedent(text), encoding="utf-8")
    return str(folder / name)


def all_but_the_fifth():
    return {number: {"own": number} for number, _ in CASES if number != 5}


@pytest.mark.parametrize(
    ("fifth", "said"),
    [
        ("print('hello')", "not JSON"),
        ("sys.stdout.buffer.write(bytes([255, 0, 10]))", "not JSON"),
        ("print(json.dumps({'own': 6}))", "more than one line"),
        ("print(json.dumps({'log': 1})); time.sleep(0.05)", "more than one line"),
        ("print(json.dumps({'case': 6})); continue", "another case"),
        ("print('1' * 3_000_000, end=''); time.sleep(60)", "1 MB"),
        ("print('[' * 100_000); continue", "not JSON"),
        ("sys.exit('out of film')", "status 1 before it answered. Its last output: out of film"),
        ("time.sleep(60)", "timeout of 0.5 s"),
    ],
)
def test_a_fault_of_a_command_stays_with_its_case(tmp_path, fifth, said):
    results, errors = answered(command=[sys.executable, script(tmp_path, LOOP.format(fifth=fifth))], timeout=0.5)
    assert results == all_but_the_fifth()
    assert said in errors[5]


def test_a_command_stays_running_reads_utf8_and_may_tidy_up(tmp_path):
    text = """
        import json, os, sys
        for line in sys.stdin:
            print("noise " * 20_000, file=sys.stderr)
            print(json.dumps({**json.loads(line), "process": os.getpid(), "given": sys.argv[1]}), end="\\r\\n\\n")
        open(__file__ + ".done", "w").close()
        print("goodbye")
    """
    results, _ = answered(command=f'"{sys.executable}" "{script(tmp_path, text, "my system.py")}" "$HOME; *"')
    assert len(results) == len(CASES)
    assert {(one["text"], one["given"], one["process"]) for one in results.values()} == {
        ("größe", "$HOME; *", results[0]["process"])
    }
    assert (tmp_path / "my system.py.done").exists()


def test_a_command_that_never_reads_times_out_even_on_a_large_case():
    cases = [(0, json.dumps({"case": 0, "filler": "x" * 500_000}))]
    _, errors = answered(command=[sys.executable, "-c", "import time; time.sleep(60)"], cases=cases, timeout=0.01)
    assert "timeout" in errors[0]


@pytest.mark.parametrize(
    ("fifth", "said"),
    [
        ("1 / 0", "ZeroDivisionError: division by zero (system.py, line 8, in answer)"),
        ("sys.exit(4)", "SystemExit: 4"),
        ("os._exit(7)", "status 7"),
        ("os.abort()", "before it answered"),
        ("time.sleep(60)", "timeout"),
        ("return object()", "type object"),
        ("input()", "EOFError"),
    ],
)
def test_a_fault_of_a_function_in_a_file_stays_with_its_case(tmp_path, fifth, said):
    script(tmp_path, "KEY = 'own'", "neighbour.py")
    text = f"""
        import os, sys, time, neighbour
        print("loading")
        def answer(case):
            print("true")
            os.write(1, b"false\\n")
            if case["case"] == 5:
                {fifth}
            return {{neighbour.KEY: case["case"]}}
    """
    results, errors = answered(script(tmp_path, text) + ":answer", jobs=2 - len(fifth) % 2, timeout=0.5)
    assert results == all_but_the_fifth()
    assert said in errors[5]


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_callable_that_hangs_is_left_behind(jobs):
    results, errors = answered(
        lambda case: time.sleep(3 * (case["case"] == 5)) or {"own": case["case"]}, jobs=jobs, timeout=0.3
    )
    assert (results, list(errors)) == (all_but_the_fifth(), [5])


def test_results_become_plain_data():
    circle = []
    circle.append(circle)
    given = [np.True_, (np.float32(0.5), np.nan, -np.inf), {"a": np.array([[1, 2]])}, {1}, "x" * 10**6, circle]
    results, errors = answered(lambda case: given[case["case"]], cases=CASES[:6])
    assert json.dumps(list(results.values())) == '[true, [0.5, "NaN", "-Infinity"], {"a": [[1, 2]]}]'
    assert all(said in errors[case] for case, said in {3: "type set", 4: "1 MB", 5: "too deeply"}.items())


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"system": "system.py"}, "Name a file and its function"),
        ({"system": "absent.py:answer"}, "can't read absent.py"),
        ({"system": "system.py:other"}, "no function other"),
        ({"system": "broken.py:answer"}, "No module named 'no_such_module'"),
        ({"command": "no-such-program --fast"}, "can't start “no-such-program”"),
        ({"command": 'python "open'}, "not closed"),
        ({"command": " "}, "empty"),
        ({"system": bool, "timeout": 0}, "above 0"),
        ({"system": bool, "jobs": 0}, "from 1 up"),
    ],
)
def test_a_system_that_cannot_start_is_refused(tmp_path, monkeypatch, arguments, said):
    monkeypatch.chdir(tmp_path)
    script(tmp_path, "def answer(case): return True")
    script(tmp_path, "import no_such_module", "broken.py")
    before = psutil.Process().children()
    with pytest.raises(InputError, match=said):
        answered(**arguments)
    assert set(psutil.Process().children()) <= set(before)


def test_windows_commands_are_split_as_python_joins_them():
    words = [r"C:\Program Files\py.exe", r"dir\run.py", "", 'say "hi"', "ends with\\", "it's", r"\\host\share", "a='b'"]
    assert split_command(subprocess.list2cmdline(words), windows=True) == words
    assert split_command(r"""py 'C:\my dir\a.py' --at="b c" """, windows=True) == ["py", r"C:\my dir\a.py", "--at=b c"]


def identity(system=None, command=None):
    return open_system(system, command, jobs=1, scheduler=None, timeout=None).identity


def test_the_identity_follows_the_code_but_not_a_log(tmp_path):
    path, log = script(tmp_path, "A = 1"), script(tmp_path, "", "run.log")
    earlier = identity(f"{path}:f"), identity(command=["python", path, log])
    script(tmp_path, "more", "run.log")
    assert identity(command=["python", path, log]) == earlier[1]
    script(tmp_path, "A = 2")
    assert identity(f"{path}:f") != earlier[0]
    assert identity(command=["python", path, log]) != earlier[1]


def test_the_identity_of_a_callable_has_its_settings_but_not_its_counters():
    def detector(rate):
        calls = 0

        def detect(case, margin=0):
            nonlocal calls
            calls += 1
            return case > rate + margin

        return detect

    used = detector(0.1)
    used(1)
    assert identity(used) == identity(detector(0.1))
    others = [used, detector(0.2), functools.partial(used, margin=1), lambda case: True, lambda case: False]
    assert len({str(identity(one)) for one in others}) == len(others)


def test_dask_gives_the_same_answers_and_leaves_no_process(tmp_path):
    distributed = pytest.importorskip("distributed")
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    settings = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": quiet, "protocol": "tcp://"}
    command = [sys.executable, script(tmp_path, LOOP.format(fifth="os._exit(1)"))]
    call = script(tmp_path, "def f(c): return {'own': c['case'] + 0 // (c['case'] - 5)}", "call.py") + ":f"

    def function(case):
        return {"own": case["case"] + 0 // (case["case"] - 5)}

    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **settings) as cluster:
        before = psutil.Process().children()
        for way in ({"command": command}, {"system": call}, {"system": function}):
            assert answered(**way, scheduler=cluster.scheduler_address)[0] == all_but_the_fifth()
        assert set(psutil.Process().children()) <= set(before)
        with pytest.raises(InputError, match="can't start"):
            answered(command="no-such-program", scheduler=cluster.scheduler_address)
