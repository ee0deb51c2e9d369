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
# A solution that misses its marginals by 1e-9 cannot vouch for cells to 1e-9, so the reference goes much further.
REFERENCE_STOP = 1e-13
# Windows counts CPU time in steps of 16 ms.
CLOCK = time.perf_counter if sys.platform == "win32" else time.process_time


@dataclass(frozen=True)
class Race:
    """One point of the grid. `apart` is the largest difference of a cell from the reference, if there is one."""

    name: str
    ours: float
    theirs: float
    miss: float
    apart: float | None
    they_finished: bool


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
    exact = _reference(rows, columns, cost, softness)
    apart = None if exact is None else float(np.abs(found["ours"] - exact).max())
    name = f"{shape[0]:,} × {shape[1]} at noise {noise}"
    return Race(name, our_time, their_time, misses["ours"], apart, misses["theirs"] <= ACCURACY)


def _reference(rows, columns, cost, softness):
    """Return POT's solution at the tight stop, or None if it does not get there. This run is not timed."""
    with warnings.catch_warnings(action="ignore"):
        joint = ot.bregman.sinkhorn_log(rows, columns, cost, softness, numItermax=5 * PATIENCE, stopThr=REFERENCE_STOP)
    return joint if _miss(joint, rows, columns) <= REFERENCE_STOP else None


def _standard(masses):
    centred = np.arange(len(masses)) - masses @ np.arange(len(masses))
    return centred / math.sqrt(masses @ centred**2)


def _miss(joint, rows, columns):
    return max(np.abs(joint.sum(axis=1) - rows).max(), np.abs(joint.sum(axis=0) - columns).max())


def accuracy(races):
    """Score the marginals and the cells. A problem without a reference counts as a miss."""
    miss = max(one.miss for one in races)
    apart = max(math.inf if one.apart is None else one.apart for one in races)
    return Figure(
        f"Noisy couplings, 5 × 5 to 1,000 × 50, noise 0.9 to 0.01: accuracy on {len(races)} problems",
        "always within 1e-9",
        f"marginals within {miss:.1e}; cells within {apart:.1e} of POT's",
        bool(miss <= ACCURACY and apart <= ACCURACY),
    )


def figures():
    races = [race(shape, noise) for shape, noise in itertools.product(SHAPES, NOISES)]
    yield accuracy(races)
    finished = [one for one in races if one.they_finished]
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
