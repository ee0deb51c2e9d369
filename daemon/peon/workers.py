"""Running one function on many items: in this process, on the local cores, or on a Dask cluster."""

import contextlib
import functools
import logging
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from importlib import metadata
from typing import Any, TypeVar

from peon.errors import InputError, LimitError
from peon.version import __version__
from peon.wording import NAMES_FLAGS, argument, quoted

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_JOBS = 61
"""Windows allows no more in one pool."""
_MOST_TASKS = 2_000


@dataclass(frozen=True)
class Workers:
    """Who does the work: `jobs` local processes, or the cluster of a Dask `scheduler` (an address or a client)."""

    jobs: int = 1
    scheduler: Any = None

    def __post_init__(self) -> None:
        if not (isinstance(self.jobs, int) and self.jobs >= 1):
            raise InputError(f"{argument('jobs')} is {self.jobs!r}. Give the number of processes, from 1 up.")
        if self.scheduler is not None and self.jobs > 1:
            raise InputError(
                f"{argument('jobs')} is for this machine, and {argument('scheduler')} for a cluster. Give one of them."
            )
        address = isinstance(self.scheduler, str) and self.scheduler.strip()
        if not (self.scheduler is None or address or hasattr(self.scheduler, "submit")):
            raise InputError(
                f"{argument('scheduler')} is {self.scheduler!r}. Give an address, such as tcp://HOST:8786."
            )

    @property
    def alone(self) -> bool:
        """Whether this process does all the work."""
        return self.jobs == 1 and self.scheduler is None

    def map(self, work: Callable[[Item], Result], items: Iterable[Item]) -> Generator[Result, None, None]:
        """Apply `work` to each item, and yield the results in order.

        An item may be worked on twice. Close the generator to call off the rest.
        """
        if self.alone:
            yield from map(work, items)
            return
        try:
            packed = _versions(), pickle.dumps((work, NAMES_FLAGS.get()))
        except RecursionError:
            raise LimitError(
                "The model's chains of arrows are too long to send it to other processes. "
                f"Leave {argument('jobs')} and {argument('scheduler')} out."
            ) from None
        local = self.scheduler is None
        waiting: deque[Any] = deque()
        with _pool(self.jobs, packed) if local else _cluster(self.scheduler, packed) as submit:
            try:
                for item in items:
                    waiting.append(submit(pickle.dumps(item)))
                    if len(waiting) > (2 * self.jobs if local else _MOST_TASKS):
                        yield waiting.popleft().result()
                while waiting:
                    yield waiting.popleft().result()
            finally:
                for future in waiting:
                    future.cancel()


@contextlib.contextmanager
def _pool(jobs: int, packed: tuple[str, bytes]) -> Iterator[Callable[[bytes], Any]]:
    """Start local processes, and yield a function that submits one pickled item to them."""
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    try:
        # Forking is unsafe beside the threads of Polars, and Windows lacks it.
        with ProcessPoolExecutor(min(jobs, _MOST_JOBS), multiprocessing.get_context("spawn")) as pool:
            yield lambda item: pool.submit(_run, *packed, item)
    except BrokenProcessPool:
        raise InputError(
            f"One of the processes ended before its work was done. If memory ran out, give fewer {argument('jobs')}. "
            'In a Python script, make the call under `if __name__ == "__main__":`.'
        ) from None


@contextlib.contextmanager
def _cluster(scheduler: Any, packed: tuple[str, bytes]) -> Iterator[Callable[[bytes], Any]]:
    """Connect to a Dask cluster, and yield a function that submits one pickled item to it."""
    with dask_client(scheduler) as client:
        # Unlike scattered data, the result of a task comes back when its worker is lost.
        work = client.submit(bytes, packed[1], pure=False)
        yield functools.partial(client.submit, _run, packed[0], work, pure=False)


@contextlib.contextmanager
def dask_client(scheduler: Any) -> Iterator[Any]:
    """Connect to a Dask cluster that has PEON, and yield its client. If the cluster gives up, raise InputError."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            f"I can't use {argument('scheduler')} without Dask. "
            f'Install it with pip install "freeplane-peon[dask]", or use {argument("jobs")}.'
        ) from None
    with contextlib.ExitStack() as stack:
        client = scheduler
        if isinstance(scheduler, str):
            try:
                client = stack.enter_context(distributed.Client(scheduler.strip(), set_as_default=False))
            except (OSError, ValueError) as fault:
                raise InputError(
                    f"I can't reach a Dask scheduler at {quoted(scheduler, 200)}: {fault}. "
                    "Check the address that `dask scheduler` printed."
                ) from None
        _check_installed(client)
        if not client.nthreads():
            logging.getLogger("peon").warning("The Dask scheduler has no workers yet. I am waiting for one.")
        try:
            yield client
        except (distributed.KilledWorker, distributed.CancelledError) as fault:
            raise InputError(
                f"The Dask cluster gave up: {fault}. Check its logs, and that each worker has PEON and enough memory."
            ) from None


def _check_installed(client: Any) -> None:
    """Refuse a cluster without PEON. The scheduler needs it too, since it unpacks the tasks."""
    places = {"The Dask scheduler": client.run_on_scheduler, "A Dask worker": client.run}
    for place, run in places.items():
        try:
            run(_versions)
        except ImportError as fault:
            raise InputError(
                f"{place} cannot load PEON ({fault}). Install the same PEON on the scheduler and on every worker."
            ) from None


def _run(versions: str, work: bytes, item: bytes) -> Any:
    """Work on one item in a worker, unless its libraries differ from the caller's."""
    if versions != _versions():
        raise InputError(
            f"A worker has {_versions()}, but this machine has {versions}. Install the same, or results may differ."
        )
    function, names_flags = _unpacked(work)
    NAMES_FLAGS.set(names_flags)
    return function(pickle.loads(item))


@functools.lru_cache(maxsize=2)
def _unpacked(work: bytes) -> Any:
    return pickle.loads(work)


@functools.cache
def _versions() -> str:
    """Name the versions that results depend on. The hash of a case's name, for one, changes with Polars."""
    return ", ".join([f"PEON {__version__}", *(f"{name} {metadata.version(name)}" for name in ("numpy", "polars"))])
