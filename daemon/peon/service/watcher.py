"""Recompile maps whenever any editor saves them, and write the results beside each, as NAME.peon.mm.

This serves users without the Freeplane add-on. The results file is a copy of the map with the results on its nodes;
the map itself is never written. Saves are noticed by the system's file events, and by polling where those fail.
"""

import contextlib
import hashlib
import logging
import os
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Self

from watchdog.events import FileSystemEvent, FileSystemEventHandler
from watchdog.observers import Observer

from peon.annotation.annotated_map import annotated
from peon.annotation.annotations import annotate
from peon.compiled import Model
from peon.errors import InputError, PeonError
from peon.mindmap.files import present_bytes, read_bytes, write_atomically
from peon.service.messages import Report
from peon.service.scheduler import Job, Scheduler
from peon.wording import listed

_RESULTS_ENDING = ".peon.mm"
_CHANGE_EVENTS = frozenset({"created", "modified", "closed", "moved", "deleted"})
_QUIET_SECONDS = 0.05  # The wait before reading, in which an editor usually finishes its save.
_PATIENCE_SECONDS = 1.0  # How long an unreadable map is tried again before it is reported.
_LOOK_SECONDS = 2.0  # The shortest pause between two polls.
_PAUSE_PER_POLL = 20  # The pause is at least this many times as long as the poll, so a large tree costs little CPU.
_THREADS = 4  # How many maps are compiled at once.

_log = logging.getLogger(__name__)


