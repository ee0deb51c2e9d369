"""Whether `evaluate` and `conform` take linear time, from the file to the verdict."""

import json
import tempfile
import time
from functools import partial
from pathlib import Path

import polars as pl

import peon
from tests.benchmarks.figures import Figure, best_of
from tests.tools import TOP

SIZES = (10**6, 10**7)
MOST = 12
"""Ten times the rows may take this many times as long, which leaves room for noise."""


def results(model, rows, folder):
    """Drawn abstract cases, of which one in a thousand fails, as Parquet with their provenance and in part as CSV."""
    sample = model.sample(rows, seed=1)
    frame = sample.frame(values=False).with_columns(outcome=pl.col("case") % 1000 != 0)
    frame.write_parquet(folder / f"{rows}.parquet")
    frame.select("season", "temperature", "rainfall").write_csv(folder / f"{rows}.csv")
    (folder / f"{rows}.parquet.peon.json").write_text(json.dumps(sample.provenance), encoding="utf-8")


def evaluate(model, rows, folder):
    found = peon.evaluate(model, folder / f"{rows}.parquet", outcome="outcome")
    assert (found.method, found.cases, found.failures) == ("drawn", rows, rows // 1000)


def conform(model, rows, folder):
    assert peon.conform(model, folder / f"{rows}.csv").cases == rows


def figures():
    model = peon.load(TOP / "shared" / "examples" / "weather.mm")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for rows in (1000, *SIZES):
            results(model, rows, folder)
        for run, what in ((evaluate, "`evaluate`, Parquet, drawn again to check"), (conform, "`conform`, CSV")):
            run(model, 1000, folder)  # imports would flatter the ratio
            small, large = best_of(
                *(partial(run, model, rows, folder) for rows in SIZES), rounds=1, clock=time.process_time
            )
            measured = f"{large / small:.1f} times ({small:.1f} and {large:.1f} CPU s)"
            yield Figure(
                f"{what}, 1 to 10 million rows", f"linear: at most {MOST} times", measured, large <= MOST * small
            )
