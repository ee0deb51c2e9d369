"""Run PEON from a fresh clone, with nothing but Python.

    python start.py                  open the example in Freeplane
    python start.py COMMAND ...      any peon command; --help lists them
    python start.py test [ARGS ...]  run the tests; ARGS go to pytest

It installs the project into .venv beside this file, and again whenever pyproject.toml has changed or an install
was left unfinished. It says how to get the command `peon`.
An old Python must get as far as the message that it is too old, so keep the syntax here plain.
"""

import csv
import hashlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

OLDEST_PYTHON = (3, 11)
WINDOWS = os.name == "nt"
PROJECT = Path(__file__).resolve().parent
VENV = PROJECT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if WINDOWS else "bin/python")
STAMP = VENV / "peon-installed.txt"
FINDS_PEON = "import importlib.util as u; assert u.find_spec('peon').origin"
HAS_PIP = f"import importlib.metadata as m, pip, sys; m.version('pip'); assert sys.version_info >= {OLDEST_PYTHON}"


class Failure(Exception):
    """Something that the user has to mend."""


def main(arguments: "list[str]") -> int:
    """Install what is missing, run the command, and return its exit status."""
    testing = arguments[:1] == ["test"]
    try:
        check_python()
        installed = install("test" if testing else "")
    except (Failure, OSError) as failure:
        say(str(failure))
        return 2
    except KeyboardInterrupt:
        say("The install was interrupted. Run this again, and I go on from here.")
        return 130
    if testing:
        if Path.cwd() != PROJECT and PROJECT not in Path.cwd().parents:
            os.chdir(PROJECT)
        return hand_over(["-m", "pytest", "-n", "auto", "--maxprocesses", "4", *arguments[1:]])
    arguments = with_command(arguments)
    if (installed or arguments[0] in ("edit", "doctor")) and not has_command():
        say(how_to_get_command())
    return hand_over(["-P", "-m", "peon", *arguments])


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


def install(extra: str) -> bool:
    """Bring .venv up to date, and say whether that took any work.

    The stamp says for which pyproject.toml, at which place, and with which extra. Only a whole install leaves one.
    """
    wanted = hashlib.sha256(os.fsencode(PROJECT) + (PROJECT / "pyproject.toml").read_bytes()).hexdigest()
    installed = STAMP.read_text(encoding="ascii", errors="replace").split() if STAMP.is_file() else []
    if installed[:1] == [wanted] and (not extra or extra in installed) and works(FINDS_PEON):
        return False
    say(f"Installing PEON into {VENV}. The first time, this takes a minute or two.")
    STAMP.unlink(missing_ok=True)
    spell_path_in_ascii()
    forget_half_installed()
    # A .venv that holds nothing yet may be from a Python for which there were no wheels, so it gives way to this one.
    empty = all(record.name.startswith(("pip-", "setuptools-")) for record in in_site_packages("*.dist-info"))
    if not works(HAS_PIP) or (empty and Path(sys.prefix).resolve() != VENV.resolve()):
        make_venv()
    try:
        install_wheels(extra)
    finally:
        spell_path_in_ascii()
    if not works(FINDS_PEON):
        raise Failure(f"pip has installed PEON, but {PYTHON} does not find it. Check that {PROJECT} is a whole clone.")
    STAMP.write_text(f"{wanted} {extra}\n", encoding="ascii")
    return True


def install_wheels(extra: str) -> None:
    """Take ready-made packages. Only a library of the tests is built from source, and never unannounced."""
    target = f".[{extra}]" if extra else "."
    complaint = pip("--only-binary", ":all:", "--editable", target)
    if complaint and lacks_wheel(complaint):
        version = ".".join(map(str, sys.version_info[:2]))
        cause = f"pip found no ready-made package (wheel) of a library for Python {version}, {sysconfig.get_platform()}"
        if not extra:
            raise Failure(
                f"{cause}; its message is above. Run this with another 64-bit Python, such as the version before. "
                f"Or, with a C++ compiler, build the library: run “{PYTHON} -m pip install -e .” in {PROJECT}. "
                "A proxy or an index that withholds packages looks the same, so check those too."
            )
        say(f"{cause}. For the tests I try to build it from source, which may need a C++ compiler.")
        complaint = pip("--prefer-binary", "--editable", target)
    if complaint:
        raise Failure(
            "I can't install PEON's libraries; pip's message is above. Check your network or proxy (HTTPS_PROXY), "
            "that the disk has room, and that no other PEON is running. Then run this again, and I go on from here."
        )