class Watcher(FileSystemEventHandler):
    """Watches maps, and folders with all below them, for the length of a `with` block."""

    def __init__(
        self, paths: Sequence[Path], compile_text: Callable[[bytes], Model], report: Report, encoding: str | None = None
    ) -> None:
        checked = [_watchable(path) for path in paths]
        self._folders = {path for path in checked if path.is_dir()}
        self._maps = set(checked) - self._folders
        self._compile = compile_text
        self._report = report
        self._encoding = encoding
        # Fingerprints of each map as it was last handled, and of each results file as it was written.
        self._seen: dict[Path, bytes] = {}
        self._written: dict[Path, bytes] = {}
        # One job at a time for each map, so that older results never overwrite newer ones.
        self._jobs: Scheduler[None] = Scheduler(threads=_THREADS, per_key=1)
        self._observer = Observer()
        self._done = threading.Event()
        self._poller = threading.Thread(target=self._poll, name="peon-watcher", daemon=True)

    def __enter__(self) -> Self:
        # Always the folder, because an editor that saves by renaming replaces the file.
        for folder in self._folders | {path.parent for path in self._maps}:
            self._observer.schedule(self, str(folder), recursive=folder in self._folders)
        self._observer.start()
        self._report(f"Watching {listed(map(str, sorted(self._folders | self._maps)))}.")
        self._poller.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._poller.join()
        self._observer.stop()
        self._observer.join()
        self._jobs.abandon()

    def on_any_event(self, event: FileSystemEvent) -> None:
        """Pass on the paths of a changed file. The watchdog library calls this for each of the system's file events."""
        if event.event_type in _CHANGE_EVENTS and not event.is_directory:
            for name in filter(None, (event.src_path, event.dest_path)):
                self._notice(Path(os.fsdecode(name)))

    def _poll(self) -> None:
        """Notice the maps that are there, and then saves that send no event: in a replaced folder, or on a share."""
        stamps: dict[Path, object] = {}
        while True:
            started = time.monotonic()
            with contextlib.suppress(OSError):
                paths = self._maps.union(*(folder.rglob("*.[mM][mM]") for folder in self._folders))
                before, stamps = stamps, {path: _stamp(path) for path in sorted(paths)}
                for path in stamps:
                    if stamps[path] != before.get(path):
                        self._notice(path)
            if self._done.wait(max(_LOOK_SECONDS, _PAUSE_PER_POLL * (time.monotonic() - started))):
                return

    def _notice(self, path: Path) -> None:
        """Queue a refresh of this file, if it is one of the watched maps."""
        if path in self._maps or any(_is_map_in(folder, path) for folder in self._folders):
            self._jobs.submit(path, Job(lambda: self._refresh(path)))

    def _refresh(self, path: Path) -> None:
        """Compile the map and write its results. Report any failure, so that the watching goes on."""
        try:
            if saved := self._compile_saved(path):
                self._write_results(path, *saved)
        except PeonError as error:
            self._report_failure(path, str(error))
        except Exception as error:
            _log.exception("PEON failed on %s, and watches on.", path)
            self._report_failure(path, f"PEON itself failed ({type(error).__name__}: {error}).")

    def _compile_saved(self, path: Path) -> tuple[bytes, Model] | None:
        """Return the map's bytes and its model, or None if the map is gone or unchanged.

        Editors write in pieces, so a broken file gets time to become whole.
        """
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            time.sleep(_QUIET_SECONDS)
            if not path.is_file():
                self._seen.pop(path, None)
                return None
            data = None
            try:
                data = read_bytes(path)
                if self._seen.get(path) == _fingerprint(data):
                    return None
                model = self._compile(data)
            except InputError:
                if time.monotonic() < deadline:
                    continue
                self._seen[path] = b"" if data is None else _fingerprint(data)
                raise
            # The map counts as handled only once its results are written.
            self._seen[path] = b""
            return data, model

    def _write_results(self, path: Path, data: bytes, model: Model) -> None:
        """Write the results file and report the status. Refuse if that file is a link, or the user has edited it."""
        results_file = _results_file(path)
        if results_file.is_symlink():
            raise InputError(f"I won't write through the link {results_file.name}, which may lead to a map. Remove it.")
        before = present_bytes(results_file)
        if before and self._written.get(results_file) not in (None, _fingerprint(before)):
            raise InputError(
                f"{results_file.name} was edited after I wrote it, so I left it alone. "
                "Rename or delete it, and save again."
            )
        results = annotated(data, model, self._encoding)
        write_atomically(results_file, results, expected=before)
        self._written[results_file] = _fingerprint(results)
        self._seen[path] = _fingerprint(data)
        headline = f"{time.strftime('%H:%M:%S')} {path}: {annotate(model).status}; wrote {results_file.name}"
        self._report("\n  ".join([headline, *map(str, model.diagnostics)]))

    def _report_failure(self, path: Path, message: str) -> None:
        """Tell the user why the map gave no results, and that any earlier ones are out of date."""
        results_file = _results_file(path)
        stale = f" {results_file.name} is out of date." if results_file.exists() else ""
        self._report(f"{time.strftime('%H:%M:%S')} {path}: {message}{stale}")


def _watchable(path: Path) -> Path:
    """Return the path in full, or refuse it if it is missing or is itself a results file."""
    if not path.exists():
        raise InputError(f"I can't watch {path}: there is no such file or folder. Check its name.")
    if path.is_file() and path.resolve().name.lower().endswith(_RESULTS_ENDING):
        raise InputError(f"{path} holds results that I write. Watch the map that it was made from.")
    return path.resolve()


def _is_map_in(folder: Path, path: Path) -> bool:
    """Tell whether the path is a map below the folder. Results, and hidden drafts and autosaves, do not count."""
    name = path.name.lower()
    return (
        name.endswith(".mm")
        and not name.endswith(_RESULTS_ENDING)
        and path.is_relative_to(folder)
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )


def _results_file(path: Path) -> Path:
    """Return where the results of this map are written."""
    return (
        path.with_suffix(_RESULTS_ENDING)
        if path.suffix.lower() == ".mm"
        else path.with_name(path.name + _RESULTS_ENDING)
    )


def _stamp(path: Path) -> object:
    """Return a value that changes when the file is saved, without reading the file, or None if it is missing."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def _fingerprint(data: bytes) -> bytes:
    """Return a hash that tells whether a file's content has changed."""
    return hashlib.sha256(data).digest()
