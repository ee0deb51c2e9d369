"""Tracks and streets, measured from their points alone and compared with the sampled numbers."""

import math
from importlib.metadata import distribution

import numpy as np
import pytest
from lxml import etree
from scipy.integrate import quad
from scipy.special import fresnel

import peon
from peon.simulation.case import cases_of
from peon.simulation.railway.routes import Segment, journey
from peon.simulation.railway.scene import read_scene
from tests.models import model
from tests.tools import TOP


@pytest.fixture(scope="module")
def railway():
    return peon.load(TOP / "shared/examples/railway.mm")


@pytest.fixture(scope="module")
def scenes(railway):
    sample = railway.sample(25, seed=1)
    return list(zip(sample.records(), (read_scene(case) for _, case in cases_of(railway, sample)), strict=True))


def points(route, places):
    return np.array([complex(*route.at(along)[:2]) for along in places])


@pytest.mark.parametrize("along", [0.0, 3.0, 120.0, 400.0])
def test_a_clothoid_agrees_with_the_fresnel_integrals(along):
    scale = math.sqrt(math.pi * 400 / 0.1)
    sine, cosine = fresnel(along / scale)
    expected = (1 + scale * cosine, 2 + scale * sine, 0.1 / 400 * along**2 / 2)
    assert Segment(0, 400, (1, 2, 0), (0, 0.1)).at(along) == pytest.approx(expected, abs=1e-10)


def test_position_heading_and_curvature_are_continuous(scenes):
    for record, scene in scenes:
        parts = record["track"]["track_part"]
        lengths = np.array([part["length:value"] for part in parts])
        bends = np.array([(1 if part["orientation"] == "left" else -1) / part["curvature:value"] for part in parts])
        places, step = np.linspace(0, lengths.sum(), int(lengths.sum()), retstep=True)
        chords = np.diff(points(scene.track, places))
        curvature = np.angle(chords[1:] / chords[:-1]) / step
        assert np.abs(chords) == pytest.approx(step, rel=1e-5)
        assert np.abs(curvature).max() < 1.001 * np.abs(bends).max()
        assert np.abs(np.diff(curvature)).max() < np.abs(np.diff(bends)).max() / 20
        assert np.interp(lengths.cumsum() - lengths / 2, places[1:-1], curvature) == pytest.approx(bends, rel=1e-4)
        assert scene.track.at(scene.track.length)[2] == pytest.approx(lengths @ bends)
        assert not scene.notes


def test_streets_cross_where_the_case_says(scenes):
    for record, scene in scenes:
        for said, street in zip(record["street"], scene.streets.values(), strict=True):
            along = said["crossing:value"] / 100 * sum(part["length:value"] for part in record["track"]["track_part"])
            middle = sum(part["stretch:value"] for part in said["street_part"]) / 2
            rail, road = points(scene.track, [along, along + 1e-3]), points(street.route, [middle, middle + 1e-3])
            assert abs(rail[0] - road[0]) < 1e-6
            assert np.angle(np.diff(road) / np.diff(rail), deg=True)[0] == pytest.approx(said["angle:value"], abs=0.01)


def test_speeds_are_shares_of_the_limit(scenes):
    for record, scene in scenes:
        for at, (said, car) in enumerate(zip(record["actors"]["car"], scene.cars, strict=True)):
            speeds = [phase["speed:value"] * said["speed_limit:value"] / 360 for phase in said["dynamics"]["phase"]]
            assert car.speeds == pytest.approx(speeds) and car.route is scene.streets[at].route
        run = journey(scene.track.length, scene.train.speeds, scene.duration, 120)
        assert run[-1] == pytest.approx((scene.duration, scene.track.length))


def test_a_journey_waits_and_begins_again():
    assert journey(100, [10, 0, 20], 15, 1) == [(0, 0), (5, 50), (10, 50), (12.5, 100), (12.5, 0), (15, 50)]


def test_opendrive_is_valid_and_is_the_drawn_track(railway, scenes, tmp_path):
    peon.export(railway, tmp_path / "t.xodr", seed=1, start=2)
    tree = etree.parse(tmp_path / "t.xodr")
    schema = distribution("scenariogeneration").locate_file("schemas/opendrive_17_core.xsd")
    etree.XMLSchema(file=str(schema)).assertValid(tree)
    end, heading, along = 0j, 0, 0
    for piece in tree.iter("geometry"):
        s, x, y, hdg, length = (float(piece.get(name)) for name in ("s", "x", "y", "hdg", "length"))
        assert (s, complex(x, y), hdg) == pytest.approx((along, end, heading), abs=1e-6)
        first, last = (float(piece[0].get(name, piece[0].get("curvature"))) for name in ("curvStart", "curvEnd"))
        turn = np.polynomial.Polynomial([hdg, first, (last - first) / length / 2])
        end += quad(lambda u, turn=turn: np.exp(1j * turn(u)), 0, length, complex_func=True)[0]
        heading, along = turn(length), s + length
    assert math.dist((end.real, end.imag), scenes[2][1].track.at(along)[:2]) < 1e-6
    assert along == pytest.approx(scenes[2][1].track.length) and railway.digest in tree.find("*/userData").get("value")


def test_opendrive_needs_one_track(railway, tmp_path):
    with pytest.raises(peon.InputError, match="no track/track_part"):
        peon.export(model("a: x, y"), tmp_path / "t.xodr")
    with pytest.raises(peon.InputError, match="one case"):
        peon.export(railway, tmp_path / "t.xodr", n=2)
    assert not list(tmp_path.iterdir())
