"""Open a map in Freeplane with PEON ready for use, which is what `peon edit` does.

That takes the add-on, PEON's scripts within Freeplane, and the daemon, which compiles the map for the add-on at each
save. The add-on is installed in the "version folder", where Freeplane keeps the settings of one of its versions.
"""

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
from peon.wording import argument, suggestion

DEFAULT_EXAMPLE = EXAMPLES / "shuttle.mm"
# How much of Freeplane's output is shown when it fails.
_LAST_BYTES = 4000
_LAST_LINES = 12
_POLL_SECONDS = 0.1
_PREFERENCES = "auto.properties"


@dataclass(frozen=True)
class Edited:
    """The result of `edit`.

    Attributes:
        map: The map that was opened, or was to be.
        model: The compiled map, to show instead, if Freeplane could not be opened. Otherwise None.
    """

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
    """Open a map in Freeplane, and compile it at each save until Freeplane closes.

    The add-on is installed or updated first. Ctrl+C stops the daemon, and leaves Freeplane open. Without Freeplane or
    a screen, the map is only compiled.

    Args:
        path: The map. By default it is a copy of the example, made in the current folder.
        new: Whether to make the map from the template first.
        freeplane: The Freeplane program or its folder. By default it is looked for.
        freeplane_dir: Freeplane's user directory, where it keeps its settings. By default it is looked for.
        report: Takes each message for the user. By default it is printed.

    Returns:
        An `Edited` with the path as `map`, and the compiled map as `model` if Freeplane could not be opened.

    Raises:
        InputError: The map is missing, or exists although `new` is set; a file cannot be written; or Freeplane cannot
            start, or ends with an error.
    """
    setup = find_setup(freeplane, freeplane_dir)
    if new:
        path = _create_map(path, report)
    map_path = None if path is None else _existing_map(Path(path))
    if setup.freeplane is None or not has_display():
        no_screen = "I can't open Freeplane, because there is no screen: DISPLAY is not set. Run this on a desktop."
        report(no_screen if setup.freeplane else how_to_get_freeplane())
        report(f"Meanwhile, here is {map_path or 'the example'}, compiled:\n")
        return Edited(map_path or DEFAULT_EXAMPLE, compile_map(map_path or DEFAULT_EXAMPLE))
    _check_java(setup.freeplane, report)
    version_dir = setup.version_dir()
    setup.make_user_dir()
    _update_addon(version_dir, report)
    _skip_tutorial(version_dir)
    map_path = map_path or _copy_of_example(report)
    if is_running(version_dir):
        report("Another Freeplane is running. I open a window of my own; if the other has this map, close it there.")
    with serving(version_dir, Handlers(), [map_path]):
        report(f"Opening {map_path} in Freeplane. Change it, and press {_save_keys()}. I serve until Freeplane closes.")
        # Given a menu item to run, Freeplane never hands the map to a running instance, so this process is the editor.
        command = [str(setup.freeplane.program), f"-U{setup.user_dir}", addon.START_ARGUMENT, str(map_path)]
        _run_freeplane(command, setup.freeplane.environment(), report)
    return Edited(map_path)


def _update_addon(version_dir: Path, report: Report) -> None:
    """Install the add-on if it is missing or out of date."""
    if (state := addon.state(version_dir)) != "current":
        addon.install(version_dir)
        report(f"{'Installed' if state == 'missing' else 'Updated'} the PEON add-on in {version_dir}.")
        report("Freeplane has to compile it, so the first results take some seconds longer.")


def _check_java(freeplane: Freeplane, report: Report) -> None:
    """Refuse to go on if Freeplane is certain to reject its Java, and warn if it only may."""
    java = check_java(freeplane)
    if java and java.refused:
        if java.certain:
            raise InputError(java.message)
        report(java.message)


