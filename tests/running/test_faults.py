"""Runs that are killed, starved or disturbed lose no result, and give no wrong one."""

import errno
import json
import os
import runpy
import signal
import subprocess
import sys
import time

import psutil
import pytest

import peon
from peon.cli.main import main
from tests.models import saved

STREET = """
    weather: clear, fog | Marginal Distribution = [4, 1]
    light: day, night | Marginal Distribution = [3, 1]
    demands | Kind = requirements
      All | Max failure = 8%
      Night | Max failure = 9% | Given = light=night
"""
SYSTEM = """
import json, os, pathlib, random, subprocess, sys, time
HERE = pathlib.Path(__file__).parent

def detect(case):
    number = case["case"]
    if (HERE / f"hang at {number}").exists():
        helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
        (HERE / "hanging").touch()
        helper.wait()
    if number % 97 == 50:
        raise ValueError(f"no picture for {number}")
    return random.Random(number).random() > 0.04

if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(detect(json.loads(line))))
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    lay_out(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    """The JSON and the results of a run that nothing disturbed."""
    folder = lay_out(tmp_path_factory.mktemp("unbroken"))
    result = peon.run(folder / "street.mm", f"{folder / 'system.py'}:detect", seed=1).to_json()
    assert result["verdict"] == "pass"
    assert result["cases"] > 250
    return result, recorded(folder)


@pytest.fixture
def start(folder):
    """Starts `peon run` in a process of its own."""
    started = []

    def start(*options):
        call = [sys.executable, "-m", "peon", "run", "street.mm", "--seed", "1", *options]
        started.append(psutil.Popen(call, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True))
        return started[-1]

    yield start
    for process in started:
        if process.poll() is None:
            process.kill()
        process.wait()
        process.stderr.close()


def lay_out(folder):
    saved(STREET, folder / "street.mm")
    (folder / "system.py").write_text(SYSTEM)
    return folder


def results_file(folder):
    return folder / "street.tests" / "default" / "results.jsonl"


def recorded(folder):
    """The result and the input of each case in the whole lines of the record. No case may be there twice."""
    lines = results_file(folder).read_bytes().split(b"\n")[:-1]
    entries = [entry for entry in map(json.loads, lines) if "case" in entry]
    assert len({entry["case"] for entry in entries}) == len(entries)
    return {entry["case"]: (entry["result"], entry["input"]) for entry in entries}


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def hanging(folder, case, process):
    """Wait until the system hangs at a case, and return all that the run has started."""
    wait_for(lambda: (folder / "hanging").exists() or process.poll() is not None)
    (folder / "hanging").unlink()
    (folder / f"hang at {case}").unlink()
    return process.children(recursive=True)


def finished(folder, **options):
    return peon.run("street.mm", "system.py:detect", seed=1, **options).to_json(), recorded(folder)


def test_a_run_that_is_killed_again_and_again_ends_as_an_unbroken_one(folder, start, unbroken):
    for case, jobs in ((0, "1"), (41, "1"), (130, "2")):
        (folder / f"hang at {case}").touch()
        process = start("--call", "system.py:detect", "--jobs", jobs)
        children = hanging(folder, case, process)
        if jobs == "1":
            wait_for(lambda case=case: set(recorded(folder)) == set(range(case)))
        process.kill()
        wait_for(lambda children=children: all(map(is_gone, children)))
        assert len(children) >= 2
    # This kill comes while results are being written, and one line is left half done.
    size, process = results_file(folder).stat().st_size, start("--call", "system.py:detect")
    wait_for(lambda: results_file(folder).stat().st_size > size + 2_000)
    process.kill()
    process.wait()
    results_file(folder).write_bytes(results_file(folder).read_bytes()[:-30])
    assert len(recorded(folder)) < len(unbroken[1])
    assert finished(folder) == unbroken
    assert peon.verify("street.mm").ok


@pytest.mark.skipif(sys.platform == "win32", reason="one process cannot be sent Ctrl+C there")
def test_a_second_run_is_refused_and_ctrl_c_says_how_to_resume(folder, start, unbroken):
    (folder / "hang at 70").touch()
    process = start("--call", "system.py:detect", "--jobs", "2")
    children = hanging(folder, 70, process)
    with pytest.raises(peon.InputError, match="Another run"):
        finished(folder)
    assert peon.verdict("street.mm").verdict == "undecided"
    # A test that runs in the background of a shell ignores SIGINT, and so do its children.
    process.send_signal(signal.SIGTERM if signal.getsignal(signal.SIGINT) == signal.SIG_IGN else signal.SIGINT)
    said = process.communicate()[1]
    assert (process.returncode, "again to resume" in said, "Traceback" in said) == (130, True, False)
    wait_for(lambda: all(map(is_gone, children)))
    assert finished(folder) == unbroken


def test_jobs_change_nothing(folder, unbroken):
    assert finished(folder, jobs=3) == unbroken


def test_a_command_that_crashes_and_hangs_gives_the_other_results(folder, unbroken):
    (folder / "hang at 20").touch()
    result = peon.run("street.mm", command=[sys.executable, "system.py"], seed=1, timeout=0.5, jobs=2, max_cases=128)
    expected = {case: own for case, own in unbroken[1].items() if case < 128}
    assert recorded(folder) == expected | {20: (None, expected[20][1])}
    assert (result.errors, sorted("timeout" in message for message in result.messages)) == (2, [False, True])


def test_rubbish_counts_against_a_pass_but_proves_no_fail(folder):
    result = peon.run("street.mm", lambda case: case["case"] % 3 < 2 or "rubbish", seed=1, max_cases=600)
    assert (result.verdict, [one.failures for one in result.requirements]) == ("undecided", [0, 0])
    assert result.errors == sum(case % 3 == 2 for case in recorded(folder))


def test_a_command_that_only_prints_rubbish_stops_the_run_with_its_message(folder, capsys):
    assert main(["run", "street.mm", "--command", f'"{sys.executable}" -c "print(\'Welcome\')"']) == 2
    assert "Welcome" in capsys.readouterr().err
    assert recorded(folder) == {}


def test_answers_that_turn_out_to_be_shifted_give_no_verdict(folder):
    late = "import sys\nfor line in sys.stdin: print('true')\nprint('false')"
    with pytest.raises(peon.InputError, match="more answers than"):
        peon.run("street.mm", command=[sys.executable, "-c", late], seed=1)
    with pytest.raises(peon.InputError, match="gives no verdict"):
        peon.verdict("street.mm")


def test_a_full_disk_keeps_the_results_so_far(folder, unbroken, monkeypatch):
    write, room = os.write, [20_000]

    def limited(file, data):
        if not room[0]:
            raise OSError(errno.ENOSPC, "No space left on device")
        written = write(file, data[: room[0]])
        room[0] -= written
        return written

    with monkeypatch.context() as patch, pytest.raises(peon.InputError, match=r"No space left.*run again"):
        patch.setattr(os, "write", limited)
        finished(folder)
    assert results_file(folder).stat().st_size == 20_000
    assert peon.verdict("street.mm").cases == len(recorded(folder)) > 50
    assert finished(folder) == unbroken


@pytest.mark.parametrize(
    ("file", "edit"),
    [
        ("results.jsonl", lambda text: text.replace(b'"result":false', b'"result":true', 1)),
        ("results.jsonl", lambda text: text.replace(b'"fog"', b'"clear"', 1)),
        ("results.jsonl", lambda text: b"".join(line for line in text.splitlines(True) if b":false" not in line)),
        ("plan.json", lambda text: text.replace(b'"seed": 1', b'"seed": 2')),
    ],
)
def test_an_edited_record_fails_to_verify_and_gives_no_verdict(folder, file, edit):
    peon.run("street.mm", runpy.run_path("system.py")["detect"], seed=1)
    assert main(["verify", "street.mm"]) == 0
    path = results_file(folder).with_name(file)
    path.write_bytes(edit(path.read_bytes()))
    assert (main(["verify", "street.mm"]), main(["verdict", "street.mm"])) == (1, 2)
