"""Reading and replacing files so that nothing of the user's is lost."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from peon import limits
from peon.errors import InputError


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A map file's content. Of one that is too large, just enough is read to tell."""
    try:
        with Path(path).open("rb") as file:
            return file.read(limits.MAP_BYTES + 1)
    except OSError as error:
        raise InputError(f"I can't read {os.fspath(path)}: {error.strerror}. Check the file's name.") from None


def write_atomically(path: str | os.PathLike[str], data: bytes, *, expected: bytes | None = None) -> None:
    """Replace a file with this content, as `replacing` does."""
    with replacing(path, expected=expected) as file:
        file.write(data)


@contextlib.contextmanager
def replacing(path: str | os.PathLike[str], *, expected: bytes | None = None) -> Iterator[BinaryIO]:
    """Replace a file in one step, keeping its permissions and any link to it. On failure it stays as it was.

    With `expected`, the content that the file had when it was read, refuse if it has changed since.
    """
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".peon-{secrets.token_hex(6)}.tmp")
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must not be replaced by a file.
            with Path(path).open("wb") as file:
                yield file
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"I can't write {os.fspath(path)}: it is read-only. Allow writing, or name another file.")
        with draft.open("xb") as file:
            with contextlib.suppress(OSError):
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        if expected is not None and not (target.exists() and target.read_bytes() == expected):
            raise InputError(f"{os.fspath(path)} changed while I was working, so I left it alone. Try again.")
        draft.replace(target)
    except OSError as error:
        raise InputError(
            f"I can't write {os.fspath(path)}: {error.strerror}. Check that its folder exists and has room, "
            "and that no other program holds the file."
        ) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
