"""Many audits of drawn data, for the tests and the benchmark."""

import numpy as np
import polars as pl

import peon
from peon.assessment.conformance.checks import CheckList
from peon.assessment.conformance.design import design
from peon.assessment.conformance.table_test import judge
from peon.assessment.conformance.tally import count
from peon.data import Chunk, read_data
from tests.models import model

CROWD = """
    place: town, school, works | Marginal Distribution = [90, 9, 1]
    person | COUNT = [0, 8]
      age: adult, child, senior | Marginal Distribution = [90, 9, 1]
    place -> age: linear
    place -> person: linear, noise=0.5
"""
"""The persons of a case are all alike, and rare ones come in crowds: the worst for a test of independent rows."""

FREE = model("a: a0, a1, a2\nb: b0, b1, b2\nc: c0, c1, c2\nd: d0, d1 | Marginal Distribution = [9, 1]")
CORNER = (pl.col("a") == "a0") & (pl.col("b") == "b1") & (pl.col("c") == "c2")


def shares(*weights):
    return model(f"kind: {', '.join(f'k{at}' for at in range(len(weights)))} | Marginal Distribution = {list(weights)}")


def gap_rate(cases, runs, one_in):
    """The share of data sets that fail when they keep only one in so many rows of `CORNER`."""
    parts = FREE.sample(cases * runs, seed=1).frame(values=False).iter_slices(cases)
    return np.mean([peon.conform(FREE, thinned(part, one_in)).conforms is False for part in parts])


def thinned(rows, one_in):
    return rows.filter(~CORNER | (CORNER.cum_sum() % one_in == 0))


def alarm_rate(claimed, cases, runs, *, true=None, tolerance=0.0, seed=1, search=False):
    """The share of data sets, drawn from `true`, that fail against `claimed`.

    Without `search`, only the checks are run, at the whole level of 5 %. That is far quicker.
    """
    frame = (true or claimed).sample(cases * runs, seed=seed).frame(values=False)
    data = read_data(claimed, frame)
    if search:
        return np.mean(
            [peon.conform(claimed, part, tolerance=tolerance).conforms is False for part in frame.iter_slices(cases)]
        )
    chunks, paths = list(data.chunks()), [column.path for column in data.variables]
    classes = {path: np.concatenate([chunk.classes[path] for chunk in chunks]) for path in paths}
    chosen = {path: np.hstack([chunk.chosen[path] for chunk in chunks]) for path in chunks[0].chosen}
    tables, alarms = design(claimed.network, [column.reference for column in data.variables]), 0
    for start in range(0, cases * runs, cases):
        own = [{path: cells[..., start : start + cases] for path, cells in part.items()} for part in (classes, chosen)]
        chunk = Chunk(np.arange(cases), np.ones(cases, dtype=np.int64), {}, *own)
        filled = [(table, found) for table in tables if (found := count(table, chunk, paths, None)).cells[-1]]
        checks = CheckList([judge(table, found, tolerance, False) for table, found in filled if table.tested]).checks
        alarms += bool(CheckList.impossible(filled)) or any(check.conforms is False for check in checks)
    return alarms / runs
