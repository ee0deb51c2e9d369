"""The Overview beside the map."""

import re

import pytest

import peon
from tests.freeplane.maps import swap_winds, write_model
from tests.freeplane.overviews import click, numbers, point, wait_for
from tests.service.tested_maps import blind_in_fog, write_street

pytestmark = pytest.mark.xdist_group("freeplane")

# The calm quarter is flat, and so is a third of the storms.
ARROW = '<arrowlink DESTINATION="ID_sea" MIDDLE_LABEL="linear"/>'


def test_the_overview_answers_clicks_and_follows_saves(freeplane, tmp_path):
    editor = freeplane
    editor.wait_for_status("^compiled", after=editor.open(write_model(tmp_path / "sea.mm", arrow=ARROW)))
    editor.menu("overview")
    seen = wait_for(editor, "^Nothing is assumed")
    assert (numbers(seen, "wind"), numbers(seen, "sea")) == ([25, 75], [50, 50])

    statuses = editor.statuses()
    click(editor, "wind", 0)
    assert numbers(wait_for(editor, r"^Assumed: wind = calm\. That holds in 25\.0"), "sea") == [100, 0]
    click(editor, "sea", 1)
    assert numbers(wait_for(editor, "^Impossible: no case has wind = calm; sea = rough"), "sea") is None
    click(editor, "wind", 0)
    assert numbers(wait_for(editor, "^Assumed: sea = rough"), "wind") == [0, 100]
    assert not [text for _, text in editor.statuses()[len(statuses) :] if "edited" in text]

    click(editor, "sea", 0, times=2)
    wait_for(editor, r"^Assumed: sea = rough\.", lambda seen: seen["selected"] == "ID_flat")

    swap_winds(editor)
    wait_for(editor, "^Out of date: the map was edited")
    editor.save()
    assert numbers(wait_for(editor, "^Assumed: sea = rough"), "wind") == [0, 100]
    click(editor, "sea", 1)
    before = wait_for(editor, "^Nothing is assumed")["bars"]["wind"]["at"]

    point(editor, "wind", 0)
    editor.xdotool("mousedown", 1, "mousemove_relative", 30, 20, "mouseup", 1)
    moved = [[x + 30, y + 20] for x, y in before]
    wait_for(editor, "^Nothing is assumed", lambda seen: seen["bars"]["wind"]["at"] == moved)
    editor.xdotool("click", "--repeat", 3, 4)
    wait_for(editor, "^Nothing", lambda seen: row_height(seen["bars"]["wind"]["at"]) > 1.5 * row_height(before))

    editor.rename("ID_storm", "calm")
    editor.save("problem")
    assert numbers(wait_for(editor, "^No numbers: the model has errors"), "wind") is None


def test_the_requirements_show_their_verdict(freeplane, tmp_path):
    path = write_street(tmp_path / "street.mm")
    peon.run(path, blind_in_fog, name="v1", seed=1)
    freeplane.wait_for_status("^compiled", after=freeplane.open(path))
    freeplane.menu("overview")
    wait_for(freeplane, "^Nothing is assumed", lambda seen: "".join(seen["verdicts"]).startswith("pass"))
    wait_for(freeplane, "^Nothing is assumed", lambda seen: "marks a weak spot" in seen["footer"])
    point(freeplane, "weather", 1)
    wait_for(freeplane, "^Nothing is assumed", lambda seen: "Weak spot: " in seen["footer"])

    # The space bar folds, and a double click on a bar unfolds. Neither is an edit.
    statuses = len(freeplane.statuses())
    freeplane.select("ID_weather")
    freeplane.keys("space")
    freeplane.catch_up()
    click(freeplane, "weather", 1, times=2)
    wait_for(freeplane, "^Nothing", lambda seen: seen["selected"] == "ID_fog" and seen["verdicts"][0][:4] == "pass")
    freeplane.idle()
    assert not [text for _, text in freeplane.statuses()[statuses:] if "edited" in text]
    assert wait_for(freeplane, "^Nothing")["verdicts"][0].startswith("pass")

    freeplane.edit_cell("ID_fog", "60")
    wait_for(freeplane, "^Out of date", lambda seen: not seen["verdicts"][0].startswith("pass"))
    freeplane.save()
    wait_for(freeplane, "^Nothing is assumed", lambda seen: seen["verdicts"][0].startswith("fail"))
    point(freeplane, "weather", 1)
    wait_for(freeplane, "^Nothing is assumed", lambda seen: re.search(r"Last edit: 10\.0.*40\.0", seen["footer"]))


def row_height(places):
    return places[1][1] - places[0][1]
