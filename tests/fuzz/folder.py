"""The temporary folder in which targets save their input."""

import tempfile
from functools import cache


@cache
def scratch():
    return tempfile.TemporaryDirectory()
