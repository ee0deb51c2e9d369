"""Tells whether a Freeplane is running, without disturbing it.

A version folder, such as `1.12.x` in Freeplane's user directory, holds the settings and logs of one version.
"""

import sys
from pathlib import Path


def is_running(version_dir: Path) -> bool:
    """Tell whether a Freeplane is running on this version folder.

    Java's logger holds a lock on a file beside each Freeplane's log. A killed Freeplane leaves the file, but not the
    lock. The file single_instance.lock is no guide, since a Freeplane that `peon edit` starts writes none.
    """
    return any(_is_locked(path) for path in (version_dir / "logs").glob("*.lck"))


def _is_locked(path: Path) -> bool:
    """Tell whether another process holds a lock on this file."""
    try:
        file = path.open("rb")
    except OSError:
        return False
    with file:
        try:
            _try_lock(file.fileno())
        except (BlockingIOError, PermissionError):
            return True
        except OSError:  # a file system without locks
            return False
    return False


def _try_lock(descriptor: int) -> None:
    """Try to lock an open file without waiting, and raise OSError if that fails. Closing the file frees the lock."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
    else:
        import fcntl

        fcntl.lockf(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
