"""The main job: Freeplane on a map, with the add-on running and a daemon behind it."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from peon.compiled import Model, compile_map
from peon.errors import InputError
from peon.installer import addon
from peon.installer.freeplane import Freeplane, PathLike, find_setup, has_display, how_to_get_freeplane
from peon.installer.java import check_java
from peon.installer.open_editor import is_running
from peon.mindmap.files import write_atomically
from peon.resources import EXAMPLES
from peon.service.daemon import serving
from peon.service.handlers import TEMPLATE, Handlers
from peon.service.messages import Report, print_now
from peon.wording import suggestion

DEFAULT_EXAMPLE = EXAMPLES / "railway.mm"
_LAST_WORDS = 12
_PREFERENCES = "auto.properties"


@dataclass(frozen=True)
class Edited:
    """How `edit` ended. If Freeplane could not be opened, `model` is the compiled map, to show instead."""

    map: Path
    model: Model | None = None


def edit(
    path: PathLike | None = None,
    *,
    new: bool = False,
    freeplane: PathLike | None = None,
    freeplane_dir: PathLike | None = None,
    report: Report = print_now,
) -> Edited:
    """Open a map in Freeplane, or a copy of the example, and serve it until Freeplane closes.

    With `new`, the map is first made from the template. Ctrl+C stops the daemon, and leaves Freeplane open.
    """
    setup = find_setup(freeplane, freeplane_dir)
    if new:
        path = _create(path, report)
    chosen = None if path is None else _existing(Path(path))
    if setup.freeplane is None or not has_display():
        no_screen = "I can't open Freeplane, because there is no screen: DISPLAY is not set. Run this on a desktop."
        report(no_screen if setup.freeplane else how_to_get_freeplane())
        report(f"Meanwhile, here is {chosen or 'the example'}, compiled:\n")
        return Edited(chosen or DEFAULT_EXAMPLE, compile_map(chosen or DEFAULT_EXAMPLE))
    _check_java(setup.freeplane, report)
    version_dir = setup.version_dir()
    setup.make_user_dir()
    if (state := addon.state(version_dir)) != "current":
        addon.install(version_dir)
        report(f"{'Installed' if state == 'missing' else 'Updated'} the PEON add-on in {version_dir}.")
        report("Freeplane has to compile it, so the first results take some seconds longer.")
    _skip_tutorial(version_dir)
    chosen = chosen or _copy_of_example(report)
    if is_running(version_dir):
        report("Another Freeplane is running. I open a window of my own; if the other has this map, close it there.")
    with serving(version_dir, Handlers(), [chosen]):
        report(f"Opening {chosen} in Freeplane. Change it, and press {_save_keys()}. I serve until Freeplane closes.")
        # Given a menu item to run, Freeplane never hands the map to a running instance, so this process is the editor.
        command = [str(setup.freeplane.program), f"-U{setup.user_dir}", addon.START_ARGUMENT, str(chosen)]
        _run(command, setup.freeplane.environment(), report)
    return Edited(chosen)


def _check_java(freeplane: Freeplane, report: Report) -> None:
    java = check_java(freeplane)
    if java and java.refused:
        if java.certain:
            raise InputError(java.message)
        report(java.message)


def _skip_tutorial(version_dir: Path) -> None:
    """A Freeplane without preferences opens its tutorial over the map. Give it two: a full window for the map.

    Where an older version has some, Freeplane must find none here, or it would not take them over.
    """
    if not any(version_dir.parent.glob(f"*/{_PREFERENCES}")):
        write_atomically(version_dir / _PREFERENCES, b"appwindow_state=6\noutlineVisible=false\n")


def _save_keys() -> str:
    return "Cmd+S" if sys.platform == "darwin" else "Ctrl+S"


def _existing(path: Path) -> Path:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a map (.mm).")
    if not path.exists():
        maps = [found.name for found in sorted(path.parent.glob("*.mm"))]
        nearby = f" {suggestion(path.name, maps)}" if maps else ""
        raise InputError(f"I can't find {path}.{nearby} To start a new model there, add --new.")
    return path.resolve()


def _create(path: PathLike | None, report: Report) -> Path:
    if path is None or Path(path).suffix.lower() != ".mm":
        raise InputError("A new model needs a name that ends in .mm, as in “peon edit --new model.mm”.")
    if os.path.lexists(path):
        raise InputError(f"{os.fspath(path)} exists already. Leave out --new to open it, or choose another name.")
    write_atomically(path, TEMPLATE.read_bytes())
    report(f"Made {os.fspath(path)} from the template.")
    return Path(path)


def _copy_of_example(report: Report) -> Path:
    """In the current folder, or at home where that one takes no file. An earlier copy is the user's work."""
    name = f"{DEFAULT_EXAMPLE.stem}-example.mm"
    try:
        return _copy_to(Path.cwd() / name, report)
    except InputError:
        return _copy_to(Path.home() / name, report)


def _copy_to(copy: Path, report: Report) -> Path:
    if copy.exists():
        report(f"{copy.name} is your earlier copy of the example. Rename or delete it to get a fresh one.")
    else:
        write_atomically(copy, DEFAULT_EXAMPLE.read_bytes())
    return copy.resolve()


def _run(command: list[str], variables: dict[str, str], report: Report) -> None:
    """Run Freeplane to its end, and keep its chatter from the terminal unless it fails."""
    with tempfile.TemporaryFile() as output:
        process = _start(command, variables, None if os.environ.get("PEON_DEBUG") else output)
        try:
            # On Windows, Ctrl+C does not end Popen.wait().
            while process.poll() is None:
                time.sleep(0.1)
        except KeyboardInterrupt:
            report("The daemon stops, and Freeplane stays open. For results again, run “peon serve”.")
            raise
        if process.returncode != 0:
            output.seek(max(0, output.seek(0, os.SEEK_END) - 4000))
            said = output.read().decode(errors="replace").splitlines()[-_LAST_WORDS:]
            failure = f"Freeplane ended with status {process.returncode}. Check that {command[0]} starts by itself."
            raise InputError("\n  ".join([failure, *said]))


def _locale_is_ascii() -> bool:
    """On Linux, Java finds no file with an umlaut in its path if the locale is C, or any part of it is not installed.

    Another process finds out, since setting the locale would change it for the whole of this one.
    """
    probe = "import locale as l; l.setlocale(l.LC_ALL, ''); assert l.nl_langinfo(l.CODESET) != 'ANSI_X3.4-1968'"
    command = [sys.executable, "-I", "-S", "-c", probe]
    return sys.platform == "linux" and subprocess.run(command, capture_output=True, check=False).returncode != 0


def _start(command: list[str], variables: dict[str, str], output: IO[bytes] | None) -> "subprocess.Popen[bytes]":
    """Start it apart from the terminal, whose Ctrl+C would end Freeplane without asking to save."""
    locale = {"LC_ALL": "C.UTF-8"} if _locale_is_ascii() else {}
    try:
        return subprocess.Popen(
            command,
            env=os.environ | variables | locale,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise InputError(f"I can't start {command[0]}: {error.strerror}. Check that it starts by itself.") from None
