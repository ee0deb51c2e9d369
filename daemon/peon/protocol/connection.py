"""The private file through which the add-on finds the daemon."""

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


@dataclass(frozen=True)
class Connection:
    """What the file holds. A daemon's defaults describe this process."""

    port: int
    key: str = field(repr=False)
    models: tuple[str, ...] = ()
    pid: int = field(default_factory=os.getpid)
    version: str = __version__
    protocol: int = PROTOCOL


def new_key() -> str:
    """A key for one run of the daemon."""
    return secrets.token_hex(32)


def connection_file(version_dir: Path) -> Path:
    """Scripts may read Freeplane's resources folder without any permission."""
    return version_dir / "resources" / "peon-connection.json"


def read_connection(path: Path) -> Connection | None:
    """None if the file is missing or makes no sense."""
    try:
        held = json.loads(path.read_bytes())
        found = Connection(
            int(held["port"]),
            held["key"],
            tuple(map(str, held["models"])),
            int(held["pid"]),
            str(held["version"]),
            int(held["protocol"]),
        )
        return found if 0 < found.port < 2**16 and re.fullmatch("[0-9a-f]{64}", found.key) else None
    except (OSError, ValueError, TypeError, KeyError, OverflowError, RecursionError):
        return None


def write_connection(path: Path, connection: Connection) -> None:
    """Replace the file atomically. At no moment can another user read the key."""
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
    """Remove the file, unless another daemon has taken it over. The add-on may be reading it just now."""

    def remove() -> None:
        if connection.key.encode() in path.read_bytes():
            path.unlink()

    with contextlib.suppress(OSError):
        patiently(remove)


def _inherits_privacy(folder: Path) -> bool:
    """From an elevated terminal, a private folder belongs to the administrators, and Freeplane could not read the file.

    Below the user's profile, the access list that a folder inherits keeps other users out, so that one will do.
    """
    return _is_elevated() and folder.resolve().is_relative_to(Path.home().resolve())


def _is_elevated() -> bool:
    return sys.platform == "win32" and bool(ctypes.windll.shell32.IsUserAnAdmin())
