import pytest

from peon.wording import NAMES_FLAGS


@pytest.fixture
def names_flags():
    """Make public calls word their messages as the commands and the daemon do."""
    earlier = NAMES_FLAGS.set(True)
    yield
    NAMES_FLAGS.reset(earlier)
