"""Keeps a daemon findable for as long as it runs, beside any others."""

import contextlib
import threading
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from peon.errors import InputError
from peon.protocol.client import answers
from peon.protocol.connection import Connection, read_connection, withdraw_connection, write_connection

_CHECK_SECONDS = 1.0
_ANSWER_SECONDS = 0.5


@contextlib.contextmanager
def published(path: Path, connection: Connection) -> Iterator[None]:
    """Take the connection file over, and take it back whenever it goes missing or stale.

    That happens when a later daemon ends or is killed, and when a new Freeplane copies its predecessor's folder.
    """
    earlier = read_connection(path)
    if earlier and earlier.models and answers(earlier, _ANSWER_SECONDS):
        # The other daemon's Freeplane may still be starting, and will then read this file.
        connection = replace(connection, models=tuple(dict.fromkeys(connection.models + earlier.models)))
    try:
        write_connection(path, connection)
    except OSError as error:
        raise InputError(
            f"I can't write {path}: {error.strerror}. Allow writing there, or name another folder with --freeplane-dir."
        ) from None
    done = threading.Event()
    keeper = threading.Thread(target=_keep, args=(path, connection, done), name="peon-presence", daemon=True)
    try:
        keeper.start()
        yield
    finally:
        done.set()
        if keeper.is_alive():
            keeper.join()
        withdraw_connection(path, connection)


def _keep(path: Path, connection: Connection, done: threading.Event) -> None:
    while not done.wait(_CHECK_SECONDS):
        found = read_connection(path)
        if found and (found.key == connection.key or answers(found, _ANSWER_SECONDS)):
            continue
        # If the folder is gone, so is the add-on. Any other failure is tried again in the next round.
        if path.parent.is_dir() and read_connection(path) == found:
            with contextlib.suppress(OSError):
                write_connection(path, connection)
