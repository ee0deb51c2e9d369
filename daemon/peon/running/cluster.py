"""This module runs a system on the workers of a Dask cluster. A worker keeps its lanes from one task to the next."""

import contextlib
import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from peon.running.children import PATIENCE
from peon.running.lanes import Answer, Case, Lane

_TASK_SECONDS = 0.25
_LARGEST_TASK = 256
_IDLE_SECONDS = 60.0
"""After this long without a task a lane is closed, since its run may have been killed."""

_idle: dict[str, list[tuple[Lane, threading.Timer]]] = {}
"""On a worker, the lanes of each run that wait for a task."""
_busy: dict[Lane, str] = {}
_lock = threading.Lock()


class ClusterRun:
    """One run's tasks on a cluster. Quick cases share a task, and a slow one has its own."""

    def __init__(self, client: Any, new_lane: Callable[[], Lane], token: str) -> None:
        self._client, self._token, self._size = client, token, 1
        # The function travels to the cluster once, not with each task.
        self._new_lane = client.submit(list, (new_lane,), pure=False)

    def answers(self, cases: Sequence[Case]) -> Iterator[Answer]:
        """Yield the answers of each task as it ends."""
        finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threads, sent = max(1, sum(self._client.nthreads().values())), 0
        running: dict[str, Any] = {}
        try:
            while sent < len(cases) or running:
                while sent < len(cases) and len(running) < 2 * threads:
                    part = list(cases[sent : sent + min(self._size, -(-len(cases) // threads))])
                    task = self._client.submit(_work, self._token, self._new_lane, dict(part), pure=False)
                    task.add_done_callback(finished.put)
                    running[task.key] = task
                    sent += len(part)
                try:
                    task = running.pop(finished.get(timeout=PATIENCE).key)
                except queue.Empty:
                    continue
                answers, seconds = task.result()
                self._size = max(1, min(_LARGEST_TASK, int(_TASK_SECONDS * len(answers) / max(seconds, 1e-6))))
                yield from answers
        finally:
            for task in running.values():
                task.cancel()

    def close(self, *, gently: bool) -> None:
        """End the run's lanes on all workers."""
        with contextlib.suppress(OSError if gently else Exception):
            self._client.run(_close, self._token, gently)


def _work(token: str, new_lane: Sequence[Callable[[], Lane]], cases: dict[int, str]) -> tuple[list[Answer], float]:
    """Answer some cases on a worker, and say how many seconds that took."""
    with _lock:
        lane, timer = _idle[token].pop() if _idle.get(token) else (new_lane[0](), None)
        _busy[lane] = token
    if timer is not None:
        timer.cancel()
    start = time.monotonic()
    try:
        return list(lane.work(deque(cases.items()))), time.monotonic() - start
    finally:
        with _lock:
            if _busy.pop(lane, None):
                timer = threading.Timer(_IDLE_SECONDS, _retire, (token, lane))
                timer.daemon = True
                _idle.setdefault(token, []).append((lane, timer))
                timer.start()


def _retire(token: str, lane: Lane) -> None:
    """Close a lane on a worker if it is still idle."""
    with _lock:
        if entry := next((entry for entry in _idle.get(token, ()) if entry[0] is lane), None):
            _idle[token].remove(entry)
            lane.close(gently=False)


def _close(token: str, gently: bool) -> None:
    """Close all of a run's lanes on a worker."""
    with _lock, contextlib.ExitStack() as closing:
        for lane, timer in _idle.pop(token, ()):
            timer.cancel()
            closing.callback(lane.close, gently=gently)
        for lane in [lane for lane, own in _busy.items() if own == token]:
            del _busy[lane]
            closing.callback(lane.close, gently=False)
