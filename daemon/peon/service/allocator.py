"""Keep the daemon, which runs for hours, from holding on to memory that it has freed, or searching it too often."""

import contextlib
import ctypes
import functools
import gc
import sys

_M_ARENA_MAX = -8  # The number by which glibc's mallopt knows the limit on heaps.
_NEW_OBJECTS = 50_000  # Python's own threshold makes a large compile look for garbage hundreds of times.


def share_one_heap() -> None:
    """Make all threads share one heap on Linux. Call this before any thread starts.

    Otherwise glibc gives threads heaps of their own, and what the caches free in one is of no use in the next. The
    daemon starts a thread for each request, so it would grow in steps.
    """
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError, OSError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


@functools.cache
def collect_rarely() -> None:
    """Look for garbage less often, and never again among what is loaded by now. Call this once the libraries are."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(_NEW_OBJECTS)
