"""Drawing cases, in memory and to files, beside pyAgrum's generator on the exported network."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil
import pyagrum

import peon
from tests.benchmarks.figures import Figure, best_of
from tests.benchmarks.networks import outline
from tests.models import saved

MILLION = 10**6
PEER_CSV = """
import sys, pyagrum
network = pyagrum.loadBN(sys.argv[1])  # the generator does not keep it alive
generator = pyagrum.BNDatabaseGenerator(network)
generator.drawSamples(int(sys.argv[2]))
generator.toCSV(sys.argv[3])
"""


def figures():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        model = peon.load(saved(outline(), folder / "sixty.mm"))
        peon.export(model, folder / "sixty.bifxml")
        yield in_memory(model, pyagrum.loadBN(str(folder / "sixty.bifxml")))
        yield from to_files(folder)
        yield under_a_rare_condition(model)


def in_memory(model, network):
    """The peer's time is linear in the cases, so it draws a tenth of them."""
    ours, theirs = best_of(
        lambda: model.sample(MILLION, seed=1).frame(values=False),
        lambda: pyagrum.BNDatabaseGenerator(network).drawSamples(MILLION // 10),
        rounds=3,
        clock=time.process_time,
    )
    ours, theirs = len(model.variables) / ours, len(model.variables) / (10 * theirs)
    measured = f"{ours / theirs:.0f} times: {ours:.0f} against {theirs:.1f} million class draws a second"
    return Figure("Abstract cases in memory", "25 times pyAgrum", measured, ours >= 25 * theirs)


def to_files(folder):
    def sample(cases, name):
        return process("-m", "peon", "sample", folder / "sixty.mm", "-n", cases, "--seed", 1, "-o", folder / name)

    theirs, _ = process("-c", PEER_CSV, folder / "sixty.bifxml", MILLION, folder / "peer.csv")
    (folder / "peer.csv").unlink()
    (csv, _), (parquet, small) = sample(MILLION, "cases.csv"), sample(MILLION, "cases.parquet")
    measured = f"{theirs / csv:.1f} times: {csv:.1f} s against {theirs:.1f} s"
    yield Figure("`peon sample`, a million cases to CSV", "6 times pyAgrum", measured, theirs >= 6 * csv)
    yield Figure("The same to Parquet", "faster than CSV", f"{parquet:.1f} s against {csv:.1f} s", parquet < csv)
    _, large = sample(10 * MILLION, "cases.parquet")
    measured = f"{small / 1e6:.0f} MB, then {large / 1e6:.0f} MB"
    yield Figure("Its peak memory, from 1 to 10 million cases", "flat (within 15 %)", measured, large <= 1.15 * small)


def process(*arguments, status=0):
    """The seconds that a Python process takes, and the most bytes that it was seen to hold."""
    start, peak = time.perf_counter(), 0
    own = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    with psutil.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, env=own) as child:
        while child.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, child.memory_info().rss)
            time.sleep(0.01)
        assert child.returncode == status
    return time.perf_counter() - start, peak


def under_a_rare_condition(model):
    """Every fifth variable, and then others, get their rarest class until the condition is rare enough."""
    given, shares = {}, model.probabilities()
    paths = list(model.variables)[::-1]
    for path in paths[::5] + paths[2::5]:
        given[path] = f"c{np.argmin(shares[path])}"
        if (probability := model.sample(0, given=given).given) <= 1e-9:
            break
    calls = [lambda given=given: model.sample(MILLION, seed=1, given=given).frame(False) for given in (given, ())]
    rare, plain = best_of(*calls, rounds=2, clock=time.process_time)
    measured = f"{rare / plain:.1f} times as long, at a probability of {probability:.0e}"
    met = probability <= 1e-9 and rare <= 2 * plain
    return Figure("Cases under a condition of probability 1e-9", "at most 2 times as long", measured, met)
