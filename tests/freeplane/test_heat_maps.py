"""A large model's heat maps come when their nodes are looked at, and never outlive their numbers."""

import pytest

from tests.freeplane.maps import note, percent, swap_winds, write_model
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")


def write_large_model(path):
    """The small model, and folded away ten tables of 40 rows and 12 columns, which are too much to keep."""

    def classification(name, size, more=""):
        classes = "".join(f'<node ID="ID_{name}_{at}" TEXT="c{at}"/>' for at in range(size))
        return f'<node ID="ID_{name}" TEXT="{name}" FOLDED="true">{more}{classes}</node>'

    arrows = "".join(f'<arrowlink DESTINATION="ID_t{at}" MIDDLE_LABEL="linear"/>' for at in range(10))
    tables = classification("source", 40, arrows) + "".join(classification(f"t{at}", 12) for at in range(10))
    text = write_model(path, arrow='<arrowlink DESTINATION="ID_sea" MIDDLE_LABEL="linear"/>').read_text("utf-8")
    rest = f'<node ID="ID_rest" TEXT="rest" POSITION="left" FOLDED="true">{tables}</node>'
    path.write_text(text.replace("</node>\n</map>", f"{rest}</node>\n</map>"), "utf-8")
    return path


def looked_at(editor, node, look):
    """Do `look`, and wait until the node's heat map is written."""
    seen = len(editor.output())
    look()
    wait_until(lambda: f"PEON shows the heat map of {node}\n" in editor.output()[seen:], "the heat map")
    editor.catch_up()


def test_a_heat_map_comes_when_its_node_is_selected_and_goes_with_its_numbers(freeplane, tmp_path):
    editor = freeplane
    editor.wait_for_status("^compiled", after=editor.open(write_large_model(tmp_path / "large.mm")))
    editor.menu("compile")
    nodes = editor.on_disk(lambda nodes: percent(nodes["ID_calm"]), "the results")
    assert "select it or point at it" in note(nodes["ID_root"])
    assert b"Each row adds up" not in editor.path.read_bytes()

    editor.catch_up()
    saved = editor.path.read_bytes()
    looked_at(editor, "ID_sea", lambda: editor.select("ID_sea"))
    assert (editor.path.read_bytes(), "*" in editor.title()) == (saved, False)

    # The user's own save stores what is on the screen. A calm, of 25 %, lies wholly within the flat half of the sea.
    swap_winds(editor)
    with editor.status_changing("^compiled"), editor.daemon_paused():
        assert "calm 100 % 0 % 25" in note(editor.save("compiling")["ID_sea"])
    assert "calm" not in note(editor.on_disk()["ID_sea"])

    looked_at(editor, "ID_sea", lambda: editor.select("ID_sea"))
    swap_winds(editor)
    with editor.status_changing("^compiled"), editor.daemon_paused():
        assert "storm 100 % 0 % 25" in note(editor.save("compiling")["ID_sea"])


def test_a_heat_map_comes_when_its_node_is_pointed_at(freeplane, tmp_path):
    editor, path = freeplane, write_large_model(tmp_path / "large.mm")
    # Wherever the root is in the window, this node is so tall and wide that it lies under the pointer.
    label = '<node ID="ID_sea" TEXT="sea" POSITION="right" MIN_WIDTH="500 px"><font SIZE="400"/>'
    path.write_text(path.read_text("utf-8").replace('<node ID="ID_sea" TEXT="sea" POSITION="right">', label), "utf-8")
    editor.wait_for_status("^compiled", after=editor.open(path))
    width, height = editor.size
    looked_at(editor, "ID_sea", lambda: editor.xdotool("mousemove", width * 3 // 4, height * 5 // 9))
    editor.focus_map()
