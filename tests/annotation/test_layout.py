import dataclasses
import random
from pathlib import Path

import numpy as np
import pytest

from peon import write_annotated
from peon.annotation.layout import tidy
from peon.annotation.looks import NODES
from peon.annotation.routes import Arrow, routes
from peon.annotation.tidied_map import tidied
from peon.compiled import Model
from peon.mindmap.reader import parse_map, read_map
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.mindmap.writer import write_map
from peon.resources import EXAMPLES, SHARED
from tests import models

TESTS = Path(__file__).parent.parent
MAPS = [*sorted((TESTS / "cases").glob("*.mm")), *sorted((TESTS / "mindmap" / "saved").glob("*.mm"))]


def large_model():
    def classification(name):
        classes = [Node(f"{name}{k}", f"class {k}", attributes=[Attribute("Value", "[0, 1] m")]) for k in range(4)]
        return Node(name, name, children=classes)

    def group(g):
        entities = [
            Node(f"e{g}{e}", "e" * 9 * (e + 1), children=[classification(f"c{g}{e}{c}") for c in "ab"]) for e in (0, 1)
        ]
        return Node(f"g{g}", f"group {g}", children=[classification(f"c{g}"), *entities], left=g > 5)

    root = Node("root", "root", children=[group(g) for g in range(7)])
    names = [node.id for node in root.walk() if node.text == node.id and node is not root]
    rng = random.Random(1)
    ends = [(*rng.sample(names, 2), "linear, noise=0.5") for _ in range(13)]
    ends += [("e00", "e61", "PROPERTIES"), ("g1", "c6", "PROPERTIES")]
    return MindMap(root, [Connector(*arrow, position=position) for position, arrow in enumerate(ends)])


def meaning(mindmap):
    arrows = [dataclasses.replace(arrow, label=arrow.label.replace("\n", " ")) for arrow in mindmap.connectors]
    return [(node.id, node.text, node.kind, node.attributes) for node in mindmap.root.walk()], arrows


def test_a_large_model_uses_both_sides_and_folds_each_classification():
    mindmap = large_model()
    reply = tidy(mindmap)
    looks = reply["nodes"]
    assert [looks[child.id]["left"] for child in mindmap.root.children] == [True] * 3 + [False] * 4
    folded = {node for node, look in looks.items() if look.get("folded")}
    assert folded == {node.id for node in mindmap.root.walk() if node.id[0] == "c" and node.children}
    assert len({(look["color"], tuple(look["dash"])) for look in reply["connectors"]}) == 2
    assert len({looks[node]["background"] for node in ("root", "g0", "c0", "c00")}) == 4


SCENE = """
    track
      kind: slow, fast
      part | COUNT = [3, 7]
        length: short, long
    scenery
      woods beside the line
        tree
          height: low, high
    signals | SELECTION = XOR(1)
      main
        state: stop, go
      dwarf
        state: stop, go
    place
      side: left, right
    kind -> length: linear, noise=0.5
    signals -> place: PROPERTIES
"""


def test_counts_selections_and_templates():
    mindmap = models.mindmap(SCENE)
    reply = tidy(mindmap)
    looks, ids = reply["nodes"], {node.text: node.id for node in mindmap.root.walk()}
    assert looks[ids["place"]]["background"] != looks[ids["track"]]["background"]
    assert "folded" not in looks[ids["signals"]] | looks[ids["part"]]


def test_results_find_room_in_the_railway(tmp_path):
    write_annotated(EXAMPLES / "railway.mm", tmp_path / "results.mm")
    assert tidy(read_map(tmp_path / "results.mm")) == tidy(read_map(EXAMPLES / "railway.mm"))


