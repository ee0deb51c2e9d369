"""After an edit, what moved shows as old → new. The figures here follow from the outlines by hand."""

from peon.annotation.annotations import annotate
from peon.mindmap.writer import write_map
from peon.service.handlers import Handlers
from tests.models import compiled, mindmap

SITE = "sky: dry, rain | Marginal Distribution = [{}]\nlight: day, dark | Marginal Distribution = [3, 2]\n{}"
ARROW = "sky -> light: rain => dark, {}%"


def changes(*outlines):
    """The attribute `PEON change` by node label, after each outline was saved in turn."""
    history = None
    for outline in outlines:
        model = compiled(outline)
        shown = annotate(model, history=history)
        history = shown.history
    texts = {node.text: shown.nodes.get(node.id, {}).get("attributes", {}) for node in model.mindmap.root.walk()}
    return {label: rows["PEON change"] for label, rows in texts.items() if "PEON change" in rows}


def test_the_rare_class_leads_the_summary():
    assert changes(SITE.format("9, 1", ""), SITE.format("8, 2", "")) == {
        "model": "sky = rain: 10.0 % → 20.0 %, and 1 more",
        "dry": "90.0 % → 80.0 %",
        "rain": "10.0 % → 20.0 %",
    }


def test_an_arrow_moves_a_cell_and_no_class():
    plain, weak, strong = (SITE.format("9, 1", arrow) for arrow in ("", ARROW.format(50), ARROW.format(70)))
    moved = "dark 50.0 % → 70.0 % when sky = rain"
    assert changes(weak, strong) == {"model": f"light: {moved}", "light": moved}
    assert changes(plain, strong)["light"] == "dark 40.0 % → 70.0 % when sky = rain"
    assert changes(strong, plain)["light"] == "day 30.0 % → 60.0 % when sky = rain"


def test_it_lasts_through_errors_and_saves_that_change_nothing():
    first, broken, second = (SITE.format(shares, "") for shares in ("9, 1", "9, 1, 1", "8, 2"))
    assert changes(first) == changes(first, first) == changes(first, second, broken) == {}
    assert changes(first, broken, second, second) == changes(first, second) != {}


def test_a_new_name_moves_nothing():
    assert changes("a: x, y\nb: u, v", "a: x, z\nc: u, v") == {"model": "no probability moved"}


def test_classes_that_come_and_go():
    assert changes("a: x, y", "a: x, y, z")["z"] == "new, 33.3 %"
    assert changes("a: x, y, z", "a: x, y")["model"] == "a = z: removed, and 2 more"


def test_the_daemon_compares_with_what_the_editor_shows():
    answer = Handlers().table()["compile"].answer

    def save(shares, **more):
        return answer({"map": "a", "xml": write_map(mindmap(SITE.format(shares, ""))).decode(), **more})

    shown = save("9, 1", moves=True)["edition"]
    save("5, 5", moves=True, since=shown)  # an answer that never arrived
    assert save("8, 2", moves=True, since=shown)["nodes"]["ID_3"]["attributes"]["PEON change"] == "10.0 % → 20.0 %"
    assert "PEON change" not in save("8, 2", since=shown)["nodes"]["ID_3"]["attributes"]


def test_a_new_limit_is_named():
    outline = "a: x, y\nrequirements | Kind = requirements\n  All | Max failure = {}"
    assert changes(outline.format("3%"), outline.format("0.5%"))["model"] == "All: limit 3 % → 0.5 %"
