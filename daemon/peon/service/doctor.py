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
from peon.service.connection import connection_file, read_connection
from peon.service.freeplane import PathLike, Setup, find_setup, has_display, how_to_get_freeplane
from peon.service.java import check_java
from peon.version import __version__

_LIBRARIES = ("lxml.etree", "numpy", "scipy", "ot", "pint", "polars", "watchdog.observers", "zmq")
_OLDEST_FREEPLANE = (1, 7)


@dataclass(frozen=True)
class Check:
    """One finding. A `problem` keeps results from the map, and a `note` does not."""

    name: str
    status: Literal["ok", "note", "problem"]
    message: str


def doctor(*, freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> list[Check]:
    """Check the libraries, Freeplane, its Java, its folder, the add-on and the daemon."""
    libraries = _libraries()
    setup = find_setup(freeplane, freeplane_dir)
    checks = [libraries, *_freeplane(setup)]
    try:
        version_dir = setup.version_dir()
    except InputError as error:
        return [*checks, Check("folder", "problem", str(error))] if setup.freeplane else checks
    checks.append(Check("folder", "ok", str(version_dir)))
    return [*checks, *_addon(version_dir), _daemon(version_dir)] if libraries.status == "ok" else checks


def _libraries() -> Check:
    for name in _LIBRARIES:
        try:
            importlib.import_module(name)
        except Exception as error:
            return Check("python", "problem", f"The library {name} does not load ({error}). Install PEON again.")
    return Check("python", "ok", f"PEON {__version__} on Python {platform.python_version()}; all libraries load")


def _freeplane(setup: Setup) -> Iterator[Check]:
    found = setup.freeplane
    if found is None:
        yield Check("freeplane", "problem", how_to_get_freeplane())
    elif found.version is None:
        yield Check("freeplane", "note", f"{found.program}, whose version I can't tell. I take its newest folder.")
    elif tuple(map(int, str(found.folder_name).split(".")[:2])) < _OLDEST_FREEPLANE:
        oldest = ".".join(map(str, _OLDEST_FREEPLANE))
        yield Check("freeplane", "problem", f"{found.program} is version {found.version}. Install {oldest} or later.")
    else:
        yield Check("freeplane", "ok", f"version {found.version}, {found.program}")
    if found is not None and (java := check_java(found)):
        yield Check("java", "problem" if java.refused else "ok", java.message)
    if not has_display():
        yield Check("screen", "note", "DISPLAY is not set, so Freeplane cannot open from this terminal.")


def _addon(version_dir: Path) -> Iterator[Check]:
    from peon.service import addon

    state = addon.state(version_dir)
    if state == "current":
        yield Check("add-on", "ok", "installed and current")
    else:
        cause = "It is not installed" if state == "missing" else "It differs from the one in this PEON"
        yield Check("add-on", "problem", f"{cause}. Run “peon install”, and start Freeplane again.")
    if addon.autostarts(version_dir):
        opened = "The scripts of every map may use your files and the network"
        yield Check("autostart", "note", f"{opened}. “peon uninstall” puts these settings back.")


def _daemon(version_dir: Path) -> Check:
    from peon.service.client import answers

    path = connection_file(version_dir)
    start = "“peon edit” or “peon serve” starts one."
    if not path.exists():
        return Check("daemon", "note", f"None is running. {start}")
    connection = read_connection(path)
    if connection is None:
        return Check("daemon", "note", f"None is running, and {path.name} is unreadable. {start}")
    if not answers(connection):
        return Check("daemon", "note", f"None answers; process {connection.pid} left {path.name} behind. {start}")
    if connection.version != __version__:
        message = f"Process {connection.pid} runs PEON {connection.version}, not {__version__}. Stop it; {start}"
        return Check("daemon", "problem", message)
    return Check("daemon", "ok", f"process {connection.pid} answers on 127.0.0.1:{connection.port}")