def test_an_arrow_passes_a_node_in_its_way_and_its_label_lies_in_the_open():
    start, between, end = (-300, 0, 60, 30), (0, 0, 60, 30), (300, 0, 60, 30)
    [handles] = routes([Arrow(start, end, (40, 10))], [start, between, end], (0, 0, 500, 230))
    (a, b), (d, c) = (
        (
            border := np.array(node[:2]) + np.array(handle) / max(abs(handle[0]) / 60, abs(handle[1]) / 30),
            border + handle,
        )
        for node, handle in zip((start, end), handles, strict=True)
    )
    t = np.linspace(0, 1, 1001)[:, None]
    curve = (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t**2 * (1 - t) * c + t**3 * d
    walked = np.linalg.norm(np.diff(curve, axis=0), axis=1).cumsum()
    assert not (abs(curve) < (60, 30)).all(axis=1).any()
    assert (abs(curve[np.searchsorted(walked, walked[-1] / 2)]) > (100, 40)).any()


@pytest.mark.parametrize("end", [(300, 0, 80, 26), (300, 150, 80, 32), (-300, 140, 80, 26)])
def test_an_arrow_ends_beside_the_name_of_a_node_and_at_none_of_its_bars(end):
    start = (-300, 0, 80, 26)
    [handles] = routes([Arrow(start, end, (30, 10))], [start, end], (0, 0, 500, 230))
    for (_, _, width, height), (x, y) in zip((start, end), handles, strict=True):
        assert y / max(abs(x) / width, abs(y) / height) < 16 - height


@pytest.mark.parametrize(
    "label",
    [
        "{light rain} => {dark coat}, 60%",
        "{light rain} => not {dark coat}, noise=0.5",
        "-linear, correlation=-0.25",
        "{light rain} => {dark coat}, 60%; {dry} => {dark coat}, 40%",
    ],
)
def test_a_long_label_gets_a_line_break_and_means_the_same(label):
    before = write_map(models.mindmap(f"sky: light rain, dry\ncoat: dark coat, bright\nsky -> coat: {label}"))
    after = parse_map(tidied(before))
    assert after.connectors[0].label.replace("\n", " ") == label != after.connectors[0].label
    assert Model(after).digest == Model(parse_map(before)).check().digest


def test_classes_stay_in_view_where_no_bars_can_stand_for_them():
    markdown = '<richcontent TYPE="DETAILS" CONTENT-TYPE="plain/markdown"><text>mine</text></richcontent>'
    xml = '<map><node ID="r"><node ID="a">{}<attribute NAME="Source"/><node TEXT="x"/></node></node></map>'
    usual, special = (tidy(parse_map(xml.format(details))) for details in ("", markdown))
    assert usual["nodes"]["a"]["folded"] and "folded" not in special["nodes"]["a"]
    assert usual["attributes"] == ["Source", "Value", "Weight"]
    assert "PEON probability" in special["attributes"]


def test_arrow_is_named_as_it_was_drawn():
    links = '<arrowlink DESTINATION="r"/><arrowlink DESTINATION="r" STARTARROW="DEFAULT" ENDARROW="NONE"/>'
    reply = tidy(parse_map(f'<map><node ID="r"><node ID="a">{links}</node></node></map>'))
    assert [(look["node"], look["destination"], look["index"]) for look in reply["connectors"]] == [
        ("a", "r", 0),
        ("a", "r", 1),
    ]


@pytest.mark.parametrize("path", MAPS, ids=lambda path: path.stem)
def test_tidy_changes_only_looks_and_only_once(path):
    once = tidied(path.read_bytes())
    assert meaning(parse_map(once)) == meaning(read_map(path))
    assert Model(parse_map(once)).digest == Model(read_map(path)).digest
    assert tidied(once) == once != path.read_bytes()


@pytest.mark.parametrize("path", [SHARED / "template.mm", *sorted(EXAMPLES.glob("*.mm"))], ids=lambda path: path.stem)
def test_shipped_maps_are_tidy(path):
    assert tidied(path.read_bytes()) == path.read_bytes()


def luminance(code):
    """Return the relative luminance of a colour, as WCAG 2 defines it."""
    channels = [int(code[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    linear = [value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("role", NODES)
def test_a_node_is_readable_whether_selected_or_not(role):
    selected_in_current_freeplane = "#afd3f7"
    for background in (NODES[role]["background"], selected_in_current_freeplane):
        assert (luminance(background) + 0.05) / (luminance(NODES[role]["color"]) + 0.05) >= 4.5
