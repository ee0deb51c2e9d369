"""The benchmarks must score given figures as their targets say. Nothing is timed here."""

import pytest

from tests.benchmarks.compiling import growth
from tests.benchmarks.couplings import Race, accuracy


@pytest.mark.parametrize(
    ("seconds", "linear"),
    [
        ((0.1, 1.2, 14.0), True),
        ((0.2, 1.2, 22.8), False),  # A slow smallest run must not excuse the last step.
        ((0.1, 1.6, 16.0), False),
    ],
)
def test_growth_compares_neighbouring_sizes(seconds, linear):
    assert growth("time", seconds, "s").met is linear


def test_growth_states_each_step():
    assert growth("time", (0.2, 1.2, 22.8), "s").measured == "0.2, 1.2, 22.8 s (0.60, then 1.90 times)"


@pytest.mark.parametrize(
    ("miss", "apart", "met"), [(1e-9, 1e-9, True), (0, 1.1e-9, False), (1.1e-9, 0, False), (0, None, False)]
)
def test_accuracy_accepts_1e_9_and_no_more(miss, apart, met):
    races = [Race("exact", 1, 1, 0, 0, True), Race("scored", 1, 1, miss, apart, True)]
    assert accuracy(races).met is met
