"""Lets the commands that run the daemon or a test end in good order when the system asks them to stop."""

import contextlib
import signal
import threading
from collections.abc import Iterator

# A request to end, a closed terminal, and Ctrl+Break on Windows. No system has all three.
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


@contextlib.contextmanager
def stop_signals_as_interrupt() -> Iterator[None]:
    """Within the block, make a signal to stop raise KeyboardInterrupt as Ctrl+C does, so that the command tidies up.

    A signal that is ignored, or has a handler already, is left alone.
    """
    redirected = []
    # Python lets only the main thread set a handler.
    if threading.current_thread() is threading.main_thread():
        redirected = [number for number in _STOP_SIGNALS if signal.getsignal(number) == signal.SIG_DFL]
    for number in redirected:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in redirected:
            signal.signal(number, signal.SIG_DFL)
