"""The picture in the root's note, Gallery and Report."""

import shutil

import pytest

from peon.resources import EXAMPLES
from tests.freeplane.maps import attributes, note, write_model
from tests.freeplane.screen import wait_until
from tests.freeplane.test_assessing import pick

pytestmark = pytest.mark.xdist_group("freeplane")


def root(nodes):
    return next(iter(nodes.values()))


def pictures(nodes):
    return root(nodes).xpath("richcontent[@TYPE='NOTE']//img/@src")


def save_page(editor, kind, file):
    pick(editor, f"Save the {kind}", file)
    wait_until(lambda: f"PEON browses {file.as_uri()}" in editor.output(), "the browser")
    return file.read_text(encoding="utf-8")


def test_the_picture_follows_the_case_and_is_no_undo_step(freeplane, tmp_path):
    editor = freeplane
    editor.open(shutil.copy(EXAMPLES / "railway.mm", tmp_path))
    editor.menu("compile")
    (first,) = pictures(editor.on_disk(pictures))
    assert first.startswith("data:image/png;base64,")

    with editor.status_changing("^compiled"):
        editor.fill("showInMap", "3")
    editor.press_save()
    nodes = editor.on_disk(lambda nodes: "Case 3, seed 0" in note(root(nodes)))
    assert len(pictures(nodes)) == 1
    assert pictures(nodes) != [first]

    editor.catch_up()
    with editor.status_changing("^edited"):
        editor.keys("ctrl+z")
    editor.save()
    assert "PEON show" not in attributes(root(editor.on_disk(lambda nodes: pictures(nodes) == [first])))
    written = editor.path.stat().st_mtime_ns
    with editor.status_changing("^compiled"):
        editor.menu("compile")
    editor.catch_up()
    assert editor.path.stat().st_mtime_ns == written


def test_the_gallery_and_the_report_open_in_the_browser(editor, tmp_path):
    with editor.dialog(lambda: editor.choose("gallery"), "^Gallery$"):
        editor.enter("2")
    assert "storm" in save_page(editor, "gallery", tmp_path / "gallery.html")

    (data := tmp_path / "results.csv").write_text("wind,sea,outcome\n" + "calm,flat,passed\nstorm,rough,failed\n" * 50)
    with editor.dialog(lambda: editor.choose("report"), "^Report$"):
        editor.type(" \n")
    pick(editor, "choose the results", data)
    with editor.dialog(title="^Report$"):
        editor.type("\t\t\t\t10%\n")
    assert "From results.csv" in save_page(editor, "report", tmp_path / "report.html")


def test_the_note_panel_keeps_the_picture_when_its_note_is_edited(freeplane, tmp_path):
    editor = freeplane
    editor.open(shutil.copy(EXAMPLES / "railway.mm", tmp_path))
    editor.menu("compile")
    editor.on_disk(pictures)
    seen = len(editor.output())
    editor.keys("ctrl+less")
    try:
        editor.wait_for_focus("SHTMLEditorPane")
        with editor.status_changing("^edited"):
            editor.type("Mine")
        editor.save()
        editor.on_disk(lambda nodes: "Mine" in note(root(nodes)) and pictures(nodes))
        editor.keys("ctrl+less")
        editor.focus_map()
        with editor.status_changing("^compiled"):
            editor.fill("showInMap", "3")
        editor.press_save()
        editor.on_disk(lambda nodes: "Case 3" in note(root(nodes)) and "Mine" in note(root(nodes)))
        editor.catch_up()
    finally:
        editor.keys("ctrl+greater")
        editor.catch_up()
    assert "AccessControlException" not in editor.output()[seen:]

    # The panel lives on while it is hidden, and must not edit the next map.
    editor.open(write_model(tmp_path / "next.mm"))
    editor.menu("compile")
    editor.on_disk(lambda nodes: attributes(nodes["ID_calm"]), "the results")
    editor.idle()
    assert "*" not in editor.title()
