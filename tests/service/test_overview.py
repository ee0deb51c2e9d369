"""The drawing of the Overview, and its answers to clicks."""

import itertools

import pytest

import peon
from peon.mindmap.writer import write_map
from peon.resources import EXAMPLES
from peon.service import overview
from peon.service.models import Models
from tests.benchmarks.networks import outline
from tests.models import mindmap

# The calm quarter is flat, and so is a third of the storms.
SEA = """
    wind | Marginal Distribution = [1, 3]
      calm
      storm{}
    sea: flat, rough
    wind -> sea: linear
"""
ASSUMED = " | PEON assume = yes"


@pytest.fixture(scope="module")
def handlers():
    return overview.handlers(Models())


@pytest.fixture
def draw(handlers):
    def drawn(text, **more):
        xml = (EXAMPLES / text).read_bytes() if text.endswith(".mm") else write_map(mindmap(text))
        return handlers["overview"].answer({"xml": xml.decode(), **more})

    return drawn


@pytest.fixture
def suppose(handlers):
    return lambda drawing, *pairs: handlers["suppose"].answer({"key": drawing["key"], "assumed": list(pairs)})["view"]


def shares(drawing, view):
    return {box["path"]: view["bars"].get(box["path"], box)["shares"] for box in drawing["boxes"]}


def test_a_click_moves_the_bars_both_ways(draw, suppose):
    drawing = draw(SEA.format(""))
    assert shares(drawing, drawing["view"]) == {"wind": [0.25, 0.75], "sea": [0.5, 0.5]}
    view = suppose(drawing, ["wind", "storm"])
    assert shares(drawing, view) == {"wind": [0, 1], "sea": [0.3333, 0.6667]}
    assert view["words"].startswith("Assumed: wind = storm. That holds in 75.0")
    assert shares(drawing, suppose(drawing, ["sea", "flat"]))["wind"] == [0.5, 0.5]
    assert shares(drawing, suppose(drawing, ["sea", "flat"], ["sea", "rough"]))["wind"] == [0.25, 0.75]


def test_an_impossible_assumption_gives_no_numbers(draw, suppose):
    view = suppose(draw(SEA.format("")), ["wind", "calm"], ["sea", "rough"])
    assert view["problem"].startswith("Impossible: no case has wind = calm; sea = rough.")
    assert (view["words"], view["bars"], len(view["assumed"])) == ("", {}, 2)


@pytest.mark.parametrize(
    ("name", "pairs", "given"),
    [
        (
            "shuttle.mm",
            [["scene/light", "night"], ["pedestrian/age group", "child"]],
            ["light=night", "age group=child"],
        ),
        ("railway.mm", [["signals", "main_signal"], ["person:count", "2"]], ["signals=main_signal", "person:count=2"]),
    ],
)
def test_the_bars_are_those_of_a_query(draw, suppose, name, pairs, given):
    drawing, model = draw(name), peon.load(EXAMPLES / name)
    view = suppose(drawing, *pairs)
    assert bool(view["meaning"]) == (name == "shuttle.mm")
    for path, found in shares(drawing, view).items():
        if path == "signals":
            assert found[0] == 1
        else:
            assert found == pytest.approx(model.query(path, given=given).probabilities, abs=1e-4), path


def test_what_cannot_occur_has_no_bars(draw, suppose):
    assert suppose(draw("shuttle.mm"), ["pedestrian:count", "0"])["bars"]["pedestrian/motion"]["texts"] == []


def test_clicks_hold_until_the_maps_own_assumptions_change(draw):
    storm, flat = [["wind", "storm"]], [["sea", "flat"]]
    assert draw(SEA.format(ASSUMED))["view"]["assumed"] == storm
    assert draw(SEA.format(ASSUMED), stated=storm, assumed=[*flat, ["sea", "gone"]])["view"]["assumed"] == flat
    assert draw(SEA.format(ASSUMED), stated=[], assumed=flat)["view"]["assumed"] == storm


def test_an_unusable_assumption_of_the_map_is_named(draw):
    view = draw(SEA.format(" | PEON assume = sea=flat"))["view"]
    assert (view["assumed"], view["problem"][:39]) == ([], "The map's own assumptions are not used.")


def test_bad_requests(draw, suppose):
    assert suppose({"key": "forgotten"}) is None
    with pytest.raises(peon.InputError, match="pairs"):
        suppose(draw(SEA.format("")), ["wind", 1])
    with pytest.raises(peon.ModelError):
        draw("wind: calm, calm")


def test_a_last_bar_sums_up_too_many_classes(draw):
    [box] = draw("many: " + ", ".join(f"c{at}" for at in range(40)))["boxes"]
    assert (len(box["classes"]), box["more"], box["shares"][-1]) == (15, 25, 25 / 40)


@pytest.mark.parametrize(
    ("text", "routed"),
    [("shuttle.mm", True), ("railway.mm", True), (outline(30), True), (outline(170, 2), False), ("", True)],
    ids=["shuttle", "railway", "deep", "tangled", "empty"],
)
def test_boxes_lie_apart_and_arrows_join_them(draw, text, routed):
    drawing = draw(text)
    frames = {
        box["path"]: (box["x"], box["y"], box["x"] + box["width"], box["y"] + box["height"]) for box in drawing["boxes"]
    }
    for one, other in itertools.combinations(frames.values(), 2):
        assert one[2] < other[0] or other[2] < one[0] or one[3] < other[1] or other[3] < one[1]
    for left, top, right, bottom in frames.values():
        assert 0 <= left < right <= drawing["width"] + 1
        assert 0 <= top < bottom <= drawing["height"] + 1
    for arrow in drawing["arrows"]:
        points = list(zip(arrow["points"][::2], arrow["points"][1::2], strict=True))
        assert bool(points) == routed
        if routed:
            touched = [
                [path for path, (a, b, c, d) in frames.items() if a <= x <= c and b <= y <= d] for x, y in points
            ]
            assert touched == [[arrow["source"]], *[[]] * (len(points) - 2), [arrow["target"]]]
