"""From one table's counts to its test and its effect sizes."""

import math
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats, Integers
from peon.assessment.conformance import significance
from peon.assessment.conformance.design import ExpectedTable
from peon.assessment.conformance.tally import TableCounts

LEVEL = 0.05
FEWEST_CASES = 30
_STARVED = 0.1
"""A class with less than this part of its share is no trifle, however rare it is."""


@dataclass(frozen=True, eq=False)
class TableTest:
    """`p_values` has one entry per cell, already multiplied as `p_value` is."""

    table: ExpectedTable
    counts: Floats
    total: float
    cases: float
    """How many independent cases there are at least."""
    p_values: Floats
    shift_p_value: float
    """Of the cells that are possible."""
    distance: float
    distance_bound: float

    @property
    def p_value(self) -> float:
        """0 if anything impossible occurs."""
        return min(self.shift_p_value, float(self.p_values.min()))


def judge(table: ExpectedTable, found: TableCounts, tolerance: float, by_case: bool) -> TableTest:
    """Test that the true distance is at most `tolerance`, and that nothing impossible occurs."""
    shares, counts, total = table.shares, found.cells[:-1], float(found.cells[-1])
    possible = shares > 0
    low = np.maximum(shares - tolerance, shares * _STARVED if len(table.variables) == 1 else 0)
    high = np.minimum(shares + tolerance, 1)
    patterns = found.clusters()
    largest, cases = (1 if by_case else table.siblings), total
    if patterns is not None:
        cases = float(patterns[3][patterns[0] == len(shares)].sum())
    cases /= largest
    if patterns is not None and largest == 1 and patterns[2].max() > 1:
        largest = int(patterns[2].max())
        p_values = significance.clustered(*_with_zeros(patterns, len(shares)), low, high)
    else:
        largest *= 1 if patterns is None else int(patterns[2].max())
        p_values = significance.binomial(counts / largest, total / largest, low, high)
    # Of two classes, each says what the other does. More share the level with the overall test.
    cells, gaps = int(possible.sum()), np.abs(counts / total - shares)
    spread = cells > 2 and table.form == "classes"
    p_values *= 2 * cells if spread else cells if table.form == "children" else 1
    p_values = np.where(possible, np.minimum(p_values, 1), counts == 0)
    p_value = float(p_values[possible].min(initial=1))
    if spread:
        p_value = min(p_value, 2 * significance.overall(counts[possible] / largest, shares[possible], tolerance))
    worth = total / largest
    if table.form == "children":
        distance, margin = gaps.max(), math.sqrt(math.log(2 * len(shares) / LEVEL) / (2 * worth))
    else:
        # The true distance is the excess of one fixed set of cells, which the data shows within Hoeffding's margin.
        distance, margin = gaps.sum() / 2, math.sqrt(math.log(1 / LEVEL) / (2 * worth))
    bound = min(float(distance) + margin, 1.0)
    return TableTest(table, counts, total, cases, p_values, p_value, float(distance), bound)


def additions(judged: TableTest, level: float) -> Floats:
    """The fewest new instances of each class that restore the model's shares.

    A rare class that is too frequent by mere chance does not set the size.
    """
    shares, counts = judged.table.shares, judged.counts
    if judged.table.form == "children":
        lacking = (judged.p_values <= level) & (shares < 1)
        return np.ceil(np.maximum(shares * judged.total - counts, 0) * lacking / np.where(lacking, 1 - shares, 1))
    firm = (shares > 0) & ((judged.p_values <= level) | (shares * judged.total >= FEWEST_CASES))
    size = np.max(counts[firm] / shares[firm], initial=counts[shares > 0].sum())
    return np.asarray(np.maximum(np.round(size * shares - counts), 0))


def _with_zeros(patterns: tuple[Floats, ...], cells: int) -> tuple[Integers, Floats, Floats, Floats]:
    """Add, for each cell and size, the cases that have no hit in it."""
    cell, hits, sizes, cases = patterns
    own, place = cell < cells, cell.astype(np.intp)
    known = sizes[~own]
    order = np.argsort(known)
    zeros = np.tile(cases[~own][order], (cells, 1))
    np.subtract.at(zeros, (place[own], np.searchsorted(known[order], sizes[own])), cases[own])
    return (
        np.append(place[own], np.repeat(np.arange(cells), len(known))),
        np.append(hits[own], np.zeros(zeros.size)),
        np.append(sizes[own], np.tile(known[order], cells)),
        np.append(cases[own], np.maximum(zeros, 0)),
    )
