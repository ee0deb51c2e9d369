"""The compact map: bars in the details, and what Tidy folds and hides."""

import shutil
import subprocess

import numpy as np
import pytest
from lxml import etree

from peon import load
from peon.annotation.bars import BLUE, PURPLE, TRACK, TRACK_PIXELS
from peon.resources import EXAMPLES
from tests.annotation.test_layout import luminance
from tests.freeplane.maps import shares, swap_winds, write_model
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")
OWN = '<richcontent TYPE="DETAILS"><html><head></head><body><p>ask <b>Ann</b></p></body></html></richcontent>'
ARROW = '<arrowlink DESTINATION="ID_sea" MIDDLE_LABEL="{calm} => not {rough}, 60%"/>'


def details(node):
    return " ".join(" ".join(node.xpath("richcontent[@TYPE='DETAILS']//text()")).split())


def shown_attributes(path):
    registry = etree.fromstring(path.read_bytes().replace(b"&nbsp;", b" ")).find("attribute_registry")
    if registry is None or registry.get("SHOW_ATTRIBUTES") != "selected":
        return "all"
    return sorted(registry.xpath("attribute_name[@VISIBLE='true']/@NAME"))


def pixels(editor, *colours):
    """Flag the pixels of the screen that have one of these colours."""
    command = ["import", "-window", "root", "-depth", "8", "rgb:-"]
    raw = subprocess.run(command, env=editor.env, capture_output=True, check=True).stdout
    screen = np.frombuffer(raw, np.uint8).reshape(editor.size[1], editor.size[0], 3)
    return np.any([(screen == list(bytes.fromhex(colour[1:]))).all(axis=2) for colour in colours], axis=0)


def whole_bars(editor):
    """The upper left corner of each bar that is on the screen in its full length."""
    flags = pixels(editor, BLUE, TRACK)
    whole = np.lib.stride_tricks.sliding_window_view(flags, TRACK_PIXELS, axis=1).all(axis=2)
    return np.argwhere(whole[1:, 1:] & ~whole[:-1, 1:] & ~whole[1:, :-1])


def test_the_shuttle_fits_a_laptop_with_every_bar(freeplane, tmp_path):
    freeplane.wait_for_status("^compiled", after=freeplane.open(shutil.copy(EXAMPLES / "shuttle.mm", tmp_path)))
    classes = sum(len(variable.classes) for variable in load(freeplane.path).ontology.variables.values())
    wait_until(lambda: len(whole_bars(freeplane)) == classes, "a bar for each class")
    nodes = np.argwhere(pixels(freeplane, "#cfe5f7", "#f0efed", TRACK)[130:-70, 15:-15])
    # What a screen of 1366 x 768 leaves for the map, less a line for the last verdict.
    assert (np.ptp(nodes, axis=0) < (560, 1340)).all()


def test_tidy_folds_in_one_step_and_the_bars_show_what_moved(freeplane, tmp_path):
    editor = freeplane
    editor.wait_for_status("^compiled", after=editor.open(write_model(tmp_path / "a.mm", arrow=ARROW + OWN)))
    digest = load(editor.path).digest
    for keys, folded, attributes in ((None, "true", ["Source", "Value", "Weight"]), ("ctrl+z", None, "all")):
        with editor.status_changing("edited"):
            editor.keys(keys) if keys else editor.menu("tidy")
        nodes = editor.save()
        assert (nodes["ID_wind"].get("FOLDED", "").replace("false", "") or None) == folded
        assert ("\n" in nodes["ID_wind"].find("arrowlink").get("MIDDLE_LABEL")) == bool(folded)
        assert (shown_attributes(editor.path), shares(nodes)) == (attributes, (25, 75))
        assert details(nodes["ID_wind"]) == "ask Ann calm 25.0 % storm 75.0 %"
        assert load(editor.path).digest == digest
    with editor.status_changing("edited"):
        editor.keys("ctrl+y")
    assert editor.save()["ID_sea"].get("FOLDED") == "true"
    assert not pixels(editor, PURPLE).any()

    swap_winds(editor)
    nodes = editor.save()
    assert details(nodes["ID_wind"]).startswith("ask Ann storm 75.0 → 25.0 % calm 25.0 → 75.0 %")
    assert details(nodes["ID_root"]).startswith("Last edit: wind = ")
    wait_until(lambda: pixels(editor, PURPLE).any(), "the moves on the screen")

    with editor.status_changing("not a model"):
        editor.menu("clearResults")
    editor.press_save()
    nodes = editor.on_disk()
    assert {name: details(node) for name, node in nodes.items() if details(node)} == {"ID_wind": "ask Ann"}


