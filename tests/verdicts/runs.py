"""How many runs a simulation makes, and how many of them chance may account for.

PEON_RUNS is the number of runs of each kind at the limit. `pytest -s` prints the measured rates.
"""

import os
import zlib

import numpy as np
from scipy import stats

RUNS = int(os.environ.get("PEON_RUNS", "5"))
_BY_CHANCE = 0.005


def generators(name, runs):
    """One generator for each run. A longer simulation begins with the runs of a shorter one."""
    return [np.random.default_rng([zlib.crc32(name.encode()), run]) for run in range(runs)]


def most(runs, rate):
    """The most hits that are plausible in so many runs at this rate."""
    return int(stats.binom.isf(_BY_CHANCE, runs, rate))


def fewest(runs, rate):
    return runs - most(runs, 1 - rate)


def out_of(flags):
    return f"{sum(flags):>4} of {len(flags):<4}"
