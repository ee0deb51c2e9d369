"""The dialogs that know the model, the shortcuts, and a test on a bench."""

import csv

import pytest

import peon
from tests.freeplane.driver import DEFAULT_KEYS
from tests.freeplane.maps import attributes, shares, swap_winds, write_model

pytestmark = pytest.mark.xdist_group("freeplane")


def undo(editor):
    with editor.status_changing("edited"):
        editor.keys("ctrl+z")
    return editor.save()


def test_the_grid_keeps_a_refused_share_and_writes_shares_that_survive_reordering(editor):
    editor.select("ID_calm")
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.menu("setDistribution")):
        assert "105 %" in editor.form("refuses", lambda: editor.type("30\n"))
        editor.look("distribution")
        editor.type("\tthe rest\n")
    assert attributes(editor.save()["ID_wind"])["Marginal Distribution"] == "calm 30%, storm rest"
    swap_winds(editor)
    assert shares(editor.save()) == (30, 70)


def test_a_dependency_from_lists_between_folded_nodes(freeplane, tmp_path):
    editor, path = freeplane, write_model(tmp_path / "folded.mm")
    path.write_text(path.read_text().replace('POSITION="right"', 'POSITION="right" FOLDED="true"'))
    editor.wait_for_status("^compiled", after=editor.open(path))
    editor.select("ID_wind")
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.menu("setDependency")):
        # Storms are three quarters of all cases, and only half of all cases are rough.
        assert "66.6" in editor.form("refuses", lambda: editor.type("\ts\t70\tr\n"))
        editor.look("dependency-refused")
        editor.keys("shift+Tab")
        editor.wait_for_focus("TextField")
        editor.form("shows", lambda: editor.type("60"))
        editor.look("dependency")
        editor.keys("Return")
    assert editor.save()["ID_wind"].find("arrowlink").get("MIDDLE_LABEL") == "{storm} => {rough}, 60%"
    assert undo(editor)["ID_wind"].find("arrowlink") is None


def test_from_a_requirement_to_a_verdict_on_a_bench(editor, tmp_path):
    editor.select("ID_sea")
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.menu("setCount")):
        editor.form("shows", lambda: editor.type("1-2"))
        editor.look("count")
        editor.keys("Return")
    assert attributes(editor.save()["ID_sea"])["COUNT"] == "1-2"
    before = len(undo(editor))
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.menu("addRequirement")):
        editor.form("shows", lambda: editor.type("1/3\t1/5\t\t\twind=storm"))
        editor.look("requirement")
        editor.keys("Return")
    editor.save()
    [stated] = peon.load(editor.path).requirements
    assert (stated.name, stated.limit, stated.given) == ("1/3", 0.2, ("wind=storm",))
    assert len(undo(editor)) == before
    with editor.status_changing("edited"):
        editor.keys("ctrl+y")
    editor.save()

    editor.select(stated.node)
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.menu("addRequirement"), "^Change req"):
        editor.keys("ctrl+a")
        editor.form("shows", lambda: editor.type("Storms\t10%"))
        editor.look("changed requirement")
        editor.keys("Return")
    editor.save()
    [changed] = peon.load(editor.path).requirements
    assert (changed.node, changed.name, changed.limit, changed.given) == (stated.node, "Storms", 0.1, stated.given)

    with editor.dialog(lambda: editor.choose("plan"), "^Plan$"):
        seen = len(editor.output())
        editor.type("\t30%\n")
    with editor.dialog(title="^Plan$"):
        editor.look("plan")
        assert "not below" in editor.form_said("refuses", seen)[0]
        editor.keys("Tab", "End", "BackSpace", "BackSpace", "percent", "Return")
    with editor.dialog(title="^PEON: Plan$"):
        editor.keys("Escape")
    planned = peon.plan(model=peon.load(editor.path), expected=0.03).findings[stated.node]
    editor.on_disk(lambda nodes: attributes(nodes[stated.node]).get("PEON finding") == planned, "the plan")

    file = tmp_path / "next.csv"
    with editor.dialog(lambda: editor.choose("exportNext")):
        editor.look("next")
        editor.type("track\t64\n")
    with editor.dialog(title="^Export next cases$"):
        editor.name_file(file)
    with editor.dialog(title="^PEON: Export next cases$"):
        editor.look("exported")
        editor.keys("Escape")
    head, *rows = csv.reader(file.read_text().splitlines())
    file.write_text("\n".join(",".join(row) for row in [head, *([*row[:-1], "true"] for row in rows)]))
    editor.choose("importResults")
    with editor.dialog(title="choose the file"):
        editor.name_file(file)
    with editor.dialog(title="^PEON: Import results$"):
        editor.keys("Escape")
    result = peon.verdict(editor.path)
    assert (result.name, result.cases, result.verdict) == ("track", 64, "pass")

    editor.choose("evaluate")
    with editor.dialog(title="choose the results"):
        editor.name_file(file)
    with editor.dialog(title="^Evaluate$"):
        editor.type("\t" * 5)
        editor.enter("0")
    with editor.dialog(title="^Evaluate$"):
        editor.look("evaluate")
        editor.type("\t" * 5)
        editor.enter(".99")
    with editor.dialog(title="^PEON: Evaluate$"):
        editor.keys("Escape")
    judged = peon.evaluate(peon.load(editor.path), file, confidence=0.99).findings[stated.node]
    editor.on_disk(lambda nodes: attributes(nodes[stated.node]).get("PEON finding") == judged, "the evaluation")


def test_every_shortcut_is_free_and_none_replaces_the_users_own(editor):
    assert set(editor.form_said("has the shortcut", 0)) == DEFAULT_KEYS.keys() - {"compile", "nextProblem"}
    assert "setDistribution" not in (editor.version_dir / "accelerator.properties").read_text()
