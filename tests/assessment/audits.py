"""Many audits of drawn data, for the tests and the benchmark. Each skips the reading and the wording."""

import numpy as np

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


def shares(*weights):
    return model(f"kind: {', '.join(f'k{at}' for at in range(len(weights)))} | Marginal Distribution = {list(weights)}")


def alarm_rate(claimed, cases, runs, *, true=None, tolerance=0.0, seed=1):
    """The share of data sets, drawn from `true`, that fail against `claimed`."""
    data = read_data(claimed, (true or claimed).sample(cases * runs, seed=seed).frame(values=False))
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
