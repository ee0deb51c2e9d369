"""Puts the add-on into Freeplane's user directory, and takes it out."""

import contextlib
from functools import partial
from pathlib import Path

from peon.errors import InputError
from peon.installer import addon
from peon.installer.freeplane import PathLike, find_setup
from peon.installer.open_editor import is_running
from peon.mindmap.files import patiently
from peon.protocol.connection import connection_file


def install(
    *, autostart: bool = False, freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None
) -> Path:
    """Install or update the add-on, and return the version folder that holds it.

    `autostart` starts it with Freeplane, at the price of permissions for every script: see docs/setup.md.
    """
    setup = find_setup(freeplane, freeplane_dir)
    version_dir = setup.version_dir()
    setup.make_user_dir()
    if autostart:
        _refuse_while_running(version_dir)
    addon.install(version_dir, autostart=autostart)
    return version_dir


def uninstall(*, freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> list[Path]:
    """Remove the add-on, and return the version folders that held it. A new Freeplane copies it, so look in all."""
    setup = find_setup(freeplane, freeplane_dir)
    held = [folder for folder in setup.version_dirs() if addon.state(folder) != "missing"]
    for folder in held:
        _refuse_while_running(folder)
    for folder in setup.version_dirs():
        addon.uninstall(folder)
        patiently(partial(connection_file(folder).unlink, missing_ok=True))
        # Only what is empty goes. Freeplane makes these folders again when it needs them.
        for made in (connection_file(folder).parent, folder, setup.user_dir):
            with contextlib.suppress(OSError):
                made.rmdir()
    return held


def _refuse_while_running(version_dir: Path) -> None:
    if is_running(version_dir):
        raise InputError(
            f"Freeplane is running on {version_dir}, and would write its old settings back when it ends. "
            "Close Freeplane, and run this again."
        )
