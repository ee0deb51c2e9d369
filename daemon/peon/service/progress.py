"""Track how far the daemon's long requests are, so that the Freeplane add-on can show that and cancel them.

A "job" is one such request, such as drawing many test cases. It is named by the `map` key of its request.
"""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from peon.errors import PeonError


@dataclass
class _JobState:
    """The share of a job that is done, from 0 to 1, and whether the job is to stop."""

    done: float = 0.0
    cancelled: bool = False


class Progress:
    """The running jobs, by name. Nothing is kept of a job that has ended."""

    def __init__(self) -> None:
        self._jobs: dict[str, _JobState] = {}

    @contextlib.contextmanager
    def watching(self, job: str, total: int) -> Iterator[Callable[[int], None]]:
        """Register a job for the length of a `with` block, and cancel any earlier job of that name.

        The work calls the yielded function with how much of `total` is done. That call raises PeonError once the job
        is cancelled.
        """
        # The reply of a superseded request is dropped, so its work must not go on unseen.
        self.cancel(job)
        state = self._jobs[job] = _JobState()

        def watch(done: int) -> None:
            if state.cancelled:
                raise PeonError("It was cancelled, and no file was changed.")
            state.done = done / max(total, 1)

        try:
            yield watch
        finally:
            if self._jobs.get(job) is state:
                self._jobs.pop(job, None)

    def done(self, job: str) -> float | None:
        """Return the share of the job that is done, from 0 to 1, or None if it is not running."""
        state = self._jobs.get(job)
        return None if state is None else state.done

    def cancel(self, job: str) -> bool:
        """Ask the job to stop when it next reports its progress. Return whether it was running."""
        if (state := self._jobs.get(job)) is not None:
            state.cancelled = True
        return state is not None
