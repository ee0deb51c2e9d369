import pytest

from tests.freeplane.driver import PROGRAMS, Editor
from tests.freeplane.maps import write_model
from tests.tools import require_programs


@pytest.fixture(scope="session")
def _running(tmp_path_factory):
    require_programs(*PROGRAMS)
    folder = tmp_path_factory.mktemp("freeplane")
    with Editor(folder, write_model(folder / "first.mm")) as editor:
        editor.wait_for_status("^compiled")
        yield editor


@pytest.fixture
def freeplane(_running):
    """One Freeplane for all tests, each of which opens a map of its own. No internal call may have failed."""
    before = len(_running.output())
    yield _running
    said = _running.output()[before:]
    print(said[-6000:])
    assert "PEON could not" not in said
    assert "SEVERE" not in said


@pytest.fixture
def editor(freeplane, tmp_path):
    """With the small model open and compiled."""
    freeplane.wait_for_status("^compiled", after=freeplane.open(write_model(tmp_path / "site.mm")))
    return freeplane
