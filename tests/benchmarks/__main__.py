"""Runs the speed benchmarks, each in a process of its own, with their peers side by side.

    python -m tests.benchmarks [--write] [NAME ...]

A benchmark is a module with `figures()`. `--write` puts the table of a whole run into docs/reference/performance.md.
"""

import argparse
import multiprocessing
import os
import re
from concurrent.futures import ProcessPoolExecutor

from tests.benchmarks.figures import figures_of
from tests.tools import TOP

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
PAGE = TOP / "docs" / "reference" / "performance.md"
HEAD = "| What | Target | Measured | Met |\n|---|---|---|---|"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    parser.add_argument("--write", action="store_true")
    options = parser.parse_args()
    if not set(options.names) <= set(NAMES) or (options.write and options.names):
        parser.error(f"Name some of {', '.join(NAMES)}, or none with --write.")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    lines = [HEAD]
    print(HEAD)
    for name in options.names or NAMES:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            for figure in pool.submit(figures_of, name).result():
                lines.append(
                    f"| {figure.what} | {figure.target} | {figure.measured} | {'yes' if figure.met else '**no**'} |"
                )
                print(lines[-1], flush=True)
    if options.write:
        table = re.compile(re.escape(HEAD) + r"(\n\|.*)*")
        PAGE.write_text(table.sub(lambda _: "\n".join(lines), PAGE.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
