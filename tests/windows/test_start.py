"""`python start.py` in C:\\Jörg Müller\\peon, with the real venv and pip."""

import re

from peon.version import __version__


def test_a_missing_wheel_is_named_and_nothing_is_compiled(windows):
    assert windows.without_wheels.returncode == 2
    assert "no ready-made package (wheel) of a library for Python 3.11, win-amd64" in windows.without_wheels.said


def test_the_next_try_installs_and_shows_the_example(windows):
    assert "Installing PEON into C:\\Jörg Müller\\peon\\.venv" in windows.first.said
    assert "I can't find Freeplane" in windows.first.said
    assert "occlusion" in windows.first.said


def test_a_later_start_installs_nothing_and_hands_the_status_on(windows):
    done = windows.start_py("compile", "missing.mm")
    assert (done.returncode, done.said.startswith("I can't read missing.mm")) == (2, True), done.said


def test_the_line_that_it_prints_gives_the_command(windows):
    [line] = re.findall(r'set "PATH=.*', windows.first.said)
    script = windows.work / "pasted.bat"
    for lines, found in (([], False), ([line], True)):
        script.write_text("\r\n".join(["@echo off", *lines, "peon --version", ""]), "cp437")
        assert (f"peon {__version__}" in windows.run("cmd", "/c", script.name).said) == found


def test_it_mends_an_install_that_was_cut_off(windows):
    """As if pip had been killed while it unpacked tqdm, and had left a path that this Python can't even decode."""
    libraries = windows.clone / ".venv/Lib/site-packages"
    for lost in (windows.clone / ".venv/peon-installed.txt", libraries / "tqdm/std.py"):
        lost.unlink()
    [note] = libraries.glob("*peon.pth")
    note.write_text("C:\\Álvaro\\peon\\daemon", "utf-8")
    assert windows.run(windows.python, "-c", "pass").returncode != 0
    done = windows.start_py("--version")
    assert done.stdout.split() == [b"peon", __version__.encode()], done.said
    assert windows.run(windows.python, "-c", "import tqdm, peon.cli").returncode == 0
