"""This module tests the counts of one table against the model, and measures how far apart the two are.

A table covers one variable or a pair, and a cell is one class or pair of classes. The distance is the share of the data
that would have to change its class to match the model. A p-value says how likely so large a departure is by chance
alone. A case can hold several instances, such as the persons in one scene; only whole cases are independent.
"""

import math
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats, Integers
from peon.assessment.conformance import significance
from peon.assessment.conformance.design import ExpectedTable
from peon.assessment.conformance.tally import TableCounts

LEVEL = 0.05
"""The accepted chance of a false alarm."""
FEWEST_CASES = 30
"""With fewer independent cases than this, finding no departure does not count as a pass."""
_STARVED = 0.1
"""A class with less than this part of its share is outside the tolerance, however rare it is."""


@dataclass(frozen=True, eq=False)
class TableTest:
    """The result of testing one table against the model.

    Attributes:
        table: The table, with the shares that the model expects.
        counts: How many instances the data has in each cell.
        total: How many instances were counted.
        cases: How many independent cases there are at least.
        p_values: The p-value of each cell, already adjusted for the number of cells.
        shift_p_value: The p-value of the whole table, leaving its impossible cells aside.
        distance: The distance between the data and the model.
        distance_bound: The most that the true distance can be, with 95 % confidence.
    """

    table: ExpectedTable
    counts: Floats
    total: float
    cases: float
    p_values: Floats
    shift_p_value: float
    distance: float
    distance_bound: float

    @property
    def p_value(self) -> float:
        """The p-value of the whole table. It is 0 if anything impossible occurs."""
        return min(self.shift_p_value, float(self.p_values.min()))


def judge(table: ExpectedTable, tallied: TableCounts, tolerance: float, by_case: bool) -> TableTest:
    """Test that the true distance is at most `tolerance`, and that nothing impossible occurs.

    `by_case` says that a column of the data told which rows belong to one case.
    """
    shares, counts, total = table.shares, tallied.cells[:-1], float(tallied.cells[-1])
    p_values, cases, largest_case = _test_cells(table, tallied, tolerance, by_case)

    # Bonferroni's rule: multiply each p-value by the number of tests that could raise the alarm. With two classes
    # there is one test, as each says what the other does. With more, half of the level goes to the overall test.
    possible = shares > 0
    cells = int(possible.sum())
    needs_overall_test = cells > 2 and table.form == "classes"
    if needs_overall_test:
        p_values *= 2 * cells
    elif table.form == "children":
        p_values *= cells
    # An impossible cell gets the p-value 0 if it occurs, and 1 if it does not.
    p_values = np.where(possible, np.minimum(p_values, 1), counts == 0)
    p_value = float(p_values[possible].min(initial=1))
    if needs_overall_test:
        p_value = min(p_value, 2 * significance.overall(counts[possible] / largest_case, shares[possible], tolerance))

    distance, bound = _distance_and_bound(table, counts / total, total / largest_case)
    return TableTest(table, counts, total, cases, p_values, p_value, distance, bound)


def _test_cells(
    table: ExpectedTable, tallied: TableCounts, tolerance: float, by_case: bool
) -> tuple[Floats, float, int]:
    """Test each cell alone for its share being within the tolerance.

    Return the p-values, the least number of independent cases, and the most instances that one case can have.
    """
    shares, counts, total = table.shares, tallied.cells[:-1], float(tallied.cells[-1])
    low = np.maximum(shares - tolerance, shares * _STARVED if len(table.variables) == 1 else 0)
    high = np.minimum(shares + tolerance, 1)
    dependent_rows = 1 if by_case else table.siblings
    cases, largest_case = total / dependent_rows, dependent_rows
    if (patterns := tallied.clusters()) is not None:
        cells, _, sizes, case_counts = patterns
        # The extra last cell counts all instances, so each case is in it exactly once.
        cases = float(case_counts[cells == len(shares)].sum()) / dependent_rows
        largest_case *= int(sizes.max())
        if dependent_rows == 1 and sizes.max() > 1:
            return significance.clustered(*_with_zeros(patterns, len(shares)), low, high), cases, largest_case
    # Where it is unknown which instances belong together, as many as one case can have count as one.
    return significance.binomial(counts / largest_case, total / largest_case, low, high), cases, largest_case


def _distance_and_bound(table: ExpectedTable, observed: Floats, effective_cases: float) -> tuple[float, float]:
    """Return the distance of the observed shares from the model, and the most that it can be with 95 % confidence."""
    gaps = np.abs(observed - table.shares)
    if table.form == "children":
        # For a selection of several children, the distance is the largest gap in how often a child occurs.
        distance, margin = gaps.max(), math.sqrt(math.log(2 * len(gaps) / LEVEL) / (2 * effective_cases))
    else:
        # The true distance is the excess of one fixed set of cells, which the data shows within Hoeffding's margin.
        distance, margin = gaps.sum() / 2, math.sqrt(math.log(1 / LEVEL) / (2 * effective_cases))
    return float(distance), min(float(distance) + margin, 1.0)


def additions(judged: TableTest, level: float) -> Floats:
    """Return the fewest new instances of each cell that would give the data the model's shares.

    A cell is significant if its p-value is at most `level`. A rare class that is too frequent by mere chance does not
    decide how large the data must grow.
    """
    shares, counts = judged.table.shares, judged.counts
    if judged.table.form == "children":
        lacking = (judged.p_values <= level) & (shares < 1)
        return np.ceil(np.maximum(shares * judged.total - counts, 0) * lacking / np.where(lacking, 1 - shares, 1))
    reliable = (shares > 0) & ((judged.p_values <= level) | (shares * judged.total >= FEWEST_CASES))
    balanced_total = np.max(counts[reliable] / shares[reliable], initial=counts[shares > 0].sum())
    return np.asarray(np.maximum(np.round(balanced_total * shares - counts), 0))


def _with_zeros(patterns: tuple[Floats, ...], cells: int) -> tuple[Integers, Floats, Floats, Floats]:
    """Complete the patterns of `TableCounts.clusters` with the cases that have no instance in a cell.

    Return the arrays cells, hits, sizes and cases, as `significance.clustered` takes them.
    """
    cell, hits, sizes, cases = patterns
    in_table, place = cell < cells, cell.astype(np.intp)
    case_sizes = sizes[~in_table]
    order = np.argsort(case_sizes)
    zeros = np.tile(cases[~in_table][order], (cells, 1))
    np.subtract.at(zeros, (place[in_table], np.searchsorted(case_sizes[order], sizes[in_table])), cases[in_table])
    return (
        np.append(place[in_table], np.repeat(np.arange(cells), len(case_sizes))),
        np.append(hits[in_table], np.zeros(zeros.size)),
        np.append(sizes[in_table], np.tile(case_sizes[order], cells)),
        np.append(cases[in_table], np.maximum(zeros, 0)),
    )
