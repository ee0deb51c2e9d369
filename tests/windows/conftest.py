"""One user's Windows, under Wine. `.ci/windows` sets it up, and without it these tests skip."""

import os
import shutil

import pytest

from tests.tools import TOP
from tests.windows.wine import Windows


@pytest.fixture(scope="session")
def windows():
    """A fresh clone in a path with a space and an umlaut, after its first `python start.py`."""
    if not os.environ.get("PEON_WINDOWS_WHEELS"):
        pytest.skip("needs Wine: run .ci/windows")
    machine = Windows()
    for name in ("daemon", "shared", "freeplane_scripts"):
        shutil.copytree(TOP / name, machine.clone / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("start.py", "pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(TOP / name, machine.clone)
    shutil.copytree(TOP / "shared/examples", machine.work)
    machine.without_wheels = machine.start_py(PIP_FIND_LINKS="")
    machine.first = machine.start_py()
    assert machine.first.returncode == 0, machine.first.said
    return machine
