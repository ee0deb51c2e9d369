"""Reads and replaces files so that nothing of the user's is lost, even if writing fails halfway."""

import contextlib
import os
import re
import secrets
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

from peon import limits
from peon.errors import InputError

_NO_WINDOWS_NAME = re.compile(r'^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *\.|[<>:"|?*]', re.IGNORECASE)
_PAUSES = (0.01, 0.03, 0.1, 0.3, 0.6)  # seconds between attempts
_WRITE_PERMISSIONS = 0o222


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return a map file's content. Of a file over the size limit, it reads only enough to show that it is over."""
    try:
        with Path(path).open("rb") as file:
            return file.read(limits.MAP_BYTES + 1)
    except OSError as error:
        raise InputError(f"I can't read {os.fspath(path)}: {error.strerror}. Check the file's name.") from None


def present_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return what a file holds now, or no bytes if it is missing. Pass that to `replacing` as `expected`."""
    return read_bytes(path) if os.path.isfile(path) else b""  # noqa: PTH113 - Path.is_file can raise


def same_file(first: object, second: object) -> bool:
    """Tell whether both arguments are paths of the same existing file, however they are spelled or linked."""
    if isinstance(first, str | os.PathLike) and isinstance(second, str | os.PathLike):
        with contextlib.suppress(OSError, ValueError):
            return Path(first).samefile(second)
    return False


def patiently(change: Callable[[], object]) -> None:
    """Call `change`, and try it again for about a second while it raises PermissionError.

    Windows won't rename or delete a file while any program has it open, such as a virus scanner.
    """
    for pause in _PAUSES:
        try:
            change()
            return
        except PermissionError:
            time.sleep(pause)
    change()


def write_atomically(path: str | os.PathLike[str], data: bytes, *, expected: bytes | None = None) -> None:
    """Write `data` to a file in one step. With `expected`, refuse unless the file still holds those bytes."""
    with replacing(path, expected=expected) as file:
        file.write(data)


@contextlib.contextmanager
def replacing(path: str | os.PathLike[str], *, expected: bytes | None = None) -> Iterator[BinaryIO]:
    """Open a draft for writing, which replaces the file in one step when the `with` block ends.

    The file keeps its permissions and any symbolic link to it. On failure it stays as it was. With `expected`, the
    content that the file had when it was read, raise InputError if it has changed since.
    """
    if sys.platform == "win32" and _NO_WINDOWS_NAME.search(Path(path).name):
        raise InputError(
            f"I can't write {os.fspath(path)}: Windows keeps names such as CON, AUX and NUL for devices, "
            'and allows none of < > : " | ? * in a name. Choose another.'
        )
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".peon-{secrets.token_hex(6)}.tmp")

    def replace_if_unchanged() -> None:
        if expected is not None and present_bytes(target) != expected:
            raise InputError(f"{os.fspath(path)} changed while I was working, so I left it alone. Try again.")
        draft.replace(target)

    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must not be replaced by a file.
            with Path(path).open("wb") as file:
                yield file
            return
        # An administrator may write any file, but one that is marked read-only is still meant to stay.
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & _WRITE_PERMISSIONS):
            raise InputError(f"I can't write {os.fspath(path)}: it is read-only. Allow writing, or name another file.")
        with draft.open("xb") as file:
            with contextlib.suppress(OSError):
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        patiently(replace_if_unchanged)
    except OSError as error:
        raise InputError(
            f"I can't write {os.fspath(path)}: {error.strerror}. Check that its folder exists and has room, "
            "and that no other program holds the file."
        ) from None
    finally:
        with contextlib.suppress(OSError):
            if draft.exists():
                patiently(draft.unlink)