def pip(*arguments: str) -> str:
    """Run `pip install`. If it fails, show and return what it said."""
    command = [str(PYTHON), "-X", "utf8", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *arguments]
    done = subprocess.run(command, cwd=PROJECT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode == 0:
        return ""
    complaint = done.stdout.decode(errors="replace").strip() or f"pip ended with status {done.returncode}."
    say("\n".join(complaint.splitlines()))
    return complaint


def lacks_wheel(complaint: str) -> bool:
    """pip also finds nothing when it can't reach its index, but then it says so first."""
    found_nothing = re.search("No matching distribution|ResolutionImpossible", complaint)
    return bool(found_nothing) and not re.search("Retrying|Could not fetch|HTTP error|SSL", complaint)


def in_site_packages(pattern: str) -> "list[Path]":
    """What matches among the libraries of .venv."""
    return sorted(VENV.glob(f"{'Lib' if WINDOWS else 'lib/python*'}/site-packages/{pattern}"))


def forget_half_installed() -> None:
    """Remove the records of packages that lack files. pip would take them for installed, and now installs them anew."""
    for record in in_site_packages("*.dist-info"):
        # An interrupted update leaves the old record under a name that starts with ~.
        if record.name.startswith("~") or not is_whole(record):
            shutil.rmtree(record)


def is_whole(record: Path) -> bool:
    """pip writes INSTALLER once it has unpacked a package. Compiled files come back by themselves."""
    try:
        with (record / "RECORD").open(encoding="utf-8", newline="") as lines:
            names = [row[0] for row in csv.reader(lines) if row and not row[0].endswith(".pyc")]
    except (OSError, ValueError, csv.Error):
        return False
    return bool(names) and all((record.parent / name).exists() for name in [f"{record.name}/INSTALLER", *names])


def spell_path_in_ascii() -> None:
    """pip notes the way to PEON's source in UTF-8, but Python before 3.13 reads that in the system's code page.

    With an umlaut in the path, Python would not find PEON, and with some letters it would not even start.
    """
    for note in in_site_packages("*freeplane_peon.pth"):
        if not note.read_bytes().isascii():
            note.write_text(f"import sys; sys.path.append({str(PROJECT / 'daemon')!a})\n", encoding="ascii")


def has_command() -> bool:
    """Whether `peon` in this terminal is the one in .venv."""
    found = shutil.which("peon")
    return found is not None and Path(found).parent.resolve() == PYTHON.parent.resolve()


def how_to_get_command() -> str:
    """A line for each likely shell. The scripts that activate .venv won't do: by default, PowerShell runs no script."""
    folder, shell = str(PYTHON.parent), Path(os.environ.get("SHELL", "")).name
    if WINDOWS:
        quoted = re.sub("['‘’‚‛]", r"\g<0>\g<0>", folder)
        lines = [
            "in PowerShell:",
            f"    $env:Path = '{quoted};' + $env:Path",
            "in the Command Prompt:",
            f'    set "PATH={folder};%PATH%"',
        ]
    elif shell == "fish":
        lines = [f"    set -gx PATH {shlex.quote(folder)} $PATH"]
    elif shell in ("csh", "tcsh"):
        lines = [f'    setenv PATH {shlex.quote(folder)}:"$PATH"']
    else:
        lines = [f'    export PATH={shlex.quote(folder)}:"$PATH"']
    return "\n".join(["To get the command peon, paste this line into each new terminal:", *lines, ""])


def say(message: str) -> None:
    """Standard output is for the command alone."""
    print(message, file=sys.stderr, flush=True)


def works(code: str) -> bool:
    """Whether the Python in .venv runs this. It does not once the Python that it was made from is gone."""
    try:
        return subprocess.run([str(PYTHON), "-I", "-c", code], capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def make_venv() -> None:
    """Make .venv, in place of one that no longer works."""
    clear = ["--clear"] if (VENV / "pyvenv.cfg").is_file() else []
    base = getattr(sys, "_base_executable", sys.executable)  # not the Python in .venv, which is about to go
    # What it prints waits, since Ctrl+C would make it print a traceback.
    done = subprocess.run([base, "-m", "venv", *clear, str(VENV)], capture_output=True, check=False)
    if done.returncode != 0:
        say((done.stdout + done.stderr).decode(errors="replace").strip())
        raise Failure(
            f"I can't make {VENV}. Check that you may write there. "
            "On Debian or Ubuntu, run “sudo apt install python3-venv” first."
        )


def hand_over(arguments: "list[str]") -> int:
    """Run the Python in .venv, which gets Ctrl+C and any other signal to deal with as it sees fit."""
    command = [str(PYTHON), *arguments]
    if not WINDOWS:
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
