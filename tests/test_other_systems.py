"""What Windows and macOS do differently with files and consoles, imitated."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from peon.cli.main import main
from peon.errors import InputError
from peon.mindmap import files
from peon.resources import EXAMPLES
from peon.service.chosen import chosen_output
from peon.service.connection import Connection, new_key, read_connection, write_connection


@pytest.fixture
def held(monkeypatch):
    """For each function in this list, one attempt to replace a file calls it, and fails as on Windows."""
    meanwhile, replace = [], Path.replace

    def refusing(draft, target):
        if meanwhile:
            meanwhile.pop()()
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr(files, "_PAUSES", (0, 0, 0))
    return meanwhile


def test_a_file_that_is_held_for_a_moment_is_replaced_after_all(held, tmp_path):
    held += [bool] * 3
    files.write_atomically(tmp_path / "a.mm", b"new")
    assert (tmp_path / "a.mm").read_bytes() == b"new"
    held += [bool] * 3
    write_connection(tmp_path / "c.json", connection := Connection(5000, new_key()))
    assert read_connection(tmp_path / "c.json") == connection


@pytest.mark.parametrize(("times", "content", "said"), [(9, b"old", "other program holds"), (1, b"theirs", "changed")])
def test_a_file_that_stays_held_or_that_its_holder_changes_is_left_alone(held, tmp_path, times, content, said):
    path = tmp_path / "a.mm"
    path.write_bytes(b"old")
    held += [lambda: path.write_bytes(content)] * times
    with pytest.raises(InputError, match=said):
        files.write_atomically(path, b"new", expected=b"old")
    assert [found.read_bytes() for found in tmp_path.iterdir()] == [content]


def test_names_that_windows_takes_for_devices_or_streams_are_refused_there(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    for name in ("nul.csv", "AUX.peon.mm", "com1.html", "run 12:30.csv", "why?.mm"):
        with pytest.raises(InputError, match="Windows keeps"):
            files.write_atomically(tmp_path / name, b"")
    files.write_atomically(tmp_path / "control.aux.csv", b"")
    assert [path.name for path in tmp_path.iterdir()] == ["control.aux.csv"]


def test_a_chosen_file_may_have_any_space_but_no_control_character(tmp_path):
    path = tmp_path / "試験\u3000at 9.41\u202fAM\u00a0.csv"
    assert chosen_output(str(path), [".csv"], False) == path
    for sign in "\0\n\ud800":
        with pytest.raises(InputError, match="not the full path"):
            chosen_output(f"{tmp_path / 'a'}{sign}.csv", [".csv"], False)


def test_a_pipe_that_closes_as_on_windows_does_not_stop_the_work(tmp_path, monkeypatch):
    def closed(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    (tmp_path / "1.12.x").mkdir()
    monkeypatch.setattr(sys.stdout, "write", closed)
    assert main(["install", "--freeplane-dir", str(tmp_path)]) == 0


def test_a_legacy_code_page_changes_no_file_and_no_case(tmp_path):
    """Any file that PEON opened as text without naming an encoding would end the run."""
    text = (EXAMPLES / "pets.mm").read_bytes().replace(b'TEXT="dog"', 'TEXT="犬"'.encode())
    (tmp_path / "pets.mm").write_bytes(text.replace(b"{dog}", "{犬}".encode()).replace(b"\n", b"\r\n"))
    commands = ["compile", "sample --seed 1 -n 20", "sample --seed 1 -n 20 -o a.csv", "report -o a.html"]
    script = f"from peon.cli.main import main\nfor c in {commands}: assert main([*c.split(), 'pets.mm']) == 0"
    strict = [sys.executable, "-X", "warn_default_encoding", "-W", "error::EncodingWarning", "-c", script]
    env = os.environ | {"PYTHONIOENCODING": "cp850"}
    done = subprocess.run(strict, cwd=tmp_path, env=env, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    assert b"\\u72ac" in done.stdout
    assert (tmp_path / "a.csv").read_bytes() in done.stdout
    assert all("犬" in (tmp_path / name).read_text("utf-8") for name in ("a.csv", "a.html"))
