"""The main loop, with real keys."""

import math
import shutil
from unittest.mock import ANY

import pytest

from peon.resources import EXAMPLES
from tests.freeplane.maps import attributes, icons, note, percent, write_model
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")

DISTRIBUTION = "Marginal Distribution"


def calm_share(scale):
    """The example's calm wind, 0 to 1.5 m/s of 0 to 30, under a Weibull distribution of shape 2."""
    return pytest.approx(100 * math.expm1(-((1.5 / scale) ** 2)) / math.expm1(-((30 / scale) ** 2)), rel=5e-3)


def sample_cases(root):
    return note(root).split("Sample cases.")[1]


def test_edit_break_mend_undo_and_restart_on_the_example(freeplane, tmp_path):
    editor = freeplane
    editor.wait_for_status("^compiled", after=editor.open(shutil.copy(EXAMPLES / "weather.mm", tmp_path)))
    ids = {node.get("TEXT"): name for name, node in editor.on_disk().items()}
    root, wind, calm, winter = (ids[text] for text in ("weather", "wind", "calm", "winter"))

    editor.edit_cell(wind, "weibull(shape=2, scale=3)")
    first = editor.save()
    assert percent(first[calm]) == calm_share(3)
    assert "very rainy" in note(first[wind])

    editor.edit_cell(wind, "weibul(shape=2, scale=3)")
    nodes = editor.save("1 problem")
    assert "weibull" in attributes(nodes[wind])["PEON error"]
    assert icons(nodes[wind]) == ["button_cancel"]
    assert (percent(nodes[calm]), percent(nodes[winter])) == (None, 25)

    editor.edit_cell(wind, "weibull(shape=2, scale=4)")
    nodes = editor.save()
    assert attributes(nodes[wind]) == {DISTRIBUTION: "weibull(shape=2, scale=4)", "PEON change": ANY}
    assert icons(nodes[wind]) == []
    assert percent(nodes[calm]) == calm_share(4)

    with editor.status_changing("edited"):
        editor.keys("ctrl+z")
    assert attributes(editor.save("1 problem")[wind])[DISTRIBUTION] == "weibul(shape=2, scale=3)"
    with editor.status_changing("edited"):
        editor.keys("ctrl+z")
    nodes = editor.save()
    assert attributes(nodes[wind]) == {DISTRIBUTION: "weibull(shape=2, scale=3)", "PEON change": ANY}
    assert sample_cases(nodes[root]) == sample_cases(first[root])

    with editor.daemon_killed():
        editor.keys("ctrl+y", "ctrl+y")
        editor.catch_up()
        editor.press_save()
        nodes = editor.on_disk(lambda nodes: not any(map(percent, nodes.values())), "the old numbers to go")
        assert attributes(nodes[wind]) == {DISTRIBUTION: "weibull(shape=2, scale=4)"}
    assert percent(editor.on_disk()[calm]) == calm_share(4)
    editor.edit_cell(wind, "weibull(shape=2, scale=6)")
    assert percent(editor.save()[calm]) == calm_share(6)


def test_opening_writes_nothing_and_a_save_ends_with_a_clean_current_file(editor, tmp_path):
    editor.idle()
    assert editor.path.read_bytes() == write_model(tmp_path / "untouched.mm").read_bytes()
    assert "*" not in editor.title()

    editor.select("ID_storm")
    # No pause between the edit, which moves the class up, and its save.
    editor.xdotool("key", "--delay", 0, "ctrl+Up", "ctrl+s")
    # Freeplane enables Save a moment after an edit. If it was in time, a further key does nothing.
    editor.catch_up()
    wait_until(lambda: editor.keys("ctrl+s") or list(editor.on_disk())[2] == "ID_storm", "the save")
    editor.on_disk(lambda nodes: percent(nodes["ID_storm"]) == 25, "the new results")
    editor.catch_up()
    editor.wait_for_status("^compiled")
    written, seen = editor.path.stat().st_mtime_ns, len(editor.statuses())
    editor.idle()
    assert editor.path.stat().st_mtime_ns == written
    assert {text for _, text in editor.statuses()[seen:]} == {"compiled"}
    assert "*" not in editor.title()


def test_a_result_that_the_user_has_typed_over_is_mended(editor):
    editor.edit_cell("ID_calm", "99 %")
    assert percent(editor.save()["ID_calm"]) == 25


def test_an_open_note_panel_costs_no_undo_step(editor):
    editor.keys("ctrl+greater")
    try:
        editor.catch_up()
        editor.set("setDistribution", "ID_wind", "[1, 2, 3]", "1 problem")
        editor.save("1 problem")
        editor.edit_cell("ID_wind", "[1, 2, 3, 4]")
        editor.save("1 problem")
        editor.select("ID_root")
        for expected in ("[1, 2, 3]", "[1, 3]"):
            with editor.status_changing("edited"):
                editor.keys("ctrl+z")
            assert attributes(editor.save("compiled|problem")["ID_wind"])[DISTRIBUTION] == expected
    finally:
        editor.keys("ctrl+greater")
        editor.catch_up()


def test_an_answer_that_an_edit_has_overtaken_is_dropped(editor):
    editor.select("ID_storm")
    with editor.status_changing("edited"):
        editor.keys("ctrl+Up")
    with editor.daemon_paused():
        editor.save("compiling")
        editor.rename("ID_calm", "still")
    editor.idle()
    assert editor.on_disk()["ID_calm"].get("TEXT") == "calm"
    with editor.status_changing("^compiled"), editor.daemon_paused():
        nodes = editor.save("compiling")
        assert (nodes["ID_calm"].get("TEXT"), percent(nodes["ID_storm"])) == ("still", 75)
    assert percent(editor.on_disk()["ID_storm"]) == 25


def test_a_map_is_left_alone_until_compile_now_and_clear_results_restores_it(freeplane, tmp_path):
    editor = freeplane
    editor.open(write_model(tmp_path / "shopping.mm", marked=False))
    editor.wait_for_status("not a model")
    editor.rename("ID_calm", "still")
    editor.press_save()
    plain = editor.on_disk(lambda nodes: nodes["ID_calm"].get("TEXT") == "still")
    editor.idle()
    assert b"PEON" not in editor.path.read_bytes()
    editor.path.touch()  # as after a save that was too quick for the add-on to see

    with editor.status_changing("^compiled"):
        editor.choose("compile")
    nodes = editor.on_disk()
    assert attributes(nodes["ID_root"]) == {"PEON model": "yes"}
    assert percent(nodes["ID_storm"]) == 75
    assert note(nodes["ID_root"]).startswith("My own note --- PEON results")

    editor.set("setDistribution", "ID_wind", "[1, 2, 3]", "1 problem")
    assert icons(editor.save("1 problem")["ID_wind"]) == ["button_cancel"] * 2
    editor.set("setDistribution", "ID_wind", "[1, 3]")
    with editor.status_changing("not a model"):
        editor.choose("clearResults")
    editor.press_save()
    nodes = editor.on_disk(lambda nodes: not attributes(nodes["ID_root"]), "the results to go")
    for read in (attributes, icons, note):
        assert [read(node) for node in nodes.values()] == [read(node) for node in plain.values()]
