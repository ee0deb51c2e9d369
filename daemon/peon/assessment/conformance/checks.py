"""The checks of a report taken together, and the classes behind them."""

from collections.abc import Sequence

import numpy as np

from peon.assessment.conformance.design import ExpectedTable
from peon.assessment.conformance.result import Addition, Cell, Check
from peon.assessment.conformance.significance import holm
from peon.assessment.conformance.table_test import FEWEST_CASES, LEVEL, TableTest, additions
from peon.assessment.conformance.tally import TableCounts
from peon.wording import quoted


class CheckList:
    """`checks` has one entry for each of `judged`."""

    def __init__(self, judged: Sequence[TableTest]) -> None:
        self.judged = judged
        self._level = LEVEL / len(judged)
        adjusted = holm(np.array([one.p_value for one in judged])).tolist()
        self.checks = tuple(
            Check(
                one.table.names,
                one.p_value,
                p_value,
                one.distance,
                one.distance_bound,
                False if p_value <= LEVEL else True if one.cases >= FEWEST_CASES else None,
                int(one.total),
            )
            for one, p_value in zip(judged, adjusted, strict=True)
        )

    def cell(self, one: TableTest, at: int) -> Cell:
        """One cell of a check."""
        return _cell(one.table, at, one.counts[at], one.total, bool(one.p_values[at] <= self._level))

    def missing(self) -> tuple[Cell, ...]:
        """All possible classes that do not occur, and the pairs of classes that chance does not excuse."""
        cells = [
            self.cell(one, at)
            for one in self.judged
            for at in np.flatnonzero((one.counts == 0) & (one.table.shares > 0)).tolist()
        ]
        shown = [cell for cell in cells if cell.significant or len(cell.variables) == 1]
        return tuple(sorted(shown, key=lambda cell: (len(cell.variables), -cell.expected)))

    def off(self, sign: int) -> tuple[Cell, ...]:
        """Too frequent (1) or too rare (-1): in each check that fails, the significant cells and the furthest one."""
        cells = []
        for one in self._failing():
            gaps = sign * (one.counts / one.total - one.table.shares) * (one.counts > 0) * (one.table.shares > 0)
            shown = (gaps > 0) & ((one.p_values <= self._level) | (np.abs(gaps) == np.abs(gaps).max()))
            cells += [self.cell(one, at) for at in np.flatnonzero(shown).tolist()]
        return tuple(sorted(cells, key=lambda cell: (len(cell.variables), -abs(cell.share - cell.probability))))

    def collect(self) -> tuple[Addition, ...]:
        """For each check that fails."""
        found = []
        for one in self._failing():
            needed = additions(one, self._level)
            found += [
                Addition(one.table.names, one.table.classes(at), int(needed[at]))
                for at in np.flatnonzero(needed).tolist()
            ]
        return tuple(sorted(found, key=lambda one: (len(one.variables), -one.count)))

    @staticmethod
    def impossible(tallied: Sequence[tuple[ExpectedTable, TableCounts]]) -> tuple[Cell, ...]:
        """What the data has and the model never does, each in the fewest variables that show it."""
        found: list[Cell] = []
        for size in sorted({len(table.variables) for table, _ in tallied}):
            known = [set(zip(cell.variables, cell.classes, strict=True)) for cell in found]
            for table, counts in (pair for pair in tallied if len(pair[0].variables) == size):
                for at, rows in counts.first_rows.items():
                    if not any(part <= set(zip(table.names, table.classes(at), strict=True)) for part in known):
                        found.append(_cell(table, at, counts.cells[at], counts.cells[-1], True, rows))
        return tuple(sorted(found, key=lambda cell: -cell.count))

    def _failing(self) -> list[TableTest]:
        """A check that fails only for its impossible rows needs them mended, not more data."""
        failing = [one for one, check in zip(self.judged, self.checks, strict=True) if check.conforms is False]
        return [one for one in failing if one.shift_p_value <= LEVEL]


def _cell(
    table: ExpectedTable, at: int, count: float, total: float, significant: bool, rows: tuple[int, ...] = ()
) -> Cell:
    share, rule = float(table.shares[at]), _rule(table, at) if rows and table.form == "classes" else None
    numbers = int(count), share * float(total), float(count / total), share
    return Cell(table.names, table.classes(at), *numbers, significant, rows, rule)


def _rule(table: ExpectedTable, at: int) -> str | None:
    """The first rule that the cell breaks, whatever the target's other sources are."""
    target = table.variables[-1]
    place = np.unravel_index(at, [len(variable.classes) for variable in table.variables])
    fixed = dict(zip(table.variables, place, strict=True))
    axes = (*target.sources, target)
    index = tuple(fixed.get(variable, slice(None)) for variable in axes)
    for dependency in target.dependencies:
        for text, cells in dependency.rules:
            if np.broadcast_to(cells, [len(variable.classes) for variable in axes])[index].all():
                return f"the rule {quoted(text)}"
    return None
