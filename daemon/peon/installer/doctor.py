"""Says what is wrong with a set-up, without changing it.

Results reach a map through the add-on, which runs in Freeplane, and the daemon, which is the Python process that
compiles the map. Whatever needs a library is imported late, so that a broken library is reported like any other
problem.
"""

import importlib
import platform
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from peon.errors import InputError
from peon.installer.freeplane import PathLike, Setup, find_setup, has_display, how_to_get_freeplane
from peon.installer.java import check_java
from peon.protocol.connection import connection_file, read_connection
from peon.version import __version__

_LIBRARIES = ("lxml.etree", "numpy", "scipy", "ot", "pint", "polars", "watchdog.observers", "zmq")
_OLDEST_FREEPLANE = (1, 7)


@dataclass(frozen=True)
class SetupCheck:
    """The result of one check of the set-up.

    Attributes:
        name: What was checked, such as `java` or `add-on`.
        status: `ok`, `note` or `problem`. A problem keeps results from appearing in the map; a note does not.
        message: What was found, and how to mend it if it is wrong.
    """

    name: str
    status: Literal["ok", "note", "problem"]
    message: str


def doctor(*, freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> list[SetupCheck]:
    """Check the libraries, Freeplane, its Java, its folder, the add-on and the daemon. Nothing is changed.

    Args:
        freeplane: Freeplane's program or its folder. By default it is that of the variable PEON_FREEPLANE, else the
            one on the PATH, else the newest in the usual places.
        freeplane_dir: Freeplane's user directory, which holds version folders such as `1.12.x`. By default it is
            the usual one on this system.

    Returns:
        The checks, each with a `name`, a `status` (`ok`, `note` or `problem`) and a `message`. A check is left out
        if an earlier problem makes it impossible.

    Raises:
        InputError: The named Freeplane is not there, or `freeplane_dir` is a file or a version folder.
    """
    libraries = _check_libraries()
    setup = find_setup(freeplane, freeplane_dir)
    checks = [libraries, *_check_freeplane(setup)]
    try:
        version_dir = setup.version_dir()
    except InputError as error:
        if setup.freeplane:  # a missing Freeplane has been reported already
            checks.append(SetupCheck("folder", "problem", str(error)))
        return checks
    checks.append(SetupCheck("folder", "ok", str(version_dir)))
    if libraries.status == "ok":
        checks += [*_check_addon(version_dir), _check_daemon(version_dir)]
    return checks


def _check_libraries() -> SetupCheck:
    """Check that each library that PEON needs can be imported."""
    for name in _LIBRARIES:
        try:
            importlib.import_module(name)
        except Exception as error:
            return SetupCheck("python", "problem", f"The library {name} does not load ({error}). Install PEON again.")
    return SetupCheck("python", "ok", f"PEON {__version__} on Python {platform.python_version()}; all libraries load")


def _check_freeplane(setup: Setup) -> Iterator[SetupCheck]:
    """Check that Freeplane is there and new enough, that its Java suits it, and that it can open a window."""
    freeplane = setup.freeplane
    if freeplane is None:
        yield SetupCheck("freeplane", "problem", how_to_get_freeplane())
    elif freeplane.version is None:
        yield SetupCheck(
            "freeplane", "note", f"{freeplane.program}, whose version I can't tell. I take its newest folder."
        )
    elif tuple(map(int, str(freeplane.folder_name).split(".")[:2])) < _OLDEST_FREEPLANE:
        oldest = ".".join(map(str, _OLDEST_FREEPLANE))
        yield SetupCheck(
            "freeplane", "problem", f"{freeplane.program} is version {freeplane.version}. Install {oldest} or later."
        )
    else:
        yield SetupCheck("freeplane", "ok", f"version {freeplane.version}, {freeplane.program}")
    if freeplane is not None and (java := check_java(freeplane)):
        yield SetupCheck("java", "problem" if java.refused else "ok", java.message)
    if not has_display():
        yield SetupCheck("screen", "note", "DISPLAY is not set, so Freeplane cannot open from this terminal.")


def _check_addon(version_dir: Path) -> Iterator[SetupCheck]:
    """Check that the add-on is installed and current, and warn of the permissions that autostart has opened."""
    from peon.installer import addon

    state = addon.state(version_dir)
    if state == "current":
        yield SetupCheck("add-on", "ok", "installed and current")
    else:
        cause = "It is not installed" if state == "missing" else "It differs from the one in this PEON"
        yield SetupCheck("add-on", "problem", f"{cause}. Run “peon install”, and start Freeplane again.")
    if addon.autostarts(version_dir):
        opened = "The scripts of every map may use your files and the network"
        yield SetupCheck("autostart", "note", f"{opened}. “peon uninstall” puts these settings back.")


def _check_daemon(version_dir: Path) -> SetupCheck:
    """Check whether a daemon answers at the port in the connection file, and runs this version of PEON."""
    from peon.protocol.client import answers

    path = connection_file(version_dir)
    start = "“peon edit” or “peon serve” starts one."
    if not path.exists():
        return SetupCheck("daemon", "note", f"None is running. {start}")
    connection = read_connection(path)
    if connection is None:
        return SetupCheck("daemon", "note", f"None is running, and {path.name} is unreadable. {start}")
    if not answers(connection):
        return SetupCheck("daemon", "note", f"None answers; process {connection.pid} left {path.name} behind. {start}")
    if connection.version != __version__:
        message = f"Process {connection.pid} runs PEON {connection.version}, not {__version__}. Stop it; {start}"
        return SetupCheck("daemon", "problem", message)
    return SetupCheck("daemon", "ok", f"process {connection.pid} answers on 127.0.0.1:{connection.port}")
