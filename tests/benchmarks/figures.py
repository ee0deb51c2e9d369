"""What every benchmark reports, and how it takes the time."""

import importlib
import math
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """One row of the table that the benchmarks print."""

    what: str
    target: str
    measured: str
    met: bool


def figures_of(name):
    return list(importlib.import_module(f"tests.benchmarks.{name}").figures())


def best_of(*calls, rounds=5, clock=time.perf_counter):
    """The shortest time of each call, in seconds. They take turns, so that other work hits them alike."""
    best = [math.inf] * len(calls)
    for _ in range(rounds):
        for at, call in enumerate(calls):
            start = clock()
            call()
            best[at] = min(best[at], clock() - start)
    return best
