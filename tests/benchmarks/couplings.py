"""Noisy couplings against POT's `sinkhorn_log`, on a grid of sizes and noises."""

import itertools
import math
import statistics
import sys
import time
import warnings
from dataclasses import dataclass

import numpy as np
import ot

from peon.coupling import couple
from tests.benchmarks.figures import Figure, best_of

SHAPES = ((5, 5), (10, 10), (35, 25), (200, 20), (1000, 50))
NOISES = (0.9, 0.5, 0.1, 0.03, 0.01)
ACCURACY = 1e-9
PATIENCE = 20_000
# Windows counts CPU time in steps of 16 ms.
CLOCK = time.perf_counter if sys.platform == "win32" else time.process_time


@dataclass(frozen=True)
class Race:
    """One point of the grid. Where POT did not get there, `apart` is None."""

    name: str
    ours: float
    theirs: float
    miss: float
    apart: float | None


def race(shape, noise):
    random = np.random.default_rng(shape)
    rows, columns = (random.dirichlet(np.full(size, 2.0)) for size in shape)
    # `linear` is the squared distance of the standard scores, whose spread is 2.
    cost = np.subtract.outer(_standard(rows), _standard(columns)) ** 2 / 2
    softness = noise / (2 * (1 - noise))
    found = {}

    def ours():
        found["ours"] = couple(rows, columns, noise=noise)

    def theirs():
        with warnings.catch_warnings(action="ignore"):
            found["theirs"] = ot.bregman.sinkhorn_log(
                rows, columns, cost, softness, numItermax=PATIENCE, stopThr=ACCURACY
            )

    our_time, their_time = best_of(ours, theirs, rounds=1, clock=CLOCK)
    rounds = min(30, math.floor(0.3 / max(their_time, 1e-3)))
    again = best_of(ours, theirs, rounds=rounds, clock=CLOCK)
    our_time, their_time = min(our_time, again[0]), min(their_time, again[1])
    misses = {who: _miss(joint, rows, columns) for who, joint in found.items()}
    apart = float(np.abs(found["ours"] - found["theirs"]).max()) if misses["theirs"] <= ACCURACY else None
    return Race(f"{shape[0]:,} × {shape[1]} at noise {noise}", our_time, their_time, misses["ours"], apart)


def _standard(masses):
    centred = np.arange(len(masses)) - masses @ np.arange(len(masses))
    return centred / math.sqrt(masses @ centred**2)


def _miss(joint, rows, columns):
    return max(np.abs(joint.sum(axis=1) - rows).max(), np.abs(joint.sum(axis=0) - columns).max())


def figures():
    races = [race(shape, noise) for shape, noise in itertools.product(SHAPES, NOISES)]
    finished = [one for one in races if one.apart is not None]
    miss, apart = max(one.miss for one in races), max(one.apart for one in finished)
    yield Figure(
        f"Noisy couplings, 5 × 5 to 1,000 × 50, noise 0.9 to 0.01: accuracy on {len(races)} problems",
        "always within 1e-9",
        f"marginals within {miss:.0e}; cells within {apart:.0e} of POT's",
        # POT stops at a miss of 1e-9, which leaves its own cells a little further than that from the optimum.
        bool(miss <= ACCURACY and apart <= 10 * ACCURACY),
    )
    ratios = {one.name: one.theirs / one.ours for one in finished}
    worst = min(ratios, key=ratios.get)
    yield Figure(
        f"Noisy couplings: speed, on the {len(finished)} problems that POT finishes",
        "5 times POT's `sinkhorn_log`",
        f"worst {ratios[worst]:.1f} times ({worst}), median {statistics.median(ratios.values()):.0f} times; "
        f"{sum(ratio >= 5 for ratio in ratios.values())} reach 5 times; "
        f"the slowest takes {max(one.ours for one in races) * 1e3:.0f} ms",
        ratios[worst] >= 5,
    )
