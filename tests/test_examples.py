"""The shipped examples."""

import math

import numpy as np
import pytest

import peon
from peon.resources import EXAMPLES


@pytest.fixture(scope="module")
def railway():
    return peon.load(EXAMPLES / "railway.mm")


@pytest.fixture(scope="module")
def pets():
    return peon.load(EXAMPLES / "pets.mm")


@pytest.fixture(scope="module")
def scenes(railway):
    return list(railway.sample(1000, seed=0).records())


def shares(model, *variables, given=()):
    return np.array(model.query(*variables, given=given).probabilities)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.mm")), ids=lambda path: path.stem)
def test_compiles_without_a_diagnostic(path):
    assert list(peon.compile_map(path).diagnostics) == []


@pytest.mark.parametrize(
    ("variable", "expected"),
    [
        ("category", [0.1, 0.3, 0.4, 0.2]),
        ("track_part:count", [1 / 5] * 5),
        ("orientation", [1 / 2] * 2),
        ("signals", [3 / 4] * 4),
        ("dwarf_signal/localization/position", [1 / 4] * 4),
        ("car/dynamics/phase/speed", [1 / 3] * 3),
        ("season", [1 / 4] * 4),
    ],
)
def test_the_papers_railway_figures(railway, variable, expected):
    assert shares(railway, variable) == pytest.approx(expected, abs=1e-9)


def test_the_railway_has_the_weather_of_the_weather_example(railway):
    weather = peon.load(EXAMPLES / "weather.mm")
    assert shares(railway, *weather.variables) == pytest.approx(shares(weather, *weather.variables), abs=1e-12)
    assert shares(railway, "rainfall", given="temperature=warm,hot")[-1] == 0


@pytest.mark.parametrize("variable", ["length", "curvature", "line_speed"])
def test_faster_lines_have_higher_classes(railway, variable):
    joint = shares(railway, "category", variable)
    urban, regional, freight, highspeed = joint @ np.arange(4) / joint.sum(axis=1)
    assert urban < min(regional, freight) <= max(regional, freight) < highspeed


def test_tracks_and_streets_could_be_built(scenes):
    for scene in scenes:
        track = scene["track"]
        assert 3 <= len(track["track_part"]) <= 7
        assert all(part["length:value"] / part["curvature:value"] < math.radians(60) for part in track["track_part"])
        assert (track["line_speed:value"] > 160) == (track["category"] == "highspeed")
        if track["category"] == "highspeed":
            assert min(part["curvature:value"] for part in track["track_part"]) >= 3500
            assert {street["kind"] for street in scene["street"]} == {"bridge"}
        for street in scene["street"]:
            assert 0 < street["crossing:value"] < 100
            assert 45 <= street["angle:value"] <= 135
            assert 0 < sum(part["stretch:value"] / part["bend:value"] for part in street["street_part"]) < math.pi
    assert {scene["track"]["category"] for scene in scenes} == {"urban", "regional", "freightline", "highspeed"}


def test_a_scene_says_where_things_are_and_how_they_move(scenes):
    for scene in scenes:
        signals = [scene["signals"][name] for name in scene["signals"][":chosen"]]
        assert len({signal["shape:value"] for signal in signals}) == 3
        assert {signal["state:value"] for signal in signals} <= {"red", "yellow", "green", "white"}
        places = [thing["localization"] for thing in (*signals, *scene["points_of_interest"].values())]
        assert len({place["position:value"] for place in places}) == 5
        assert all(0 <= place["position:value"] <= 100 and place["offset:value"] >= 2.5 for place in places)
        cars = scene["actors"]["car"]
        assert len(cars) == 2 <= len(scene["street"])
        assert all(car["speed_limit:value"] in (50, 80) for car in cars)
        for actor in (scene["actors"]["ego_train"], *cars):
            assert actor["appearance"]["colour"] in ("white", "black", "red", "blue")
            assert 0 < max(phase["speed:value"] for phase in actor["dynamics"]["phase"]) <= 100


def test_the_railways_persons_are_as_their_notes_say(railway):
    assert shares(railway, "person:count") == pytest.approx([0.8, 0.15, 0.05])
    assert shares(railway, "person:count", given="category=urban")[0] == pytest.approx(0.6)
    assert shares(railway, "age") == pytest.approx([0.15, 0.85])
    assert shares(railway, "posture", given="age=child")[1] == pytest.approx(0.3)


def test_the_shuttle_is_as_its_notes_say():
    shuttle = peon.load(EXAMPLES / "shuttle.mm")
    assert shares(shuttle, "weather") == pytest.approx([0.775, 0.17, 0.035, 0.02])
    assert shares(shuttle, "light", given="weather=fog")[1] == pytest.approx(0.6)
    assert shares(shuttle, "pedestrian:count", given="light=night")[:2].sum() == pytest.approx(0.85)
    children = [shares(shuttle, "age group", given=given)[0] for given in ((), "road type=school zone", "light=night")]
    assert children == pytest.approx([0.12, 0.4, 0.03])


def test_the_papers_dogs_and_cats(pets):
    assert shares(pets, "animal", "recognised") == pytest.approx(np.array([[255, 45], [380, 20]]) / 700)
