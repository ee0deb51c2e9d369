"""Long requests say how far they are, and can be cancelled."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from peon.errors import PeonError


@dataclass
class _State:
    done: float = 0.0
    cancelled: bool = False


class Progress:
    """The running jobs, by the `map` key of their request. Nothing is kept of one that has ended."""

    def __init__(self) -> None:
        self._jobs: dict[str, _State] = {}

    @contextlib.contextmanager
    def watching(self, job: str, total: int) -> Iterator[Callable[[int], None]]:
        """The work calls what this yields with how much of `total` is done. That raises once it is cancelled."""
        # The reply of a superseded request is dropped, so its work must not go on unseen.
        self.cancel(job)
        state = self._jobs[job] = _State()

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
        """From 0 to 1, or None for a job that is not running."""
        state = self._jobs.get(job)
        return None if state is None else state.done

    def cancel(self, job: str) -> bool:
        """Whether the job was running."""
        if (state := self._jobs.get(job)) is not None:
            state.cancelled = True
        return state is not None
