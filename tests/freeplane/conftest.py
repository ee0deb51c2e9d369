import contextlib

import pytest

from tests.freeplane.driver import PROGRAMS, Editor, complaints
from tests.freeplane.maps import write_model
from tests.tools import require_programs

# Each failure costs a wait that runs out, and a new start.
MOST_FAILURES = 3
# Some tests change a file from outside. A newer Freeplane would then ask, at a time of its own, whether to reload it.
NEVER_RELOAD = {"monitor_external_mind_map_file_changes": "false"}


@pytest.fixture(scope="session")
def _failed():
    return []


@pytest.fixture(autouse=True)
def _give_up_in_time(request, _failed):
    require_programs(*PROGRAMS)
    if len(_failed) >= MOST_FAILURES:
        pytest.fail(f"Not run, since these failed: {', '.join(_failed)}", pytrace=False)
    before = request.session.testsfailed
    yield
    if request.session.testsfailed > before:
        _failed.append(request.node.name)


class Shared(contextlib.ExitStack):
    """A Freeplane that starts when it is first needed, and again after `close`."""

    editor = None

    def started(self, folders):
        if self.editor is None:
            folder = folders.mktemp("freeplane")
            first = write_model(folder / "first.mm")
            self.editor = self.enter_context(Editor(folder, first, preferences=NEVER_RELOAD, quick=True))
            self.callback(setattr, self, "editor", None)
        return self.editor


@pytest.fixture(scope="session")
def _shared():
    with Shared() as shared:
        yield shared


@pytest.fixture
def freeplane(request, _shared, tmp_path_factory, tmp_path):
    """One Freeplane for all tests, each of which opens a map of its own. No internal call may have failed.

    A failed test may leave a dialog open, so the next gets a new Freeplane.
    """
    failures, fresh = request.session.testsfailed, _shared.editor is None
    running = _shared.started(tmp_path_factory)
    before = len(running.output())
    try:
        if fresh:
            running.wait_for_status("^compiled")
    except BaseException:
        _shared.close()
        raise
    yield running
    said = running.output()[before:]
    print(said[-6000:])
    if request.session.testsfailed > failures:
        running.show_screen(tmp_path)
        _shared.close()
    assert not complaints(said)


@pytest.fixture
def editor(freeplane, tmp_path):
    """With the small model open and compiled."""
    freeplane.wait_for_status("^compiled", after=freeplane.open(write_model(tmp_path / "site.mm")))
    return freeplane
