"""This module judges the checks of an audit together, and lists the classes that are behind their failures.

A check compares the data with the model for one variable, or for two that an arrow joins. A cell of a check is one
class, or one pair of classes. The more checks there are, the likelier one looks wrong by chance, so their p-values are
adjusted to keep the chance of any false alarm at `LEVEL`.
"""

from collections.abc import Sequence

import numpy as np

from peon.assessment.conformance.design import ExpectedTable
from peon.assessment.conformance.result import Addition, Cell, Check
from peon.assessment.conformance.significance import holm
from peon.assessment.conformance.table_test import FEWEST_CASES, LEVEL, TableTest, additions
from peon.assessment.conformance.tally import TableCounts
from peon.wording import quoted


class CheckList:
    """The checks of one audit. `checks` holds the verdict for each of the tests in `judged`, in the same order."""

    def __init__(self, judged: Sequence[TableTest], reserved: float = 0.0) -> None:
        """`reserved` is the part of the accepted chance of a false alarm that is spent on another test."""
        self.judged = judged
        self._level = (LEVEL - reserved) / len(judged)
        """A single cell is significant if its p-value is at most this."""
        adjusted = holm(np.array([test.p_value for test in judged]) / (1 - reserved / LEVEL)).tolist()
        self.checks = tuple(_check(test, p_value) for test, p_value in zip(judged, adjusted, strict=True))

    def cell(self, test: TableTest, index: int) -> Cell:
        """Describe the cell at `index` of a test, with its share in the data and in the model."""
        return _cell(test.table, index, test.counts[index], test.total, bool(test.p_values[index] <= self._level))

    def missing(self) -> tuple[Cell, ...]:
        """Return the possible classes that the data lacks, and the pairs whose absence chance cannot explain."""
        cells = [
            self.cell(test, index)
            for test in self.judged
            for index in np.flatnonzero((test.counts == 0) & (test.table.shares > 0)).tolist()
        ]
        shown = [cell for cell in cells if cell.significant or len(cell.variables) == 1]
        return tuple(sorted(shown, key=lambda cell: (len(cell.variables), -cell.expected)))

    def under_represented(self) -> tuple[Cell, ...]:
        """Return the cells of failing checks that occur in the data, but too rarely."""
        return self._deviating(-1)

    def over_represented(self) -> tuple[Cell, ...]:
        """Return the cells of failing checks that are possible in the model, but too frequent in the data."""
        return self._deviating(1)

    def _deviating(self, sign: int) -> tuple[Cell, ...]:
        """Return the cells of failing checks that are too frequent (`sign` 1) or too rare (`sign` -1).

        These are the significant cells, and the one that is furthest from the model.
        """
        cells = []
        for test in self._failing():
            gaps = sign * (test.counts / test.total - test.table.shares) * (test.counts > 0) * (test.table.shares > 0)
            shown = (gaps > 0) & ((test.p_values <= self._level) | (np.abs(gaps) == np.abs(gaps).max()))
            cells += [self.cell(test, index) for index in np.flatnonzero(shown).tolist()]
        return tuple(sorted(cells, key=lambda cell: (len(cell.variables), -abs(cell.share - cell.probability))))

    def collect(self) -> tuple[Addition, ...]:
        """Return how many more of each class to collect, so that each failing check gets the model's shares."""
        to_collect = []
        for test in self._failing():
            needed = additions(test, self._level)
            to_collect += [
                Addition(test.table.names, test.table.classes(index), int(needed[index]))
                for index in np.flatnonzero(needed).tolist()
            ]
        return tuple(sorted(to_collect, key=lambda addition: (len(addition.variables), -addition.count)))

    @staticmethod
    def impossible(tallied: Sequence[tuple[ExpectedTable, TableCounts]]) -> tuple[Cell, ...]:
        """Return the cells that occur in the data although the model calls them impossible.

        A combination is left out if a part of it, in fewer variables, is already listed.
        """
        cells: list[Cell] = []
        for size in sorted({len(table.variables) for table, _ in tallied}):
            reported = [set(zip(cell.variables, cell.classes, strict=True)) for cell in cells]
            for table, counts in (pair for pair in tallied if len(pair[0].variables) == size):
                for index, rows in counts.first_rows.items():
                    if not any(part <= set(zip(table.names, table.classes(index), strict=True)) for part in reported):
                        cells.append(_cell(table, index, counts.cells[index], counts.cells[-1], True, rows))
        return tuple(sorted(cells, key=lambda cell: -cell.count))

    def _failing(self) -> list[TableTest]:
        """Return the tests that fail because of their shares.

        One that fails only for its impossible rows is left out, since it needs those rows corrected, and not more data.
        """
        failing = [test for test, check in zip(self.judged, self.checks, strict=True) if check.conforms is False]
        return [test for test in failing if test.shift_p_value <= LEVEL]


def _check(test: TableTest, adjusted_p_value: float) -> Check:
    """Give one test its verdict: it fails, it passes, or it has too few cases to tell."""
    conforms: bool | None = None
    if adjusted_p_value <= LEVEL:
        conforms = False
    elif test.cases >= FEWEST_CASES:
        conforms = True
    return Check(
        test.table.names, test.p_value, adjusted_p_value, test.distance, test.distance_bound, conforms, int(test.total)
    )


def _cell(
    table: ExpectedTable, index: int, count: float, total: float, significant: bool, rows: tuple[int, ...] = ()
) -> Cell:
    """Describe the cell at `index` of a table, which the data has `count` times out of `total`."""
    probability = float(table.shares[index])
    return Cell(
        variables=table.names,
        classes=table.classes(index),
        count=int(count),
        expected=probability * float(total),
        share=float(count / total),
        probability=probability,
        significant=significant,
        rows=rows,
        rule=_broken_rule(table, index) if rows and table.form == "classes" else None,
    )


def _broken_rule(table: ExpectedTable, index: int) -> str | None:
    """Name the first rule of the map that forbids the cell, whatever the target's other sources are, if any."""
    target = table.variables[-1]
    place = np.unravel_index(index, [len(variable.classes) for variable in table.variables])
    fixed = dict(zip(table.variables, place, strict=True))
    axes = (*target.sources, target)
    selection = tuple(fixed.get(variable, slice(None)) for variable in axes)
    for dependency in target.dependencies:
        for text, cells in dependency.rules:
            if np.broadcast_to(cells, [len(variable.classes) for variable in axes])[selection].all():
                return f"the rule {quoted(text)}"
    return None
