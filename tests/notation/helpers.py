"""What the tests of the notation share."""

import pytest
from hypothesis import settings

from peon.notation.faults import Fault

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)


def refusal(read, *arguments):
    """The code and the message with which a reader refuses."""
    with pytest.raises(Fault) as caught:
        read(*arguments)
    return f"{caught.value.code}: {caught.value.message}"