def _skip_tutorial(version_dir: Path) -> None:
    """Give a new Freeplane its first preferences, so that it shows the map in a full window and not its tutorial.

    Where an older version has preferences, Freeplane must find none here, or it would not take them over.
    """
    if not any(version_dir.parent.glob(f"*/{_PREFERENCES}")):
        write_atomically(version_dir / _PREFERENCES, b"appwindow_state=6\noutlineVisible=false\n")


def _save_keys() -> str:
    """Return the shortcut that saves a map on this system."""
    return "Cmd+S" if sys.platform == "darwin" else "Ctrl+S"


def _existing_map(path: Path) -> Path:
    """Return the full path of the map. If it is missing, refuse it and suggest a similar name."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a map (.mm).")
    if not path.exists():
        maps = [neighbour.name for neighbour in sorted(path.parent.glob("*.mm"))]
        nearby = f" {suggestion(path.name, maps)}" if maps else ""
        raise InputError(f"I can't find {path}.{nearby} To start a new model there, add {argument('new')}.")
    return path.resolve()


def _create_map(path: PathLike | None, report: Report) -> Path:
    """Make a new map from the template, never over an existing file, and return its path."""
    if path is None or Path(path).suffix.lower() != ".mm":
        raise InputError("A new model needs a name that ends in .mm, as in “peon edit --new model.mm”.")
    if os.path.lexists(path):
        raise InputError(
            f"{os.fspath(path)} exists already. Leave out {argument('new')} to open it, or choose another name."
        )
    write_atomically(path, TEMPLATE.read_bytes())
    report(f"Made {os.fspath(path)} from the template.")
    return Path(path)


def _copy_of_example(report: Report) -> Path:
    """Copy the example into the current folder, or the home folder if that fails. Return the path of the copy."""
    name = f"{DEFAULT_EXAMPLE.stem}-example.mm"
    try:
        return _copy_to(Path.cwd() / name, report)
    except InputError:
        return _copy_to(Path.home() / name, report)


def _copy_to(copy: Path, report: Report) -> Path:
    """Copy the example to this path, and return the path in full. An earlier copy is the user's work, and is kept."""
    if copy.exists():
        report(f"{copy.name} is your earlier copy of the example. Rename or delete it to get a fresh one.")
    else:
        write_atomically(copy, DEFAULT_EXAMPLE.read_bytes())
    return copy.resolve()


def _run_freeplane(command: list[str], variables: dict[str, str], report: Report) -> None:
    """Run Freeplane to its end, and keep its chatter from the terminal unless it fails."""
    with tempfile.TemporaryFile() as output:
        process = _start_freeplane(command, variables, None if os.environ.get("PEON_DEBUG") else output)
        try:
            # On Windows, Ctrl+C does not end Popen.wait().
            while process.poll() is None:
                time.sleep(_POLL_SECONDS)
        except KeyboardInterrupt:
            report("The daemon stops, and Freeplane stays open. For results again, run “peon serve”.")
            raise
        if process.returncode != 0:
            output.seek(max(0, output.seek(0, os.SEEK_END) - _LAST_BYTES))
            last_lines = output.read().decode(errors="replace").splitlines()[-_LAST_LINES:]
            failure = f"Freeplane ended with status {process.returncode}. Check that {command[0]} starts by itself."
            raise InputError("\n  ".join([failure, *last_lines]))


def _locale_is_ascii() -> bool:
    """Tell whether this is Linux with the locale C, or a locale of which some part is not installed.

    Java then finds no file with an umlaut in its path. Another process finds out, since setting the locale would
    change it for the whole of this one.
    """
    probe = "import locale as l; l.setlocale(l.LC_ALL, ''); assert l.nl_langinfo(l.CODESET) != 'ANSI_X3.4-1968'"
    command = [sys.executable, "-I", "-S", "-c", probe]
    return sys.platform == "linux" and subprocess.run(command, capture_output=True, check=False).returncode != 0


def _start_freeplane(
    command: list[str], variables: dict[str, str], output: IO[bytes] | None
) -> "subprocess.Popen[bytes]":
    """Start Freeplane apart from the terminal, whose Ctrl+C would end it without asking to save."""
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
