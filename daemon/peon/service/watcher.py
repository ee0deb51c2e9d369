"""Recompiles maps that any editor saves, and writes NAME.peon.mm beside each."""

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

_RESULTS = ".peon.mm"
_CHANGES = frozenset({"created", "modified", "closed", "moved", "deleted"})
_QUIET_SECONDS = 0.05
_PATIENCE_SECONDS = 1.0
_LOOK_SECONDS = 2.0

_log = logging.getLogger(__name__)


class Watcher(FileSystemEventHandler):
    """Watches maps, and folders with all below them, for the length of a `with` block."""

    def __init__(
        self, paths: Sequence[Path], compile_text: Callable[[bytes], Model], report: Report, encoding: str | None = None
    ) -> None:
        checked = [_checked(path) for path in paths]
        self._folders = {path for path in checked if path.is_dir()}
        self._maps = set(checked) - self._folders
        self._compile = compile_text
        self._report = report
        self._encoding = encoding
        self._seen: dict[Path, bytes] = {}
        self._written: dict[Path, bytes] = {}
        # One job at a time for each map, so that older results never overwrite newer ones.
        self._jobs: Scheduler[None] = Scheduler(threads=4, per_key=1)
        self._observer = Observer()
        self._done = threading.Event()
        self._looker = threading.Thread(target=self._look, name="peon-watcher", daemon=True)

    def __enter__(self) -> Self:
        # Always the folder, because an editor that saves by renaming replaces the file.
        for folder in self._folders | {path.parent for path in self._maps}:
            self._observer.schedule(self, str(folder), recursive=folder in self._folders)
        self._observer.start()
        self._report(f"Watching {listed(map(str, sorted(self._folders | self._maps)))}.")
        self._looker.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._looker.join()
        self._observer.stop()
        self._observer.join()
        self._jobs.abandon()

    def on_any_event(self, event: FileSystemEvent) -> None:
        """Called by watchdog."""
        if event.event_type in _CHANGES and not event.is_directory:
            for name in filter(None, (event.src_path, event.dest_path)):
                self._notice(Path(os.fsdecode(name)))

    def _look(self) -> None:
        """Find the maps that are there, and then the saves that send no event: in a replaced folder, or on a share."""
        known: dict[Path, object] = {}
        while True:
            started = time.monotonic()
            with contextlib.suppress(OSError):
                paths = self._maps.union(*(folder.rglob("*.[mM][mM]") for folder in self._folders))
                before, known = known, {path: _stamp(path) for path in sorted(paths)}
                for path in known:
                    if known[path] != before.get(path):
                        self._notice(path)
            # A large tree is searched more rarely.
            if self._done.wait(max(_LOOK_SECONDS, 20 * (time.monotonic() - started))):
                return

    def _notice(self, path: Path) -> None:
        if path in self._maps or any(_is_map_in(folder, path) for folder in self._folders):
            self._jobs.submit(path, Job(lambda: self._refresh(path)))

    def _refresh(self, path: Path) -> None:
        try:
            if saved := self._compile_saved(path):
                self._show(path, *saved)
        except PeonError as error:
            self._complain(path, str(error))
        except Exception as error:
            _log.exception("PEON failed on %s, and watches on.", path)
            self._complain(path, f"PEON itself failed ({type(error).__name__}: {error}).")

    def _compile_saved(self, path: Path) -> tuple[bytes, Model] | None:
        """None if the map is gone or unchanged. Editors write in pieces, so a broken file gets time to become whole."""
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
            self._seen[path] = b""
            return data, model

    def _show(self, path: Path, data: bytes, model: Model) -> None:
        out = _results_file(path)
        if out.is_symlink():
            raise InputError(f"I won't write through the link {out.name}, which may lead to a map. Remove it.")
        before = present_bytes(out)
        if before and self._written.get(out) not in (None, _fingerprint(before)):
            raise InputError(
                f"{out.name} was edited after I wrote it, so I left it alone. Rename or delete it, and save again."
            )
        results = annotated(data, model, self._encoding)
        write_atomically(out, results, expected=before)
        self._written[out] = _fingerprint(results)
        self._seen[path] = _fingerprint(data)
        headline = f"{time.strftime('%H:%M:%S')} {path}: {annotate(model).status}; wrote {out.name}"
        self._report("\n  ".join([headline, *map(str, model.diagnostics)]))

    def _complain(self, path: Path, message: str) -> None:
        out = _results_file(path)
        stale = f" {out.name} is out of date." if out.exists() else ""
        self._report(f"{time.strftime('%H:%M:%S')} {path}: {message}{stale}")


def _checked(path: Path) -> Path:
    if not path.exists():
        raise InputError(f"I can't watch {path}: there is no such file or folder. Check its name.")
    if path.is_file() and path.resolve().name.lower().endswith(_RESULTS):
        raise InputError(f"{path} holds results that I write. Watch the map that it was made from.")
    return path.resolve()


def _is_map_in(folder: Path, path: Path) -> bool:
    """Hidden files and folders hold drafts, and Freeplane's autosaves."""
    name = path.name.lower()
    return (
        name.endswith(".mm")
        and not name.endswith(_RESULTS)
        and path.is_relative_to(folder)
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )


def _results_file(path: Path) -> Path:
    return path.with_suffix(_RESULTS) if path.suffix.lower() == ".mm" else path.with_name(path.name + _RESULTS)


def _stamp(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def _fingerprint(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()
