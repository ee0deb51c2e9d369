"""Guards standard output and error against a reader that closes the pipe early, as `| head` does.

A command that prints text goes on to its end, so that its exit status is still its verdict. One that streams bytes,
which may be without end, is stopped.
"""

import contextlib
import errno
import os
import stat
import sys
from collections.abc import Iterator
from typing import IO, Any, TextIO, cast


class ReaderLeft(Exception):
    """Raised when a command writes bytes to a pipe that its reader has closed."""


@contextlib.contextmanager
def readers_may_leave() -> Iterator[None]:
    """Guard both streams for the length of the block, and flush them at its end."""
    out, err = (cast(TextIO, _GuardedStream(stream)) for stream in (sys.stdout, sys.stderr))
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            yield
        finally:
            # Any other failure has been reported by now, or will be by Python's own flush at exit.
            with contextlib.suppress(OSError):
                out.flush()


class _GuardedStream:
    """Wraps a stream, and discards what is written once its pipe is closed. With `stops`, it raises ReaderLeft then."""

    def __init__(self, stream: IO[Any], *, stops: bool = False) -> None:
        self._stream = stream
        self._stops = stops

    def __getattr__(self, name: str) -> Any:
        """Pass all else on to the stream. Bytes are written through its `buffer`, so that is guarded too."""
        attribute = getattr(self._stream, name)
        return _GuardedStream(attribute, stops=True) if name == "buffer" else attribute

    def write(self, data: str | bytes) -> int:
        with self._guard():
            return self._stream.write(data)
        return len(data)

    def flush(self) -> None:
        with self._guard():
            self._stream.flush()

    @contextlib.contextmanager
    def _guard(self) -> Iterator[None]:
        """Catch the error of a closed pipe in the block, and point the stream at the null device from then on."""
        try:
            yield
        except OSError as error:
            if not self._is_closed_pipe(error):
                raise
            # What is still buffered goes nowhere, so that Python's own flush at exit does not complain.
            with open(os.devnull, "wb") as nowhere:  # noqa: PTH123 - it is no path
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._stops:
                raise ReaderLeft from None

    def _is_closed_pipe(self, error: OSError) -> bool:
        """Tell whether the error means that the reader has closed the pipe."""
        # Windows says EINVAL, but says so too for a file that could not be written, which must stay a failure.
        if error.errno == errno.EINVAL:
            return stat.S_ISFIFO(os.fstat(self._stream.fileno()).st_mode)
        return isinstance(error, BrokenPipeError)
