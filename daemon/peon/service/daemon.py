"""Run the daemon: the background process that compiles maps for the Freeplane add-on.

It has three parts. The server answers the add-on's requests. The connection file, in the folder where Freeplane keeps
the settings of its version, tells the add-on how to reach the server. The watcher recompiles saved maps.
"""

import contextlib
import os
import threading
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from peon.errors import InputError
from peon.installer.freeplane import PathLike, find_setup
from peon.protocol.connection import Connection, connection_file
from peon.service.handlers import Handlers
from peon.service.messages import Report, print_now
from peon.service.presence import published
from peon.service.server import Server
from peon.service.watcher import Watcher

_WAIT_SECONDS = 0.25  # On Windows, Ctrl+C does not end a wait that has no timeout.


def serve(
    watch: PathLike | Iterable[PathLike] = (),
    *,
    freeplane: PathLike | None = None,
    freeplane_dir: PathLike | None = None,
    encoding: str | None = None,
    stop: threading.Event | None = None,
    report: Report = print_now,
) -> None:
    """Answer the Freeplane add-on, and recompile watched maps, until `stop` is set or Ctrl+C is pressed.

    Args:
        watch: Maps and folders to watch. Each save of NAME.mm writes NAME.peon.mm, with the results, beside it.
        freeplane: The Freeplane program or its folder. By default it is looked for.
        freeplane_dir: Freeplane's user directory, where it keeps its settings. By default it is looked for.
        encoding: The encoding of the watched maps, where it is not recognised by itself.
        stop: An event that another thread sets to end the call.
        report: Takes each message for the user, from any thread. By default it is printed.

    Returns:
        None, once the daemon has stopped.

    Raises:
        InputError: A watched path is missing, Freeplane's folder cannot be written, or there is neither a Freeplane
            to serve nor anything to watch.
    """
    watched = [Path(watch)] if isinstance(watch, str | os.PathLike) else [Path(path) for path in watch]
    setup = find_setup(freeplane, freeplane_dir)
    try:
        version_dir = setup.version_dir()
    except InputError:
        if not watched:
            raise
        version_dir = None
    handlers = Handlers()
    watcher = Watcher(watched, partial(handlers.models.exact, encoding=encoding), report, encoding)
    with contextlib.suppress(KeyboardInterrupt), contextlib.ExitStack() as running:
        if version_dir is None:
            report("I found no Freeplane to serve, so I only watch. Ctrl+C stops me.")
        else:
            connection = running.enter_context(serving(version_dir, handlers))
            report(f"Serving Freeplane ({version_dir}) on 127.0.0.1:{connection.port}. Ctrl+C stops me.")
        if watched:
            running.enter_context(watcher)
        stop = stop or threading.Event()
        while not stop.wait(_WAIT_SECONDS):
            pass


@contextlib.contextmanager
def serving(version_dir: Path, handlers: Handlers, models: Iterable[Path] = ()) -> Iterator[Connection]:
    """Run a server in the background for the length of a `with` block, and yield how to reach it.

    The Freeplane whose settings are in `version_dir` can find it. `models` are the maps that PEON opens there.
    """
    with Server(handlers.table()) as server:
        connection = replace(server.connection, models=tuple(map(str, models)))
        with published(connection_file(version_dir), connection):
            yield connection
