"""The example in which a neural network reads speed boards: its pictures, its run, and its guide's all-pairs suite."""

import importlib.util
import itertools
import runpy
import shutil

import numpy as np
import pytest

import peon
from peon.resources import EXAMPLES
from tests.tools import TOP, require

MAP = EXAMPLES / "speed_boards.mm"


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


def test_the_example_runs(example, tmp_path):
    result = peon.run(shutil.copy(MAP, tmp_path), f"{MAP.with_suffix('.py')}:read", seed=1, max_cases=12)
    assert (result.cases, result.errors, result.verdict) == (12, 0, "undecided")


def test_the_guides_suite_has_all_pairs(example):
    script, model = runpy.run_path(str(TOP / "docs" / "guides" / "speed-boards.py")), peon.load(MAP)
    cases = script["possible_cases"](model)
    suite = script["all_pairs"](cases)
    for pair in itertools.combinations(cases.columns, 2):
        assert suite.n_unique(list(pair)) == (model.query(*pair).probabilities > 0).sum()
    page = (TOP / "docs" / "guides" / "speed-boards.md").read_text(encoding="utf-8")
    assert f"{len(suite)} of the {len(cases):,} possible cases" in page
