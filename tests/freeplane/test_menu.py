"""The entries of the PEON menu that the main loop does not use, chosen from the menu itself."""

import pytest

from peon.annotation.layout import tidy
from peon.mindmap.reader import parse_map
from tests.freeplane.maps import attributes, note, percent, write_model

pytestmark = pytest.mark.xdist_group("freeplane")


def labels(node):
    return {arrow.get("DESTINATION"): arrow.get("MIDDLE_LABEL") for arrow in node.findall("arrowlink")}


def test_the_dependency_dialog_keeps_the_lines_of_a_label_and_removes_an_arrow(freeplane, tmp_path):
    editor = freeplane
    arrow = '<arrowlink DESTINATION="ID_sea" MIDDLE_LABEL="{calm} => {flat}&#xa;{rough} => {storm}"/>'
    editor.wait_for_status("^compiled", after=editor.open(write_model(tmp_path / "rules.mm", arrow=arrow)))
    editor.select("ID_wind")
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.choose("setDependency")):
        editor.go_to_field("alt+t")
        editor.keys("End", "semicolon", "Return")
    nodes = editor.save()
    assert labels(nodes["ID_wind"]) == {"ID_sea": "{calm} => {flat}\n{rough} => {storm};"}
    # A quarter of all cases is calm and so flat; the other flat quarter is a third of the storms.
    assert all(text in note(nodes["ID_sea"]) for text in ("calm", "storm", "33.3", "66.7"))
    editor.set("setDependency", "ID_wind", "")
    nodes = editor.save()
    assert (labels(nodes["ID_wind"]), note(nodes["ID_sea"])) == ({}, "")


def test_values_stay_text_and_next_problem_finds_the_fault(editor):
    editor.set("setValue", "ID_rough", "[2, 5 m", "problem", by=editor.choose)
    editor.select("ID_root")
    editor.choose("nextProblem")
    editor.wait_for_focus("MainView")
    with editor.status_changing("^compiled"):
        editor.fill("setValue", "1/3", by=editor.choose)
    row = editor.save()["ID_rough"].find("attribute[@NAME='Value']")
    assert dict(row.attrib) == {"NAME": "Value", "VALUE": "1/3"}


def test_tidy_applies_the_daemons_looks_as_one_undo_step(editor):
    editor.set("setDependency", "ID_wind", "linear, noise=0.5")
    editor.save()
    looks = tidy(parse_map(editor.path.read_bytes()))
    with editor.status_changing("edited"):
        editor.choose("tidy")
    nodes = editor.save()
    for name in ("ID_wind", "ID_calm"):
        assert nodes[name].get("BACKGROUND_COLOR") == looks["nodes"][name]["background"]
        width = nodes[name].find("attribute_layout").get("NAME_WIDTH")
        assert float(width.removesuffix(" pt")) == pytest.approx(looks["nodes"][name]["name_width"], abs=1)
    assert nodes["ID_wind"].find("font").get("BOLD") == "true"
    assert nodes["ID_wind"].find("arrowlink").get("COLOR") == looks["connectors"][0]["color"]
    with editor.status_changing("edited"):
        editor.keys("ctrl+z")
    nodes = editor.save()
    assert [node.get("BACKGROUND_COLOR") for node in nodes.values()] == [None] * len(nodes)
    assert labels(nodes["ID_wind"])


def test_a_new_model_compiles_and_its_first_save_has_results(freeplane, tmp_path):
    editor = freeplane
    with editor.status_changing("^compiled"):
        editor.choose("newModel")
    editor.idle()
    assert tmp_path.parent.name not in editor.title(), "the new map stays in front"
    editor.wait_for_focus("MainView")
    with editor.status_changing("^compiled"):
        editor.choose_file("ctrl+s", tmp_path / "new.mm")
    root, *others = editor.on_disk().values()
    assert attributes(root)["PEON model"] == "yes"
    assert any(map(percent, others))
