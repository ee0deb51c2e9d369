"""The live verdict: on the nodes after a save, gone after an edit, and following a run."""

import shutil

import peon
from tests.freeplane.maps import attributes, note
from tests.service.tested_maps import blind_in_fog, write_street


def verdict(nodes, node="ID_all"):
    return attributes(nodes[node]).get("PEON verdict", "")


def details(node):
    return " ".join(" ".join(node.xpath("richcontent[@TYPE='DETAILS']//text()")).split())


def saved_verdict(editor, start):
    return editor.on_disk(lambda nodes: verdict(nodes).startswith(start), f"the verdict {start!r} in the file")


def open_tested(editor, folder, **options):
    path = write_street(folder / "street.mm")
    peon.run(path, blind_in_fog, name="v1", seed=1, **options)
    editor.wait_for_status("^compiled", after=editor.open(path))
    editor.menu("compile")  # PEON saves nothing in a map that was only opened
    return path


def test_more_fog_ends_the_pass(freeplane, tmp_path):
    path = open_tested(freeplane, tmp_path)
    nodes = freeplane.on_disk(lambda nodes: "PEON sensitive" in attributes(nodes["ID_fog"]), "the findings")
    assert verdict(nodes).startswith("pass")
    assert verdict(nodes, "ID_root").startswith("pass: 1 of 1, test “v1”")
    assert peon.verdict(path).requirements[0].conclusion in note(nodes["ID_all"])
    assert "fails more often: fog" in details(nodes["ID_weather"])
    earlier = details(nodes["ID_all"]).rpartition(" to ")[2]

    # With the daemon paused, the file holds just what was on the screen after the edit.
    freeplane.edit_cell("ID_fog", "fog")
    with freeplane.daemon_paused():
        freeplane.idle()
        freeplane.press_save()
        nodes = freeplane.on_disk()
        assert verdict(nodes) == verdict(nodes, "ID_root") == "edited: save to judge"
        assert "pass:" not in (details(nodes["ID_all"]) + note(nodes["ID_all"]) + details(nodes["ID_root"])).lower()
    nodes = freeplane.on_disk(lambda nodes: verdict(nodes, "ID_root").startswith("no verdict"), "the error to count")
    assert not verdict(nodes)

    freeplane.edit_cell("ID_fog", "60")
    freeplane.save()
    nodes = saved_verdict(freeplane, "fail")
    assert peon.verdict(path).verdict == "fail"
    assert earlier.endswith("%")
    assert earlier in note(nodes["ID_all"]).partition("Before your last edit: pass")[2]


def test_an_undo_leaves_no_figure_of_the_edit_beside_the_verdict(freeplane, tmp_path):
    open_tested(freeplane, tmp_path)
    saved_verdict(freeplane, "pass")
    freeplane.edit_cell("ID_all", "12%")
    freeplane.save()
    nodes = saved_verdict(freeplane, "eased pass")
    assert "Last edit" in details(nodes["ID_root"])
    with freeplane.daemon_paused():
        freeplane.keys("ctrl+z")
        freeplane.idle()
        freeplane.press_save()
        nodes = freeplane.on_disk()
    assert verdict(nodes) == "edited: save to judge"
    assert "at most 10% fail" in details(nodes["ID_all"])
    assert "At most 10 %" in note(nodes["ID_all"])
    assert "Last edit" not in details(nodes["ID_root"])
    saved_verdict(freeplane, "pass")


def test_the_verdict_follows_the_record(freeplane, tmp_path):
    path = open_tested(freeplane, tmp_path, max_cases=10)
    saved_verdict(freeplane, "undecided")
    peon.run(path, blind_in_fog, name="v1")
    saved_verdict(freeplane, "pass")
    with freeplane.daemon_killed():
        saved_verdict(freeplane, "no verdict: the daemon is away")
    saved_verdict(freeplane, "pass")
    shutil.rmtree(path.with_suffix(".tests"))
    freeplane.on_disk(lambda nodes: not verdict(nodes) and not verdict(nodes, "ID_root"), "the verdict to go")


def test_save_as_leaves_the_pass_behind(freeplane, tmp_path):
    open_tested(freeplane, tmp_path)
    saved_verdict(freeplane, "pass")
    freeplane.choose_file("ctrl+shift+s", tmp_path / "other.mm")
    nodes = freeplane.on_disk(lambda nodes: not verdict(nodes), "the verdict to go")
    assert "pass" not in details(nodes["ID_all"]) + details(nodes["ID_root"])
