"""peon.exe gives what `peon` gives on Linux."""

import csv
import json
import re
import shlex

import pytest

from tests.tools import alike
from tests.windows.wine import PATIENCE

DECIMAL = re.compile(rb"\d+\.\d+")


@pytest.fixture(scope="module")
def results(windows):
    """Cases of which every 200th failed."""
    header, *rows = csv.reader(
        windows.on_linux("sample", "railway.mm", "-n", "1000", "--seed", "1").stdout.decode().splitlines()
    )
    with (windows.work / "Prüfung 1.csv").open("w", encoding="utf-8", newline="") as file:
        judged = ([*row, "yes" if number % 200 else "no"] for number, row in enumerate(rows))
        csv.writer(file).writerows([[*header, "passed"], *judged])


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("query railway.mm category --given 'curvature=very curved'", 0),
        ("evaluate railway.mm 'Prüfung 1.csv' --outcome passed --max-failure 0.001", 1),
        ("conform railway.mm 'Prüfung 1.csv'", 0),
    ],
)
def test_answers_are_those_of_linux(windows, results, command, status):
    arguments = [*shlex.split(command), "--json"]
    expected = json.loads(windows.on_linux(*arguments).stdout)
    assert "error" not in expected
    assert json.loads(windows.peon(*arguments, status=status).stdout) == alike(expected, rel=1e-7, abs=1e-12)


def test_cases_are_those_of_linux_but_for_the_last_digits_of_values(windows):
    draw = ("sample", "railway.mm", "-n", "2000", "--seed", "7")
    expected = windows.on_linux(*draw).stdout
    assert expected.count(b"\n") == 2001
    drawn = windows.peon(*draw).stdout
    assert DECIMAL.split(drawn) == DECIMAL.split(expected)
    assert list(map(float, DECIMAL.findall(drawn))) == alike(list(map(float, DECIMAL.findall(expected))), rel=1e-12)
    windows.peon(*draw, "--jobs", "2", "-o", "Fälle 1.csv")
    assert (windows.work / "Fälle 1.csv").read_bytes() == drawn


def test_a_report_and_a_picture_are_written(windows):
    windows.peon("report", "railway.mm", "-o", "Übersicht 1.html")
    assert "very curved" in (windows.work / "Übersicht 1.html").read_text("utf-8")
    windows.peon("simulate", "railway.mm", "--seed", "1", "-o", "Bild ä.png")
    assert (windows.work / "Bild ä.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("command", "status"),
    [("sample pets.mm -n 1e12", 0), ("plan --max-failure 0.02 --run 100 --failures 50", 1)],
)
def test_a_reader_that_leaves_changes_no_status(windows, command, status):
    head = "import subprocess as s, sys; p = s.Popen(sys.argv[1:], stdout=s.PIPE); p.stdout.close(); sys.exit(p.wait())"
    with windows.started(windows.python, "-c", head, windows.python, "-m", "peon", *command.split()) as process:
        assert (process.communicate(timeout=PATIENCE)[1], process.returncode) == (b"", status)
