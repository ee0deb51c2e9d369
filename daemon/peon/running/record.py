"""This module stores tests: `NAME.tests/` beside `NAME.mm` has a folder for each.

A test's `plan.json` is written once, before its first result. `results.jsonl` then only grows, by one line for each
entry. Each line ends in a hash of itself and the hash before it, so no line can change or go unnoticed. A record may
come from a stranger: it holds only data, and is read within limits. docs/guides/run.md describes the format.
"""

import contextlib
import hashlib
import json
import os
import re
import stat
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from peon import limits
from peon.errors import InputError
from peon.mindmap.files import write_atomically
from peon.wording import argument, quoted

FORMAT = 1
PLAN = "plan.json"
RESULTS = "results.jsonl"

_LONGEST_LINE = 16 * 2**20
_MOST_TESTS = 1_000
_LONGEST_NAME = 200
_SYNC_SECONDS = 1.0
_HASH_LENGTH = 32
_HASH_START = b',\t"hash":"'
_LINE_END = b'"}\n'
_INPUT_START = b',\t"input":'

_encode = json.JSONEncoder(ensure_ascii=True, allow_nan=False, separators=(",", ":")).encode


class DamagedRecord(InputError):
    """Raised for a record that is not as PEON wrote it."""


@dataclass(frozen=True)
class Entry:
    """One line of the results: its number, its fields, and the text of its case if it is a result."""

    line: int
    fields: Mapping[str, Any]
    case_text: bytes | None


def now() -> str:
    """Return the time as records hold it."""
    return datetime.now(UTC).isoformat(timespec="milliseconds")


def folder_of(map_path: str | os.PathLike[str]) -> Path:
    """Return the folder of a map's tests, which need not exist."""
    return Path(map_path).with_suffix(".tests")


def no_test(map_path: str | os.PathLike[str]) -> InputError:
    """Return the error for a map that has no test."""
    return InputError(f"There is no test in {folder_of(map_path)}. Start one with `peon run`.")


def stored_records(map_path: str | os.PathLike[str]) -> list["Record"]:
    """Return the records of all tests of a map."""
    return [Record(path.parent) for path in sorted(folder_of(map_path).glob(f"*/{PLAN}"))[:_MOST_TESTS]]


def stamp_of(map_path: str | os.PathLike[str]) -> str | None:
    """Return a text that changes whenever a test of the map does, or None if it has no test. No file is opened.

    Raises:
        InputError: A test has something else than a plain file, such as a pipe, which a reader would wait for.
    """
    facts: list[object] = []
    for record in stored_records(map_path):
        for path in (record.folder / PLAN, record.folder / RESULTS):
            with contextlib.suppress(OSError):
                found = path.stat()
                if not stat.S_ISREG(found.st_mode):
                    raise record.damaged("it is no plain file", path.name)
                facts.append((str(path), found.st_size, found.st_mtime_ns, found.st_ctime_ns))
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:_HASH_LENGTH] if facts else None


def record_named(map_path: str | os.PathLike[str], name: str) -> "Record":
    """Return the record of the test with this name, which need not exist yet.

    Any name makes a folder name that every system allows, and that differs from others even without letter case.
    """
    if not isinstance(name, str) or not name.strip() or len(name) > _LONGEST_NAME:
        raise InputError(f"{argument('name')} is {name!r}. Give a short name for the system's version, such as v1.2.")
    plain = re.sub(r"[^a-z0-9._-]+", "_", name.lower()).strip("._")[:40]
    if plain != name or re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", plain):
        plain = f"{plain.replace('.', '_')}+{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"
    return Record(folder_of(map_path) / plain)


