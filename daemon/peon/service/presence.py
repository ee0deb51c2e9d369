"""Keep a daemon findable by the Freeplane add-on for as long as it runs, even beside other daemons.

The add-on reads the daemon's port and key from the "connection file". Each Freeplane version has only one such file,
so the newest daemon takes it over, and an older one takes it back when the newer one has gone.
"""

import contextlib
import threading
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from peon.errors import InputError
from peon.protocol.client import answers
from peon.protocol.connection import Connection, read_connection, withdraw_connection, write_connection
from peon.wording import argument

_CHECK_SECONDS = 1.0  # How often the file is checked.
_ANSWER_SECONDS = 0.5  # A daemon that takes longer to answer counts as gone.


@contextlib.contextmanager
def published(path: Path, connection: Connection) -> Iterator[None]:
    """Write the connection file at `path`, keep it valid for the length of a `with` block, and then withdraw it.

    The file goes missing or stale when a later daemon ends or is killed, and when a new Freeplane copies its
    predecessor's folder.
    """
    earlier = read_connection(path)
    if earlier and earlier.models and answers(earlier, _ANSWER_SECONDS):
        # The other daemon's Freeplane may still be starting, and will then read this file.
        connection = replace(connection, models=tuple(dict.fromkeys(connection.models + earlier.models)))
    try:
        write_connection(path, connection)
    except OSError as error:
        raise InputError(
            f"I can't write {path}: {error.strerror}. Allow writing there, "
            f"or name another folder with {argument('freeplane_dir')}."
        ) from None
    done = threading.Event()
    keeper = threading.Thread(target=_keep_published, args=(path, connection, done), name="peon-presence", daemon=True)
    try:
        keeper.start()
        yield
    finally:
        done.set()
        if keeper.is_alive():
            keeper.join()
        withdraw_connection(path, connection)


def _keep_published(path: Path, connection: Connection, done: threading.Event) -> None:
    """Until `done` is set, write the connection file again whenever it names no daemon that answers."""
    while not done.wait(_CHECK_SECONDS):
        current = read_connection(path)
        if current and (current.key == connection.key or answers(current, _ANSWER_SECONDS)):
            continue
        # If the folder is gone, so is the add-on. Any other failure is tried again in the next round.
        if path.parent.is_dir() and read_connection(path) == current:
            with contextlib.suppress(OSError):
                write_connection(path, connection)
