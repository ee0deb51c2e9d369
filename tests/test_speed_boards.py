"""The example in which a neural network reads speed boards: its pictures, its run, and its guide's all-pairs suite."""

import importlib.util
import itertools
import re
import runpy
import shutil

import numpy as np
import pytest
from scipy.stats import binomtest

import peon
from peon.cli.main import main
from peon.resources import EXAMPLES
from tests.tools import TOP, require

MAP = EXAMPLES / "speed_boards.mm"
GUIDE = (TOP / "docs" / "guides" / "speed-boards.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def example():
    require(importlib.util.find_spec("rapidocr"), "RapidOCR", 'pip install ".[ocr]"')
    return runpy.run_path(str(MAP.with_suffix(".py")))


def case(number=0, **changes):
    """A near board on a clear day, but for the changes."""
    values = {"speed": 80, "paint": 0.9, "distance": 40, "light": 10_000, "visibility": 20_000, "shake": 0} | changes
    return {"case": number} | {f"{name}:value": value for name, value in values.items()}


def test_the_digits_are_as_high_as_the_lens_makes_them(example):
    for distance in (30, 60):
        plate = example["picture"](case(distance=distance, paint=1))
        margin = len(plate) // 6
        rows = (plate[margin:-margin, margin:-margin] < 170).any(axis=1).sum()
        assert rows == pytest.approx(0.3 / distance * 12 / 0.00345, abs=1.5)


def test_fog_leaves_a_twentieth_of_the_contrast_at_the_visibility(example):
    clear, foggy = (example["luminance"](case(distance=100, visibility=metres)) for metres in (1e9, 100))
    assert np.ptp(foggy) / np.ptp(clear) == pytest.approx(0.05, rel=1e-3)


def test_a_picture_depends_on_its_case_alone_and_is_noisy_at_night(example):
    def noise(**changes):
        return np.std(example["picture"](case(1, **changes)).astype(float) - example["picture"](case(2, **changes)))

    assert np.array_equal(example["picture"](case(light=1, shake=3)), example["picture"](case(light=1, shake=3)))
    assert noise(light=1, distance=100) > 5 * noise(distance=100) > 0


def test_shake_blurs_only_when_the_exposure_is_long(example):
    def change(light):
        still, shaken = (example["picture"](case(light=light, shake=shake)) for shake in (0, 6))
        return np.abs(still.astype(float) - shaken).max()

    assert change(100) > 3 * change(20_000)


def test_the_network_reads_plain_boards_and_no_hidden_one(example):
    for speed in (40, 60, 80, 100, 120, 160):
        assert example["read"](case(speed=speed)) == {"text": str(speed), "correct": True, "too_fast": False}
    assert not example["read"](case(distance=120, visibility=50))["correct"]


def test_the_guides_command_runs_its_first_cases(example, tmp_path, monkeypatch):
    for file in (MAP, MAP.with_suffix(".py")):
        shutil.copy(file, tmp_path)
    monkeypatch.chdir(tmp_path)
    assert main([*re.search(r"(?m)^peon (run .* --max-cases) 5000$", GUIDE)[1].split(), "12"]) == 1
    result = peon.verdict(MAP.name)
    assert (result.cases, result.errors, result.verdict) == (12, 0, "undecided")


def test_the_guides_suite_has_all_pairs(example):
    script, model = runpy.run_path(str(TOP / "docs" / "guides" / "speed-boards.py")), peon.load(MAP)
    cases = script["possible_cases"](model)
    suite = script["all_pairs"](cases)
    for pair in itertools.combinations(cases.columns, 2):
        assert suite.n_unique(list(pair)) == (model.query(*pair).probabilities > 0).sum()
    assert f"{len(suite)} of the {len(cases):,} possible cases" in GUIDE


def test_the_guide_quotes_the_example():
    assert re.search(r"(?s)```python\n(.*?)```", GUIDE)[1].split("\n", 1)[1] in MAP.with_suffix(".py").read_text(
        "utf-8"
    )


def test_the_guides_verdicts_agree_with_the_map_their_counts_and_the_large_sample():
    rows = re.findall(r"(?m)^(\w[\w ]+?)  +(pass|fail|undecided)  +(.*)$", GUIDE)
    limits = {one.name: 100 * one.limit for one in peon.load(MAP).requirements}
    assert [name for name, _, _ in rows] == list(limits)
    total = 0
    for name, verdict, figures in rows:
        limit, cases, failed, estimate, low, high = map(float, re.sub("[%,]", "", figures).split())
        assert limit == pytest.approx(limits[name])
        assert estimate == pytest.approx(100 * failed / cases, rel=0.005)
        assert (verdict == "pass", verdict == "fail") == (high <= limit, low > limit)
        assert low < float(re.search(rf"\| {name} \| ([\d.]+) % \(", GUIDE)[1]) < high
        total += cases
    assert total == 5000


def test_the_guides_intervals_follow_from_its_counts():
    cells = re.findall(r"([\d.]+) % \(([\d.]+)–([\d.]+)\); (\d+) of ([\d,]+)", GUIDE)
    assert len(cells) == 12
    for *shown, failed, cases in cells:
        test = binomtest(int(failed), int(cases.replace(",", "")))
        assert shown == [f"{100 * rate:.2f}" for rate in (test.statistic, *test.proportion_ci())]


def test_the_guides_weak_spots_have_the_maps_shares():
    spots = re.findall(r"(?m)^  (\w+ = .*?)  +([\d.]+) % .* of \d+$", GUIDE)
    assert len(spots) == 4
    for classes, share in spots:
        part = peon.load(MAP).query(given=classes.replace(" or ", ",").split("; "))
        assert 100 * part.given == pytest.approx(float(share), rel=0.005)
