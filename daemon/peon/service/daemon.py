"""The daemon as a whole: server, connection file and watcher."""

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


def serve(
    watch: PathLike | Iterable[PathLike] = (),
    *,
    freeplane: PathLike | None = None,
    freeplane_dir: PathLike | None = None,
    encoding: str | None = None,
    stop: threading.Event | None = None,
    report: Report = print_now,
) -> None:
    """Answer the add-on, and recompile the maps and folders in `watch`, until `stop` is set or Ctrl+C is pressed."""
    watched = [Path(watch)] if isinstance(watch, str | os.PathLike) else [Path(path) for path in watch]
    setup = find_setup(freeplane, freeplane_dir)
    try:
        version_dir = setup.version_dir()
    except InputError:
        if not watched:
            raise
        version_dir = None
    handlers = Handlers()
    watcher = Watcher(watched, partial(handlers.model, encoding=encoding), report, encoding)
    with contextlib.suppress(KeyboardInterrupt), contextlib.ExitStack() as running:
        if version_dir is None:
            report("I found no Freeplane to serve, so I only watch. Ctrl+C stops me.")
        else:
            connection = running.enter_context(serving(version_dir, handlers))
            report(f"Serving Freeplane ({version_dir}) on 127.0.0.1:{connection.port}. Ctrl+C stops me.")
        if watched:
            running.enter_context(watcher)
        stop = stop or threading.Event()
        # On Windows, Ctrl+C does not end a wait that has no timeout.
        while not stop.wait(0.25):
            pass


@contextlib.contextmanager
def serving(version_dir: Path, handlers: Handlers, models: Iterable[Path] = ()) -> Iterator[Connection]:
    """A daemon in the background, which the Freeplane of this version folder can find."""
    with Server(handlers.table()) as server:
        connection = replace(server.connection, models=tuple(map(str, models)))
        with published(connection_file(version_dir), connection):
            yield connection
