"""start.py, with a record in place of venv and pip, which would need the network."""

import ast
import subprocess
from pathlib import Path

import pytest

import start


class Machine:
    def __init__(self):
        self.calls, self.fails, self.has_venv = [], None, False

    def call(self, command, **_):
        tool = command[2]
        self.calls.append(command[-1] if tool == "pip" else tool)
        if tool == "venv" and self.fails != "venv":
            start.VENV.mkdir(exist_ok=True)
            self.has_venv = True
        return int(tool == self.fails)

    def hand_over(self, arguments):
        self.ran = arguments
        return 5

    def installs_for(self, *arguments):
        self.calls = []
        assert start.main(list(arguments)) == 5
        return self.calls


@pytest.fixture
def machine(tmp_path, monkeypatch):
    machine = Machine()
    (tmp_path / "pyproject.toml").write_text("one")
    for name, path in {"PROJECT": "", "VENV": ".venv", "STAMP": ".venv/stamp"}.items():
        monkeypatch.setattr(start, name, tmp_path / path)
    monkeypatch.setattr(subprocess, "call", machine.call)
    monkeypatch.setattr(start, "works", lambda _: machine.has_venv)
    monkeypatch.setattr(start, "hand_over", machine.hand_over)
    monkeypatch.chdir(tmp_path)
    return machine


def test_it_installs_only_when_something_is_missing_or_changed(machine, tmp_path):
    assert machine.installs_for() == ["venv", "."]
    assert machine.installs_for() == []
    assert machine.installs_for("test") == [".[test]"]
    assert machine.installs_for("test") == machine.installs_for() == []
    (tmp_path / "pyproject.toml").write_text("two")
    assert machine.installs_for() == ["."]
    machine.has_venv = False
    assert machine.installs_for() == ["venv", "."]


@pytest.mark.parametrize(
    ("given", "run"),
    [
        ("", "-m peon edit"),
        ("my.mm", "-m peon edit my.mm"),
        ("--freeplane-dir x", "-m peon edit --freeplane-dir x"),
        ("compile my.mm", "-m peon compile my.mm"),
        ("--help", "-m peon --help"),
        ("test -k x", "-m pytest -n auto --maxprocesses 4 -k x"),
    ],
)
def test_arguments_are_passed_on(machine, given, run):
    machine.installs_for(*given.split())
    assert " ".join(machine.ran).endswith(run)


@pytest.mark.parametrize(("tool", "mend"), [("venv", "python3-venv"), ("pip", "network")])
def test_a_failed_install_is_explained_and_tried_again(machine, capsys, tool, mend):
    machine.fails = tool
    assert start.main([]) == 2
    assert mend in capsys.readouterr().err
    machine.fails = None
    assert "." in machine.installs_for()


def test_an_old_python_is_told_so(machine, monkeypatch, capsys):
    ast.parse(Path(start.__file__).read_text(encoding="utf-8"), feature_version=(3, 6))
    monkeypatch.setattr(start, "OLDEST_PYTHON", (3, 99))
    assert start.main([]) == 2
    assert "needs Python 3.99" in capsys.readouterr().err
    assert machine.calls == []
