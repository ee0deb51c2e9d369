"""What `peon run` and `peon verdict` show and write beside their result."""

import io
import json
from xml.etree import ElementTree

import pytest

from peon.cli import bounds_display
from peon.cli.bounds_display import BoundsDisplay, bar
from peon.cli.main import main
from peon.running.judging import RequirementVerdict
from tests.models import saved

STREET = """
    light: day, night | Marginal Distribution = [9, 1]
    demands | Kind = requirements
      By <day> & "dry" | Max failure = 10% | Given = light=day
      Night | Max failure = 10% | Given = light=night
"""
STANDING = [RequirementVerdict("Children\x1b " * 20, "undecided", 0.01, cases=1_200, at_least=0.002, at_most=0.03)]


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(STREET, tmp_path / "street.mm")
    (tmp_path / "system.py").write_text("def see(case): return case['light'] == 'day'")
    return lambda *options: main(["run", "street.mm", "--call", "system.py:see", "--seed", "1", *options])


@pytest.mark.parametrize(("most", "found"), [("2", ["undecided", "undecided"]), ("500", [None, "fail"])])
def test_junit_has_a_failure_for_all_but_a_pass(run, capsys, most, found):
    assert run("--max-cases", most, "--name", "v<1>\x01", "--junit", "run.xml", "--json") == 1
    printed = json.loads(capsys.readouterr().out)
    assert main(["verdict", "street.mm", "--junit", "verdict.xml", "--json"]) == 1
    assert json.loads(capsys.readouterr().out) == printed
    for file in ("run.xml", "verdict.xml"):
        suite = ElementTree.parse(file).find("testsuite")
        cases = suite.findall("testcase")
        assert [case.get("name") for case in cases] == ['By <day> & "dry"', "Night"]
        assert [next((one.get("type") for one in case.iter("failure")), None) for case in cases] == found
        assert (suite.get("name"), int(suite.get("failures"))) == ("v<1>\ufffd", sum(map(bool, found)))


@pytest.mark.parametrize("file", ["street.mm", "system.py", "nowhere/run.xml"])
def test_junit_replaces_no_other_file_and_is_checked_before_the_run(run, tmp_path, file):
    assert run("--junit", file) == 2
    assert sorted(path.name for path in tmp_path.iterdir()) == ["street.mm", "system.py"]


def test_the_bar_covers_the_limit_until_a_bound_has_passed_it():
    assert bar(0, 1, 0.01) == "========|========"
    assert bar(0.0011, 0.0099, 0.01) == "....====|........"
    assert bar(0.0011, 0.0101, 0.01) == "....====|=......."
    assert bar(0.0101, 0.09, 0.01) == "........|====...."


def test_a_terminal_gets_a_table_that_fits_and_is_cleared(monkeypatch):
    monkeypatch.setattr(bounds_display, "_moves_cursor", lambda stream: True)
    with BoundsDisplay(terminal := Terminal()) as display:
        display.show(STANDING)
    _, row, end = terminal.getvalue().split("\n")
    assert len(row) < 80
    assert row.endswith("1,200  0.200 %   .....===|==......  3.00 %   1 %")
    assert end == "\r\x1b[2A\x1b[J"


@pytest.mark.parametrize("stream", [io.StringIO, Terminal])
def test_a_log_and_a_legacy_console_get_plain_lines(monkeypatch, stream):
    monkeypatch.setattr(bounds_display, "_moves_cursor", lambda stream: False)
    monkeypatch.setattr(bounds_display, "_PLAIN_SECONDS", 0)
    with BoundsDisplay(written := stream()) as display:
        display.show(STANDING)
    assert written.getvalue().endswith(": undecided after 1,200 cases, between 0.200 % and 3.00 %; limit 1 %\n")
    assert "\x1b" not in written.getvalue()
