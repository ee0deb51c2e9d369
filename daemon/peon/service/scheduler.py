"""Run jobs in threads, so that of the jobs with the same key only the newest delivers its result.

A key is usually a map: once it is saved again, the compile of its earlier text is of no use, and is "superseded". A
job is "open" from when it is submitted until it is delivered or superseded.
"""

import threading
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Job(Generic[Result]):
    """A piece of `work`, with what to call when it has a result (`deliver`) or a newer job replaces it (`supersede`).

    Exactly one of those two is called. Both must be quick, and none of the three may raise.
    """

    work: Callable[[], Result]
    deliver: Callable[[Result], None] = lambda _: None
    supersede: Callable[[], None] = lambda: None


class Scheduler(Generic[Result]):
    """Runs up to `threads` jobs at once, of which up to `per_key` have the same key, and keeps up to `most_open` open.

    A thread cannot be stopped, so a superseded job that has started runs on, and its result is dropped. With `per_key`
    above 1, its successor does not wait for that. Nothing is kept of a key once its jobs have ended.
    """

    def __init__(self, *, threads: int, per_key: int, most_open: int | None = None) -> None:
        self._threads = threads
        self._per_key = per_key
        self._most_open = most_open
        self._lock = threading.Lock()
        self._open: dict[Hashable, Job[Result]] = {}
        self._waiting: dict[Hashable, Job[Result]] = {}
        self._running: Counter[Hashable] = Counter()

    def submit(self, key: Hashable, job: Job[Result]) -> bool:
        """Queue the job, superseding the key's open one. If too many are open, return False and call nothing."""
        with self._lock:
            if key in self._open:
                self._open[key].supersede()
            elif self._most_open is not None and len(self._open) >= self._most_open:
                return False
            self._open[key] = self._waiting[key] = job
            self._start_next()
        return True

    def abandon(self) -> None:
        """Drop all jobs: those that wait never start, and those that run deliver nothing."""
        with self._lock:
            self._open.clear()
            self._waiting.clear()

    def _start_next(self) -> None:
        """Start the first waiting job that the limits allow. The caller holds the lock."""
        key = next((key for key in self._waiting if self._running[key] < self._per_key), None)
        if key is not None and self._running.total() < self._threads:
            self._running[key] += 1
            # A daemon thread, so that a slow compile never delays the exit.
            threading.Thread(target=self._run, args=(key, self._waiting.pop(key)), daemon=True).start()

    def _run(self, key: Hashable, job: Job[Result]) -> None:
        """Do the work, deliver its result unless the job was superseded, and start the next job."""
        try:
            result = job.work()
            with self._lock:
                if self._open.get(key) is job:
                    del self._open[key]
                    job.deliver(result)
        finally:
            with self._lock:
                self._running -= Counter([key])
                self._start_next()
