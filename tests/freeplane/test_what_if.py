"""Assume, Show in map and Export cases."""

import csv
import json

import pytest

import peon
from tests.freeplane.maps import attributes, icons, note, percent, write_model
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")

# The calm quarter is flat, and so is a third of the storms.
ARROW = '<arrowlink DESTINATION="ID_sea" MIDDLE_LABEL="linear"/>'


def assume(editor, node_id, status="with assumptions"):
    editor.select(node_id)
    with editor.status_changing(status):
        editor.choose("assume")


def start_export(editor, cases, seed, path):
    """Returns while the export runs."""
    with editor.dialog(lambda: editor.choose("exportCases")):
        editor.keys("ctrl+a")
        editor.type(f"{cases}\t{seed}\n")
    with editor.dialog(title="Export cases"):
        editor.name_file(path)


def test_assume_export_and_forget(freeplane, tmp_path):
    editor = freeplane
    editor.wait_for_status("^compiled", after=editor.open(write_model(tmp_path / "sea.mm", arrow=ARROW)))
    digest = peon.load(editor.path).digest
    assume(editor, "ID_storm")
    nodes = editor.save("with assumptions")
    assert attributes(nodes["ID_root"])["PEON assumption"] == "75.0 %: wind = storm"
    assert attributes(nodes["ID_rough"]) == {"PEON probability": "50.0 %", "PEON if assumed": "66.7 %"}
    assert "calm" not in note(nodes["ID_root"])
    assert peon.load(editor.path).digest == digest

    start_export(editor, "1,200", 7, tmp_path / "stormy")
    with editor.dialog(title="^PEON$"):
        editor.keys("Return")
    with (tmp_path / "stormy.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    expected = peon.load(editor.path).sample(1200, seed=7, given="wind=storm").columns()
    assert ([row["sea"] for row in rows], {row["wind"] for row in rows}) == (expected["sea"], {"storm"})
    assert json.loads((tmp_path / "stormy.csv.peon.json").read_bytes())["condition"] == ["wind=storm"]

    with editor.status_changing("^compiled$"):
        editor.choose("forgetAssumptions")
    nodes = editor.save()
    assert not [name for node in nodes.values() for name in attributes(node) if "assum" in name]
    assert percent(nodes["ID_rough"]) == 50


def test_undo_takes_back_an_impossible_assumption(freeplane, tmp_path):
    editor = freeplane
    editor.wait_for_status("^compiled", after=editor.open(write_model(tmp_path / "calm.mm", arrow=ARROW)))
    assume(editor, "ID_calm")
    assume(editor, "ID_rough", "assumptions not used")
    with editor.status_changing("edited"):
        editor.keys("ctrl+z")
    nodes = editor.save("with assumptions")
    assert attributes(nodes["ID_rough"]) == {"PEON probability": "50.0 %", "PEON if assumed": "0 %"}


def test_show_in_map_marks_one_case_until_it_is_emptied(editor):
    with editor.status_changing("^compiled"):
        editor.fill("showInMap", "3", by=editor.choose)
    nodes = editor.save()
    case = peon.load(editor.path).sample(1, seed=0, start=3).columns()
    assert {node.get("TEXT") for node in nodes.values() if "button_ok" in icons(node)} == {*case["wind"], *case["sea"]}
    with editor.status_changing("^compiled"):
        editor.fill("showInMap", "")
    assert not any("button_ok" in icons(node) for node in editor.save().values())


def test_a_huge_export_lets_the_user_work_on_and_can_be_cancelled(editor, tmp_path):
    start_export(editor, 10**11, 1, tmp_path / "huge.jsonl")
    editor.find_window("Progress")
    editor.focus_map()
    editor.set("setDistribution", "ID_wind", "1, 1")
    assert percent(editor.save()["ID_calm"]) == 50
    with editor.dialog(title="Progress"):
        editor.keys("Escape")
    wait_until(lambda: not list(tmp_path.glob(".peon-*")), "the draft to go")
    assert not list(tmp_path.glob("huge*"))


def test_an_export_replaces_a_file_only_if_the_user_chooses_that(editor, tmp_path):
    path = tmp_path / "cases.csv"
    path.write_bytes(b"my results")
    start_export(editor, 5, 1, path)
    with editor.dialog(title="Export cases"):
        editor.wait_for_focus("JButton")
        editor.keys("Return")
    # The default answer keeps the file, and leads back to the file chooser.
    with editor.dialog(title="Export cases"):
        assert path.read_bytes() == b"my results"
        editor.name_file(path)
    with editor.dialog(title="Export cases"):
        editor.wait_for_focus("JButton")
        editor.keys("shift+Tab", "space")
    with editor.dialog(title="^PEON$"):
        editor.keys("Return")
    with path.open(newline="") as file:
        assert len(list(csv.DictReader(file))) == 5
