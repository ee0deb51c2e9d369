"""Runs jobs side by side, so that for each key the newest wins."""

import threading
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Job(Generic[Result]):
    """Exactly one of `deliver` and `supersede` is called. Both must be quick, and none of the three may raise."""

    work: Callable[[], Result]
    deliver: Callable[[Result], None] = lambda _: None
    supersede: Callable[[], None] = lambda: None


class Scheduler(Generic[Result]):
    """A thread cannot be stopped, so a superseded job that has started runs on, and its result is dropped.

    With `per_key` above 1, its successor does not wait for that. Nothing is kept of a key once its jobs have ended.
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
        """Take the job in place of the key's open one. False, and nothing is called, if too many are open."""
        with self._lock:
            if key in self._open:
                self._open[key].supersede()
            elif self._most_open is not None and len(self._open) >= self._most_open:
                return False
            self._open[key] = self._waiting[key] = job
            self._start_next()
        return True

    def abandon(self) -> None:
        """Start and deliver nothing more of what was submitted."""
        with self._lock:
            self._open.clear()
            self._waiting.clear()

    def _start_next(self) -> None:
        key = next((key for key in self._waiting if self._running[key] < self._per_key), None)
        if key is not None and self._running.total() < self._threads:
            self._running[key] += 1
            # A daemon thread, so that a slow compile never delays the exit.
            threading.Thread(target=self._run, args=(key, self._waiting.pop(key)), daemon=True).start()

    def _run(self, key: Hashable, job: Job[Result]) -> None:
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
