import itertools
import random
import re
from pathlib import Path

import pytest

from peon import write_annotated
from peon.annotation.lanes import Span, assign_lanes
from peon.annotation.layout import tidy
from peon.annotation.looks import NODES
from peon.annotation.tidied_map import tidied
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
    return [(node.id, node.text, node.kind, node.attributes) for node in mindmap.root.walk()], mindmap.connectors


def edges(mindmap, looks):
    """Where Freeplane puts the inner and the outer side of each node."""
    inner = {mindmap.root.id: 0}
    for node in mindmap.root.walk():
        for child in node.children:
            inner[child.id] = inner[node.id] + looks[node.id]["min_width"] + looks[child.id]["hgap"]
    return inner, {node: x + looks[node]["min_width"] for node, x in inner.items()}


def test_arrows_of_a_large_model_run_between_branches_and_classifications():
    mindmap = large_model()
    reply = tidy(mindmap)
    looks = reply["nodes"]
    inner, outer = edges(mindmap, looks)
    (column,) = {inner[node.id] for node in mindmap.root.walk() if node.id[0] == "c" and node.children}
    branches = max(x for node, x in outer.items() if node[0] != "c")
    assert looks["g6"]["left"] is False
    for arrow, look in zip(mindmap.connectors, reply["connectors"], strict=True):
        start, end = (
            (inner if node[0] == "c" else outer)[node] + look[key][0]
            for node, key in ((arrow.source, "start_inclination"), (arrow.target, "end_inclination"))
        )
        half_label = 2.4 * len(arrow.label)
        assert abs(start - end) <= 1
        assert branches + half_label < start < column - half_label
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
    inner, outer = edges(mindmap, looks)
    assert looks[ids["place"]]["background"] != looks[ids["track"]]["background"]
    assert inner[ids["tree"]] == inner[ids["kind"]] > outer[ids["part"]]
    lane = outer[ids["signals"]] + reply["connectors"][1]["start_inclination"][0]
    assert outer[ids["part"]] < lane < (outer[ids["part"]] + inner[ids["kind"]]) / 2


def test_results_find_room_in_the_railway(tmp_path):
    write_annotated(EXAMPLES / "railway.mm", tmp_path / "results.mm")
    assert tidy(read_map(tmp_path / "results.mm")) == tidy(read_map(EXAMPLES / "railway.mm"))


def test_arrows_that_a_fold_hides_take_no_lane_from_those_that_show():
    def outer_lane(hidden_arrows):
        outline = "a: x, y\ngroup\n  b: x, y\n  c: x, y\nd: x, y\n" + hidden_arrows + "a -> d: linear, noise=0.5"
        text = write_map(models.mindmap(outline)).decode()
        folded = re.sub(r'(TEXT="group"[^>]*FOLDED=)"false"', r'\1"true"', text)
        return [tidy(parse_map(xml))["connectors"][0]["start_inclination"][0] for xml in (text, folded)]

    alone, beside = outer_lane(""), outer_lane("b -> c: -linear, noise=0.5\n")
    assert beside[0] < alone[0]
    assert beside[1] == alone[1]


def test_no_lane_crosses_a_label_and_no_labels_overlap():
    rng = random.Random(2)
    ends = [sorted(rng.sample(range(0, 3000, 150), 2)) for _ in range(30)]
    spans = [Span(top, bottom, (top + bottom) / 2, rng.uniform(40, 200), 12) for top, bottom in ends]
    for (one, x), (other, other_x) in itertools.permutations(zip(spans, assign_lanes(spans), strict=True), 2):
        if one.top <= other.middle <= one.bottom:
            assert abs(x - other_x) > other.width / 2
        if one.middle == other.middle:
            assert abs(x - other_x) > (one.width + other.width) / 2


def test_a_label_lies_beyond_the_arrows_that_end_at_its_height():
    short, long = Span(0, 200, 100, 80, 12), Span(100, 900, 500, 80, 12)
    short_lane, long_lane = assign_lanes([short, long])
    assert short_lane - short.width / 2 > long_lane


def test_a_problem_stays_readable():
    root = Node("r", "r", attributes=[Attribute("PEON error", "“weibul” is no family. Did you mean weibull?")])
    look = tidy(MindMap(root, []))["nodes"]["r"]
    assert 200 < look["value_width"] < look["max_width"] - look["name_width"]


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
    assert tidied(once) == once != path.read_bytes()


@pytest.mark.parametrize("path", [SHARED / "template.mm", *sorted(EXAMPLES.glob("*.mm"))], ids=lambda path: path.stem)
def test_shipped_maps_are_tidy(path):
    assert tidied(path.read_bytes()) == path.read_bytes()
    # With nothing on the left, Freeplane opens a map with the root at the edge, and a laptop shows the classes too.
    assert not any(child.left for child in read_map(path).root.children)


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
