"""start.py, with a record in place of venv and pip, which would need the network. tests/windows has the real ones."""

import ast
import os
import shutil
import site
import subprocess
import sys
from pathlib import Path

import pytest

import start

NO_WHEEL = "ERROR: No matching distribution found for lxml>=5"
NO_NETWORK = f"WARNING: Retrying (Retry(total=0)) after connection broken by 'NewConnectionError'\n{NO_WHEEL}"


def libraries():
    return start.VENV / ("Lib" if os.name == "nt" else "lib/python3.11") / "site-packages"


def add_package(name, *files):
    record = libraries() / f"{name}-1.dist-info"
    record.mkdir(parents=True, exist_ok=True)
    (record / "RECORD").write_text("".join(f"{file},,\n" for file in (*files, "gone.pyc")))
    for path in (record / "INSTALLER", *(libraries() / file for file in files)):
        path.touch()
    return record


class Machine:
    def __init__(self):
        self.calls, self.pips, self.complaints, self.venv_fails, self.has_venv = [], [], [], False, False

    def run(self, command, **_):
        return (self.venv if command[1:3] == ["-m", "venv"] else self.pip)(command)

    def venv(self, command):
        self.calls.append(command[2])
        if not self.venv_fails:
            add_package("pip", "pip.py")
            self.has_venv = True
        return subprocess.CompletedProcess(command, int(self.venv_fails), b"", b"")

    def pip(self, command):
        self.calls.append(command[-1])
        self.pips.append(" ".join(command))
        if self.complaints:
            if (complaint := self.complaints.pop(0)) is KeyboardInterrupt:
                raise complaint
            return subprocess.CompletedProcess(command, 1, complaint.encode())
        add_package("freeplane_peon", "_freeplane_peon.pth")
        (libraries() / "_freeplane_peon.pth").write_text(str(start.PROJECT / "daemon"), "utf-8")
        return subprocess.CompletedProcess(command, 0, b"")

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
    (tmp_path := tmp_path / "Jörg's $HOME 試験").mkdir()
    (tmp_path / "pyproject.toml").write_text("one")
    for name, path in {"PROJECT": "", "VENV": ".venv", "STAMP": ".venv/stamp", "PYTHON": ".venv/bin/python"}.items():
        monkeypatch.setattr(start, name, tmp_path / path)
    monkeypatch.setattr(subprocess, "run", machine.run)
    monkeypatch.setattr(start, "works", lambda _: machine.has_venv)
    monkeypatch.setattr(start, "hand_over", machine.hand_over)
    monkeypatch.chdir(tmp_path)
    return machine


def test_it_installs_only_when_something_is_missing_or_changed(machine):
    assert machine.installs_for() == ["venv", "."]
    assert machine.installs_for() == []
    assert machine.installs_for("test") == [".[test]"]
    assert machine.installs_for("test") == machine.installs_for() == []
    (start.PROJECT / "pyproject.toml").write_text("two")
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


def test_a_python_without_venv_is_told_what_to_install(machine, capsys):
    machine.venv_fails = True
    assert start.main([]) == 2
    assert "python3-venv" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("complaint", "status", "mend"),
    [(NO_NETWORK, 2, "network"), (NO_WHEEL, 2, "another 64-bit Python"), (KeyboardInterrupt, 130, "Run this again")],
)
def test_a_failed_install_is_explained_and_tried_again_with_this_python(machine, capsys, complaint, status, mend):
    machine.complaints = [complaint]
    assert start.main([]) == status
    assert mend in capsys.readouterr().err
    assert machine.installs_for() == ["venv", "."]
    assert all("--only-binary :all:" in call for call in machine.pips)


def test_only_the_tests_build_from_source_and_say_so(machine, capsys):
    machine.complaints = [NO_WHEEL]
    machine.installs_for("test")
    assert ["--only-binary" in call for call in machine.pips] == [True, False]
    assert "may need a C++ compiler" in capsys.readouterr().err


def test_half_installed_packages_are_forgotten_and_the_others_stay(machine):
    machine.installs_for()
    start.STAMP.unlink()
    own = add_package("own", "own.py")
    broken = [add_package(name, f"{name}.py") for name in ("a", "b", "c", "~d")]
    for lost in (libraries() / "a.py", broken[1] / "INSTALLER", broken[2] / "RECORD"):
        lost.unlink()
    assert machine.installs_for() == ["."]
    assert [record.exists() for record in (own, *broken)] == [True, False, False, False, False]


def test_the_way_to_the_source_reads_alike_in_every_code_page(machine, monkeypatch):
    machine.installs_for()
    assert (libraries() / "_freeplane_peon.pth").read_bytes().isascii()
    monkeypatch.setattr(sys, "path", list(sys.path))
    site.addsitedir(str(libraries()))
    assert sys.path[-1] == str(start.PROJECT / "daemon")


@pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")
@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_the_line_that_it_prints_gives_the_command(machine, monkeypatch, capsys, shell):
    monkeypatch.setenv("SHELL", shell)
    machine.installs_for()
    line = capsys.readouterr().err.strip().splitlines()[-1]
    start.PYTHON.parent.mkdir()
    start.PYTHON.with_name("peon").touch(mode=0o755)
    with subprocess.Popen([shell, "-c", f'{line}; echo "$PATH"'], stdout=subprocess.PIPE) as pasted:
        monkeypatch.setenv("PATH", os.fsdecode(pasted.stdout.read()).strip())
    assert shutil.which("peon") == str(start.PYTHON.with_name("peon"))
    machine.installs_for()
    assert capsys.readouterr().err == ""


def test_powershell_gets_the_path_as_plain_text(monkeypatch):
    monkeypatch.setattr(start, "WINDOWS", True)
    monkeypatch.setattr(start, "PYTHON", Path("O'Neil’s $HOME", "python.exe"))
    assert "$env:Path = 'O''Neil’’s $HOME;' + $env:Path" in start.how_to_get_command()


def test_an_old_python_is_told_so(machine, monkeypatch, capsys):
    ast.parse(Path(start.__file__).read_text(encoding="utf-8"), feature_version=(3, 6))
    monkeypatch.setattr(start, "OLDEST_PYTHON", (3, 99))
    assert start.main([]) == 2
    assert "needs Python 3.99" in capsys.readouterr().err
    assert machine.calls == []