def test_tidy_gives_a_plain_map_its_bars(editor, tmp_path):
    editor.wait_for_status("not a model", after=editor.open(write_model(tmp_path / "a.mm", marked=False)))
    with editor.status_changing("^compiled"):
        editor.menu("tidy")
    wait_until(lambda: len(whole_bars(editor)) == 4, "a bar for each class")


def test_alt_f9_shows_the_hidden_attributes_in_the_widths_of_the_map(freeplane, tmp_path):
    editor = freeplane
    path = write_model(tmp_path / "a.mm")
    path.write_text(path.read_text("utf-8").replace('<attribute NAME="Source" VALUE="mast 7"/>', ""), "utf-8")
    editor.wait_for_status("^compiled", after=editor.open(path))
    with editor.status_changing("edited"):
        editor.menu("tidy")
    stored = editor.save()["ID_wind"].find("attribute_layout")
    name, value = (float(stored.get(key).split()[0]) for key in ("NAME_WIDTH", "VALUE_WIDTH"))
    editor.select("ID_wind")
    shown = [int(width) for width in editor.form("has the columns", lambda: editor.keys("alt+F9")).split()]
    assert shown[0] / shown[1] == pytest.approx(name / value, abs=0.05) != 1
    editor.look("attributes")
    editor.keys("Escape")
    editor.catch_up()
    editor.wait_for_status("^compiled")


def test_a_new_requirement_comes_into_view(freeplane, tmp_path):
    editor = freeplane
    path = write_model(tmp_path / "tall.mm")
    limits = "".join(f'<node TEXT="limit {n}"><attribute NAME="Max failure" VALUE="1%"/></node>' for n in range(30))
    branch = f'<node TEXT="limits" POSITION="right"><attribute NAME="Kind" VALUE="requirements"/>{limits}</node>'
    last = '<node TEXT="# last" BACKGROUND_COLOR="#ff00ff"/></node>'
    text = path.read_text("utf-8").replace("</node>\n</map>", branch.removesuffix("</node>") + last + "</node></map>")
    path.write_text(text.replace('POSITION="right">', 'POSITION="right" FOLDED="false">'), "utf-8")
    editor.wait_for_status("^compiled", after=editor.open(path))
    assert not pixels(editor, "#ff00ff").any()
    editor.set("addRequirement", "ID_root", "Storms")
    wait_until(lambda: pixels(editor, "#ff00ff").any(), "the node above the new one on the screen")


def test_a_moved_table_and_an_assumption_show_on_a_dark_map(freeplane, tmp_path):
    editor = freeplane
    path = write_model(tmp_path / "dark.mm", arrow=ARROW)
    dark = '<hook NAME="MapStyle" background="#2e3440"/><richcontent'
    path.write_text(path.read_text("utf-8").replace("<richcontent", dark), "utf-8")
    editor.wait_for_status("^compiled", after=editor.open(path))
    editor.edit_cell("ID_wind", "[3, 1]")
    # Half of all seas are flat, and 60 % of the calm ones. Storms have the rest: 0.35 of 0.75, and then 0.05 of 0.25.
    assert details(editor.save()["ID_sea"]).endswith("rough 53.3 % → 80.0 % when wind = storm")
    editor.select("ID_calm")
    with editor.status_changing("assumptions"):
        editor.menu("assume")
    sea = editor.save("assumptions")["ID_sea"]
    assert "flat 60.0 % (50.0 %)" in details(sea)
    inks = [*sea.xpath("richcontent[@TYPE='DETAILS']//@color"), sea.xpath("string(.//div/@style)").split("#")[1][:6]]
    for ink in inks:
        assert (luminance("#" + ink.lstrip("#")) + 0.05) / (luminance("#2e3440") + 0.05) >= 4.5