class Record:
    """The files of one test."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._hash, self._length, self._lines = b"", 0, 0
        self._plan_bytes, self._lines_read = b"", hashlib.sha256()
        self._file: int | None = None
        self._synced = 0.0

    @property
    def exists(self) -> bool:
        """Whether the test has been planned."""
        return (self.folder / PLAN).is_file()

    def plan(self) -> dict[str, Any]:
        """Read the plan, with which the chain of hashes begins."""
        path = self.folder / PLAN
        try:
            with path.open("rb") as file:
                content = file.read(limits.MAP_BYTES)
            plan = json.loads(content)
        except OSError as fault:
            raise InputError(f"I can't read {path}: {fault.strerror}. Close it in other programs.") from None
        except (ValueError, RecursionError):
            plan = None
        if not isinstance(plan, dict) or type(plan.get("format")) is not int:
            raise self.damaged("it is no plan of a test", PLAN)
        if plan["format"] > FORMAT:
            raise InputError(f"A newer version of PEON wrote {path}. Update PEON to read it.")
        try:
            self._hash, self._length, self._lines = _chained(b"", _encode(plan).encode()), 0, 0
        except (ValueError, RecursionError):
            raise self.damaged("it is no plan of a test", PLAN) from None
        self._plan_bytes, self._lines_read = content, hashlib.sha256()
        return plan

    def has_only_grown(self) -> bool:
        """Tell a reader whether the plan and the entries that it has read are still in the files, byte for byte."""
        found, left = hashlib.sha256(), self._length
        try:
            with (self.folder / PLAN).open("rb") as plan, (self.folder / RESULTS).open("rb") as results:
                while left and (piece := results.read(min(left, _LONGEST_LINE))):
                    found.update(piece)
                    left -= len(piece)
                same_plan = plan.read(len(self._plan_bytes) + 1) == self._plan_bytes
        except OSError:
            return False
        return same_plan and found.digest() == self._lines_read.digest()

    def create(self, plan: Mapping[str, Any]) -> None:
        """Write the plan of a test that has no result yet."""
        write_atomically(self.folder / RESULTS, b"")
        write_atomically(self.folder / PLAN, (json.dumps({"format": FORMAT, **plan}, indent=1) + "\n").encode())

    def entries(self) -> Iterator[Entry]:
        """Yield the entries that have come since the plan, or the last entry, was read, and check their hashes.

        A last line without its end is one that a run is writing, or was when it was killed. It is left out.
        """
        path = self.folder / RESULTS
        try:
            file = path.open("rb")
        except OSError as fault:
            raise InputError(f"I can't read {path}: {fault.strerror}. Restore it from a backup.") from None
        with file:
            file.seek(self._length)
            while line := file.readline(_LONGEST_LINE):
                if not line.endswith(b"\n") and len(line) < _LONGEST_LINE:
                    return
                yield self._checked(line)

    def last_entries(self, size: int = 2**16) -> list[Mapping[str, Any]]:
        """Return the fields of the last few entries, unchecked, without reading the others."""
        found = []
        with contextlib.suppress(OSError), (self.folder / RESULTS).open("rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - size))
            for line in file.read(size).splitlines():
                with contextlib.suppress(ValueError, RecursionError):
                    found.append(json.loads(line))
        return [fields for fields in found if isinstance(fields, dict)]

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other runs away from this test. The system lets go of the lock if the process is killed."""
        from filelock import FileLock, Timeout

        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            lock = FileLock(self.folder / "lock", timeout=0)
            lock.acquire()
        except Timeout:
            raise InputError(
                f"Another run is working on the test in {self.folder}. Wait for it, or use another {argument('name')}."
            ) from None
        except OSError as fault:
            raise InputError(f"I can't write in {self.folder}: {fault.strerror}. Copy the map elsewhere.") from None
        try:
            yield
        finally:
            if self._file is not None:
                with contextlib.suppress(OSError):
                    os.fsync(self._file)
                os.close(self._file)
                self._file = None
            lock.release()

    def append(self, fields: Mapping[str, Any], case_text: str | None = None) -> None:
        """Add an entry. The record must be locked, and all its entries read."""
        body = _encode({**fields, "time": now()}).encode()[:-1]
        body += b"" if case_text is None else _INPUT_START + case_text.rstrip("\n").encode()
        own_hash = _chained(self._hash, body)
        line = body + _HASH_START + own_hash + _LINE_END
        try:
            if self._file is None:
                self._file = os.open(self.folder / RESULTS, os.O_WRONLY | getattr(os, "O_BINARY", 0))
                os.ftruncate(self._file, self._length)
                os.lseek(self._file, self._length, os.SEEK_SET)
            written = 0
            while written < len(line):
                written += os.write(self._file, line[written:])
            if time.monotonic() > self._synced + _SYNC_SECONDS:
                os.fsync(self._file)
                self._synced = time.monotonic()
        except OSError as fault:
            if self._file is not None:
                os.close(self._file)
                self._file = None
            raise InputError(
                f"I can't write to {self.folder / RESULTS}: {fault.strerror}. The results so far are safe. "
                "Make room, and run again to go on."
            ) from None
        self._hash, self._length, self._lines = own_hash, self._length + len(line), self._lines + 1

    def damaged(self, cause: str, file: str = RESULTS, line: int | None = None) -> DamagedRecord:
        """Return the error for a part of the record that is not as it was written."""
        place = f"{self.folder / file}{f', line {line}' if line else ''}"
        return DamagedRecord(f"{place}: {cause}. Restore the record from a backup, or test again under another name.")

    def _checked(self, line: bytes) -> Entry:
        """Read one line, if its hash follows from the last one."""
        number = self._lines + 1
        # A tool such as Git may have changed the line ends. JSON has no tab within a text, so a tab splits safely.
        body, _, end = line.rstrip(b"\r\n").rpartition(_HASH_START)
        own_hash = _chained(self._hash, body)
        if end != own_hash + _LINE_END[:-1]:
            before = "the plan" if number == 1 else "the line before it"
            raise self.damaged(f"its hash does not fit, so it or {before} has changed", line=number)
        head, has_case, case_text = body.partition(_INPUT_START)
        try:
            fields = json.loads(head + b"}")
        except (ValueError, RecursionError):
            fields = None
        if not isinstance(fields, dict):
            raise self.damaged(f"{quoted(head.decode(errors='replace'))} is no entry", line=number)
        self._hash, self._length, self._lines = own_hash, self._length + len(line), number
        self._lines_read.update(line)
        return Entry(number, fields, case_text if has_case else None)


def _chained(before: bytes, body: bytes) -> bytes:
    """Return the hash of some bytes that follow another hash."""
    return hashlib.sha256(before + body).hexdigest()[:_HASH_LENGTH].encode()
