"""Says what is wrong with a set-up. It changes nothing.

What needs a library is imported late, so that a broken one is a finding.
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
    """One finding. A `problem` keeps results from the map, and a `note` does not."""

    name: str
    status: Literal["ok", "note", "problem"]
    message: str


def doctor(*, freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> list[SetupCheck]:
    """Check the libraries, Freeplane, its Java, its folder, the add-on and the daemon."""
    libraries = _libraries()
    setup = find_setup(freeplane, freeplane_dir)
    checks = [libraries, *_freeplane(setup)]
    try:
        version_dir = setup.version_dir()
    except InputError as error:
        return [*checks, SetupCheck("folder", "problem", str(error))] if setup.freeplane else checks
    checks.append(SetupCheck("folder", "ok", str(version_dir)))
    return [*checks, *_addon(version_dir), _daemon(version_dir)] if libraries.status == "ok" else checks


def _libraries() -> SetupCheck:
    for name in _LIBRARIES:
        try:
            importlib.import_module(name)
        except Exception as error:
            return SetupCheck("python", "problem", f"The library {name} does not load ({error}). Install PEON again.")
    return SetupCheck("python", "ok", f"PEON {__version__} on Python {platform.python_version()}; all libraries load")


def _freeplane(setup: Setup) -> Iterator[SetupCheck]:
    found = setup.freeplane
    if found is None:
        yield SetupCheck("freeplane", "problem", how_to_get_freeplane())
    elif found.version is None:
        yield SetupCheck("freeplane", "note", f"{found.program}, whose version I can't tell. I take its newest folder.")
    elif tuple(map(int, str(found.folder_name).split(".")[:2])) < _OLDEST_FREEPLANE:
        oldest = ".".join(map(str, _OLDEST_FREEPLANE))
        yield SetupCheck(
            "freeplane", "problem", f"{found.program} is version {found.version}. Install {oldest} or later."
        )
    else:
        yield SetupCheck("freeplane", "ok", f"version {found.version}, {found.program}")
    if found is not None and (java := check_java(found)):
        yield SetupCheck("java", "problem" if java.refused else "ok", java.message)
    if not has_display():
        yield SetupCheck("screen", "note", "DISPLAY is not set, so Freeplane cannot open from this terminal.")


def _addon(version_dir: Path) -> Iterator[SetupCheck]:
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


def _daemon(version_dir: Path) -> SetupCheck:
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
