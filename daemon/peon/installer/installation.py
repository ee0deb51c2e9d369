"""Installs and uninstalls the add-on, which is the scripts behind the PEON menu in Freeplane.

Freeplane keeps settings and add-ons in its user directory, in a version folder such as `1.12.x`.
"""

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
    """Install the add-on in Freeplane, or update it.

    Args:
        autostart: Whether to start the add-on with Freeplane. This lets every script in every map use your files
            and the network without asking (see docs/getting-started/setup.md), and stays on until `uninstall`.
        freeplane: Freeplane's program or its folder. By default it is that of the variable PEON_FREEPLANE, else the
            one on the PATH, else the newest in the usual places.
        freeplane_dir: Freeplane's user directory, which holds version folders such as `1.12.x`. By default it is
            the usual one on this system.

    Returns:
        The version folder that now holds the add-on.

    Raises:
        InputError: Freeplane or its version folder cannot be found, the folder cannot be written, or `autostart`
            is asked for while Freeplane is running.
    """
    setup = find_setup(freeplane, freeplane_dir)
    version_dir = setup.version_dir()
    setup.make_user_dir()
    if autostart:
        _refuse_while_running(version_dir)
    addon.install(version_dir, autostart=autostart)
    return version_dir


def uninstall(*, freeplane: PathLike | None = None, freeplane_dir: PathLike | None = None) -> list[Path]:
    """Remove the add-on from all version folders, and restore the settings that autostart changed.

    Args:
        freeplane: Freeplane's program or its folder. By default it is that of the variable PEON_FREEPLANE, else the
            one on the PATH, else the newest in the usual places.
        freeplane_dir: Freeplane's user directory, which holds version folders such as `1.12.x`. By default it is
            the usual one on this system.

    Returns:
        The version folders that held the add-on.

    Raises:
        InputError: The named Freeplane or user directory is wrong, Freeplane is running, or the add-on's files
            cannot be removed.
    """
    setup = find_setup(freeplane, freeplane_dir)
    # A new Freeplane copies the add-on from the folder of the one before it, so look in all.
    installed_in = [folder for folder in setup.version_dirs() if addon.state(folder) != "missing"]
    for folder in installed_in:
        _refuse_while_running(folder)
    for folder in setup.version_dirs():
        addon.uninstall(folder)
        patiently(partial(connection_file(folder).unlink, missing_ok=True))
        # Only what is empty goes. Freeplane makes these folders again when it needs them.
        for made in (connection_file(folder).parent, folder, setup.user_dir):
            with contextlib.suppress(OSError):
                made.rmdir()
    return installed_in


def _refuse_while_running(version_dir: Path) -> None:
    """Raise InputError if a Freeplane is running on this version folder."""
    if is_running(version_dir):
        raise InputError(
            f"Freeplane is running on {version_dir}, and would write its old settings back when it ends. "
            "Close Freeplane, and run this again."
        )
