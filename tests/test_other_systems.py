"""What Windows and macOS do differently with files and consoles, imitated."""

import contextlib
import errno
import io
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest import mock

import pytest

from peon.cli.main import main
from peon.errors import InputError
from peon.mindmap import files
from peon.protocol.connection import Connection, new_key, read_connection, withdraw_connection, write_connection
from peon.resources import EXAMPLES
from peon.service.chosen import chosen_output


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


class Refusing(io.FileIO):
    """Fails as Windows does, until it has been led elsewhere."""

    def write(self, data):
        if not os.path.samestat(os.fstat(self.fileno()), Path(os.devnull).stat()):
            raise OSError(errno.EINVAL, "Invalid argument")
        return len(data)


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("install --freeplane-dir .", 0),
        ("sample pets.mm -n 1e12", 0),
        ("plan --max-failure 0.02 --run 100 --failures 50", 1),
        ("compile missing.mm --json", 2),
    ],
)
@pytest.mark.parametrize("kind", [io.FileIO, Refusing], ids=["here", "as on Windows"])
def test_a_reader_that_leaves_changes_no_status(tmp_path, monkeypatch, kind, command, status):
    (tmp_path / "1.12.x").mkdir()
    shutil.copy(EXAMPLES / "pets.mm", tmp_path)
    monkeypatch.chdir(tmp_path)
    reader, writer = os.pipe()
    os.close(reader)
    with io.TextIOWrapper(io.BufferedWriter(kind(writer, "w")), "utf-8") as pipe, contextlib.redirect_stdout(pipe):
        assert main(command.split()) == status


def test_a_file_that_fails_like_a_closed_pipe_is_a_failure(tmp_path, capsys):
    with io.TextIOWrapper(Refusing(tmp_path / "cases.csv", "w"), "utf-8") as file, contextlib.redirect_stdout(file):
        assert main(["sample", str(EXAMPLES / "pets.mm"), "-n", "5"]) == 2
    assert "Invalid argument" in capsys.readouterr().err


@pytest.mark.parametrize("method", ["unlink", "read_bytes"])
def test_a_connection_file_that_is_held_for_a_moment_is_removed_after_all(tmp_path, method):
    write_connection(path := tmp_path / "c.json", connection := Connection(5000, new_key()))
    refusals = [PermissionError(errno.EACCES, "Access is denied")] * 2
    with mock.patch.object(Path, method, side_effect=[*refusals, mock.DEFAULT], wraps=getattr(path, method)):
        withdraw_connection(path, connection)
    assert not path.exists()


def test_a_folder_that_takes_no_file_is_tried_once(tmp_path, monkeypatch):
    """On Windows, tempfile takes this error for a name that is in use."""
    made = mock.Mock(side_effect=[None, PermissionError(errno.EACCES, "Access is denied")])
    monkeypatch.setattr(os, "mkdir", made)
    monkeypatch.setattr(tempfile, "_os", mock.Mock(wraps=os, W_OK=os.W_OK))
    tempfile._os.name = "nt"
    with pytest.raises(PermissionError):
        write_connection(tmp_path / "c.json", Connection(5000, new_key()))


@pytest.mark.parametrize(
    ("elevated", "folder", "mode"), [(True, "home", 0o777), (True, "public", 0o700), (False, "home", 0o700)]
)
def test_only_an_elevated_daemon_at_home_lets_its_folder_inherit(tmp_path, monkeypatch, elevated, folder, mode):
    """From 3.12.4, Python on Windows takes 0o700 for an access list of its own, and any other mode for none."""
    monkeypatch.setattr("peon.protocol.connection._is_elevated", lambda: elevated)
    monkeypatch.setattr(Path, "home", lambda: tmp_path / "home")
    with mock.patch.object(os, "mkdir", wraps=os.mkdir) as made:
        write_connection(tmp_path / folder / "c.json", Connection(5000, new_key()))
    assert made.call_args.args[1] == mode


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
