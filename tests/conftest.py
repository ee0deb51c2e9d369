import os
import signal

import pytest

from peon.wording import NAMES_FLAGS


@pytest.fixture
def names_flags():
    """Make public calls word their messages as the commands and the daemon do."""
    earlier = NAMES_FLAGS.set(True)
    yield
    NAMES_FLAGS.reset(earlier)


def pytest_configure():
    # The tests run side by side, and threads of linear algebra that wait for a core only slow them down.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    # A shell's background job ignores Ctrl+C, and hands that on to the daemons that tests stop with it.
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
