"""Keeps a long-lived daemon from hoarding freed memory."""

import contextlib
import ctypes
import sys

_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """On Linux, glibc gives threads heaps of their own, and what the caches free in one is of no use in the next.

    The daemon starts a thread for each request, so it would grow in steps. Call this before any of them starts.
    """
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError, OSError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
