"""Run PEON from a fresh clone, with nothing but Python.

    python start.py                  open the example in Freeplane
    python start.py COMMAND ...      any peon command; --help lists them
    python start.py test [ARGS ...]  run the tests; ARGS go to pytest

It installs the project into .venv beside this file, and again whenever pyproject.toml has changed.
An old Python must get as far as the message that it is too old, so keep the syntax here plain.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
PROJECT = Path(__file__).resolve().parent
VENV = PROJECT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "peon-installed.txt"


class Failure(Exception):
    """Something that the user has to mend."""


def main(arguments: "list[str]") -> int:
    """Install what is missing, run the command, and return its exit status."""
    testing = arguments[:1] == ["test"]
    try:
        check_python()
        install("test" if testing else "")
    except (Failure, OSError) as failure:
        print(failure, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    if testing:
        if Path.cwd() != PROJECT and PROJECT not in Path.cwd().parents:
            os.chdir(PROJECT)
        return hand_over(["-m", "pytest", "-n", "auto", "--maxprocesses", "4", *arguments[1:]])
    return hand_over(["-P", "-m", "peon", *with_command(arguments)])


def with_command(arguments: "list[str]") -> "list[str]":
    """A call that names no command means `edit`."""
    first = arguments[0] if arguments else "-"
    if first not in ("-h", "--help", "--version") and (first.startswith("-") or first.lower().endswith(".mm")):
        return ["edit", *arguments]
    return arguments


def check_python() -> None:
    """Refuse a Python that is too old."""
    if sys.version_info[:2] < OLDEST_PYTHON:
        needed, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
        raise Failure(f"PEON needs Python {needed} or later, and this is {found}. Get it from https://www.python.org.")


def install(extra: str) -> None:
    """Bring .venv up to date. The stamp says for which pyproject.toml, at which place, and with which extra."""
    wanted = hashlib.sha256(os.fsencode(PROJECT) + (PROJECT / "pyproject.toml").read_bytes()).hexdigest()
    installed = STAMP.read_text(encoding="ascii", errors="replace").split() if STAMP.is_file() else []
    if installed[:1] == [wanted] and (not extra or extra in installed) and works("pass"):
        return
    print(f"Installing PEON into {VENV}. The first time, this takes a minute or two.", file=sys.stderr, flush=True)
    STAMP.unlink(missing_ok=True)
    if not works(f"import pip, sys; sys.exit(sys.version_info < {OLDEST_PYTHON})"):
        make_venv()
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".[{extra}]" if extra else "."], cwd=PROJECT, stdout=sys.stderr) != 0:
        raise Failure(
            "I can't install PEON's libraries; pip's message is above. Check your network or proxy (HTTPS_PROXY), "
            f"and run this again. If it still fails, delete {VENV} first."
        )
    STAMP.write_text(f"{wanted} {extra}\n", encoding="ascii")


def works(code: str) -> bool:
    """Whether the Python in .venv runs this. It does not once the Python that it was made from is gone."""
    try:
        return subprocess.run([str(PYTHON), "-I", "-c", code], capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def make_venv() -> None:
    """Make .venv, in place of one that no longer works."""
    clear = ["--clear"] if (VENV / "pyvenv.cfg").is_file() else []
    if subprocess.call([sys.executable, "-m", "venv", *clear, str(VENV)], stdout=sys.stderr) != 0:
        raise Failure(
            f"I can't make {VENV}. Check that you may write there. "
            "On Debian or Ubuntu, run “sudo apt install python3-venv” first."
        )


def hand_over(arguments: "list[str]") -> int:
    """Run the Python in .venv, which gets Ctrl+C and any other signal to deal with as it sees fit."""
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
