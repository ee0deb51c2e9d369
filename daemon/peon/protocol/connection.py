"""Writes, reads and removes the connection file, through which the add-on in Freeplane finds the daemon.

The daemon is the Python process that compiles maps. The file holds its port and the secret key that signs messages, so
only the user may read it. It lies in the version folder, such as `1.12.x`, of Freeplane's user directory.
"""

import contextlib
import ctypes
import json
import os
import re
import secrets
import shutil
import sys
from dataclasses import asdict, dataclass, field
from pathlib import Path

from peon.mindmap.files import patiently
from peon.protocol.frames import PROTOCOL
from peon.version import __version__

_HIGHEST_PORT = 65_535


@dataclass(frozen=True)
class Connection:
    """The content of a connection file. The defaults describe this process, for a daemon that writes its own."""

    port: int
    key: str = field(repr=False)
    models: tuple[str, ...] = ()
    pid: int = field(default_factory=os.getpid)
    version: str = __version__
    protocol: int = PROTOCOL


def new_key() -> str:
    """Return a random secret key, in hexadecimal digits, for one run of the daemon."""
    return secrets.token_hex(32)


def connection_file(version_dir: Path) -> Path:
    """Return the connection file's path. It is in `resources`, which scripts may read without any permission."""
    return version_dir / "resources" / "peon-connection.json"


def read_connection(path: Path) -> Connection | None:
    """Read a connection file. Return None if it is missing or malformed."""
    try:
        stored = json.loads(path.read_bytes())
        connection = Connection(
            int(stored["port"]),
            stored["key"],
            tuple(map(str, stored["models"])),
            int(stored["pid"]),
            str(stored["version"]),
            int(stored["protocol"]),
        )
        is_valid = 0 < connection.port <= _HIGHEST_PORT and re.fullmatch("[0-9a-f]{64}", connection.key)
        return connection if is_valid else None
    except (OSError, ValueError, TypeError, KeyError, OverflowError, RecursionError):
        return None


def write_connection(path: Path, connection: Connection) -> None:
    """Write the connection file, replacing any old one in one step. At no moment can another user read the key."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # Windows ignores file modes, but there a file takes the access list of the folder that it is born in.
    # tempfile won't do: on Windows, it tries name after name for hours in a folder that takes no file.
    private = path.with_name(f".peon-{secrets.token_hex(6)}")
    private.mkdir(mode=0o777 if _inherits_privacy(private) else 0o700)
    try:
        draft = private / path.name
        draft.touch(mode=0o600)
        draft.write_text(json.dumps(asdict(connection)), encoding="ascii")
        patiently(lambda: draft.replace(path))
    finally:
        with contextlib.suppress(OSError):
            patiently(lambda: shutil.rmtree(private))


def withdraw_connection(path: Path, connection: Connection) -> None:
    """Remove the connection file, unless another daemon has since put its own key into it."""

    def remove() -> None:
        if connection.key.encode() in path.read_bytes():
            path.unlink()

    # The add-on may be reading the file just now, and Windows then refuses to delete it.
    with contextlib.suppress(OSError):
        patiently(remove)


def _inherits_privacy(folder: Path) -> bool:
    """Tell whether a new folder should take its parent's access list, instead of being made private.

    Made from an elevated Windows terminal, a private folder belongs to the administrators, and Freeplane could not read
    the file in it. Below the user's profile, the inherited access list already keeps other users out.
    """
    return _is_elevated() and folder.resolve().is_relative_to(Path.home().resolve())


def _is_elevated() -> bool:
    """Tell whether this process runs as an administrator on Windows."""
    return sys.platform == "win32" and bool(ctypes.windll.shell32.IsUserAnAdmin())
