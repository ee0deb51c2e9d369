"""The two ways to start the add-on, each in a Freeplane of its own."""

import pytest

from tests.freeplane.driver import Editor
from tests.freeplane.maps import percent, write_model
from tests.freeplane.screen import PATIENCE

pytestmark = pytest.mark.xdist_group("freeplane")


def test_edit_takes_its_map_for_a_model_opens_no_permission_and_ends_with_freeplane(tmp_path):
    path = write_model(tmp_path / "böig.mm", marked=False)
    before = path.read_bytes()
    with Editor(tmp_path, path, quick=True) as editor:
        editor.wait_for_status("^compiled")
        with editor.status_changing("connected"):
            editor.keys("ctrl+w")
        editor.keys("ctrl+q")
        assert editor.daemon.wait(PATIENCE) == 0
        assert "PEON could not" not in editor.output()
    assert path.read_bytes() == before
    preferences = (editor.version_dir / "auto.properties").read_text("latin-1").splitlines()
    assert len(preferences) > len(editor.preferences), "Freeplane has written its settings"
    assert not [line for line in preferences if line.startswith("execute_scripts") and "true" in line]


def test_autostart_needs_no_connect_and_finds_a_daemon_that_comes_later(tmp_path):
    with Editor(tmp_path, write_model(tmp_path / "site.mm"), autostart=True, quick=True) as editor:
        editor.wait_for_status("away")
        editor.open(editor.path)
        with editor.status_changing("^compiled"):
            editor.start_daemon()
        editor.set("setDistribution", "ID_wind", "[1, 9]")
        assert percent(editor.save()["ID_storm"]) == 90
        assert "PEON could not" not in editor.output()
