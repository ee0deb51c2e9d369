"""Many different compiles through a real daemon: python -m tests.soak.memory [COMPILES]

Each saves another marginal, so that each adds to the caches. The last to fill holds 2,048 marginals; from the
middle of a run of 5,000 on, memory must stay flat.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil

from peon.protocol.client import Client
from tests.service.daemons import daemon
from tests.service.helpers import PATIENCE
from tests.soak.extremes import classes, drawn

MOST_GROWTH = 5e6
_SIZE = 75
"""A table of 75 by 75 fills the cache of 32 MiB within 750 compiles."""


def _map(number):
    marginal = f"Marginal Distribution = {[number + 1] + [5000] * (_SIZE - 1)}"
    return drawn(classes("a", _SIZE), classes("b", _SIZE, marginal), "a -> b: linear, noise=0.5").decode()


def soak(compiles):
    """The daemon's resident bytes after each compile. Each map key is new, and so is every hundredth client."""
    sizes, edition = [], None
    with tempfile.TemporaryDirectory() as folder, daemon(Path(folder)) as (_, connection):
        process = psutil.Process(connection.pid)
        for first in range(0, compiles, 100):
            with Client(connection) as client:
                for number in range(first, min(first + 100, compiles)):
                    client.send("compile", map=f"map {number}", xml=_map(number), since=edition if number % 2 else None)
                    reply = client.receive(PATIENCE)
                    assert reply["ok"], reply
                    edition = reply["edition"]
                    sizes.append(process.memory_info().rss)
    return sizes


def main(compiles=5000):
    started = time.monotonic()
    sizes, tenth = soak(compiles), compiles // 10
    medians = [statistics.median(sizes[at * tenth : (at + 1) * tenth]) for at in range(10)]
    print("MB in each tenth:", *(f"{size / 1e6:.1f}" for size in medians))
    growth = medians[-1] - medians[5]
    print(f"{compiles:,} compiles in {time.monotonic() - started:.0f} s. Growth once filled: {growth / 1e6:.1f} MB.")
    return int(growth > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
