"""Runs the speed benchmarks, each in a process of its own, with their peers side by side.

    python -m tests.benchmarks [NAME ...]

A benchmark is a module with `figures()`. docs/reference/performance.md gives the figures to users.
"""

import argparse
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor

from tests.benchmarks.figures import figures_of

NAMES = (
    "sampling",
    "inference",
    "couplings",
    "compiling",
    "starting",
    "assessing",
    "running",
    "save_latency",
    "clicking",
    "idling",
)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    options = parser.parse_args()
    if not set(options.names) <= set(NAMES):
        parser.error(f"Name some of {', '.join(NAMES)}.")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    print("| What | Target | Measured | Met |\n|---|---|---|---|")
    for name in options.names or NAMES:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            for figure in pool.submit(figures_of, name).result():
                met = "yes" if figure.met else "**no**"
                print(f"| {figure.what} | {figure.target} | {figure.measured} | {met} |", flush=True)


if __name__ == "__main__":
    main()
