"""The add-on behaves as a part of the editor: Undo, new tabs, dark maps and the user's own settings."""

import pytest

from peon.installer.freeplane import find_setup
from tests.annotation.test_layout import luminance
from tests.freeplane.driver import Editor, shortcut
from tests.freeplane.maps import shares, swap_winds, write_model
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")


def classes_of_wind(nodes):
    return [child.get("TEXT") for child in nodes["ID_wind"].findall("node")]


def test_ctrl_z_straight_after_an_entry_undoes_the_last_edit(editor):
    swap_winds(editor)
    assert classes_of_wind(editor.save()) == ["storm", "calm"]
    editor.keys("--delay", 0, shortcut("forgetAssumptions"), "ctrl+z")
    editor.catch_up()
    nodes = editor.save()
    assert (classes_of_wind(nodes), shares(nodes)) == (["calm", "storm"], (25, 75))


def test_ctrl_z_cancels_an_entry_that_waits_for_the_daemon_and_spares_the_edit_before(editor):
    swap_winds(editor)
    with editor.daemon_paused():
        editor.menu("tidy")
        editor.keys("ctrl+z")
        editor.catch_up()
    editor.idle()
    nodes = editor.save()
    assert classes_of_wind(nodes) == ["storm", "calm"]
    assert nodes["ID_wind"].get("BACKGROUND_COLOR") is None


def test_a_new_model_from_the_menu_stays_in_front_and_names_no_template(editor, tmp_path):
    editor.choose("newModel")
    wait_until(lambda: "site" not in editor.title(), "the new map")
    editor.idle()
    assert "site" not in editor.title()
    with editor.status_changing("^compiled"):
        editor.choose_file("ctrl+s", tmp_path / "new.mm")
    assert next(iter(editor.on_disk().values())).get("TEXT") == "my_model"
    assert b"associatedTemplateLocation" not in editor.path.read_bytes()


def test_tidy_makes_arrows_readable_on_a_dark_map(freeplane, tmp_path):
    editor = freeplane
    path = write_model(tmp_path / "dark.mm", arrow='<arrowlink DESTINATION="ID_sea" MIDDLE_LABEL="linear"/>')
    dark = '<hook NAME="MapStyle" background="#2e3440"><properties auto_compact_layout="true"/></hook><richcontent'
    path.write_text(path.read_text("utf-8").replace("<richcontent", dark), "utf-8")
    editor.wait_for_status("^compiled", after=editor.open(path))
    with editor.status_changing("edited"):
        editor.menu("tidy")
    color = editor.save()["ID_wind"].find("arrowlink").get("COLOR")
    assert (luminance(color) + 0.05) / (luminance("#2e3440") + 0.05) >= 4.5
    assert b'auto_compact_layout="false"' in editor.path.read_bytes()


@pytest.mark.parametrize(("chosen", "kept"), [({}, "false"), ({"outlineVisible": "true"}, "true")])
def test_the_outline_makes_way_unless_the_user_chose_it(tmp_path, chosen, kept):
    if tuple(map(int, find_setup().freeplane.version.split(".")[:3])) < (1, 12, 14):
        pytest.skip("this Freeplane has no outline")
    with Editor(tmp_path, write_model(tmp_path / "site.mm"), preferences=chosen, quick=True) as editor:
        editor.wait_for_status("^compiled")
        with editor.status_changing("connected"):
            editor.keys("ctrl+w")
        editor.keys("ctrl+q")
        assert editor.daemon.wait(120) == 0
    assert "PEON could not" not in editor.output()
    assert f"outlineVisible={kept}" in (editor.version_dir / "auto.properties").read_text("latin-1").splitlines()
