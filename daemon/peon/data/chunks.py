"""Some rows of the data as class indexes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from peon.arrays import Flags, Integers
from peon.data.cells import OUTSIDE, SHARED, Cells
from peon.data.columns import DataColumn
from peon.data.labels import ABSENT, EMPTY, MISSING, UNKNOWN
from peon.data.problems import Problem

_FAULTS = {UNKNOWN: "unknown-label", OUTSIDE: "out-of-range", SHARED: "ambiguous-number"}


@dataclass(frozen=True, eq=False)
class Chunk:
    """`classes` and `chosen` are keyed by `DataColumn.path`."""

    rows: Integers
    """As a spreadsheet numbers them; from 1 in a format without a row for the header."""
    counts: Integers
    extra: dict[str, Cells]
    classes: dict[str, Integers] = field(default_factory=dict)
    """Indexes into `Variable.classes`, or MISSING, UNKNOWN or ABSENT. For a subset, how many children are chosen."""
    chosen: dict[str, Flags] = field(default_factory=dict)
    """(children, rows), for each subset."""
    problems: list[Problem] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.rows)


def classify(chunk: Chunk, columns: Sequence[DataColumn], cells: Mapping[int, Cells]) -> None:
    """Fill in the classes. In map order, a count or a selection comes ahead of what it governs."""
    for column in columns:
        own = [cells[position] for position in (column.labels, column.values) if position is not None]
        if column.variable.kind == "subset":
            codes, chunk.chosen[column.path] = own[0].chosen(column.variable)
        else:
            codes = own[0].codes(column.variable, values=column.labels is None)
        codes = _without_faults(chunk, column, own[0], codes)
        if len(own) == 2:
            placed = own[1].codes(column.variable, values=True)
            differs = (codes >= 0) & (placed != codes) & ((placed >= 0) | (placed == OUTSIDE))
            _report(chunk, column, own[1], "value-differs", differs)
            lacking = np.isin(codes, (EMPTY, MISSING)) & (placed != EMPTY)
            codes = np.where(lacking, _without_faults(chunk, column, own[1], np.where(lacking, placed, 0)), codes)
        if column.variable.scopes:
            lacks, may_lack = _lacking(chunk, column)
            _report(chunk, column, own[0], "does-not-occur", lacks & (codes >= 0))
            codes[lacks] = np.where((codes[lacks] >= 0) | (codes[lacks] == UNKNOWN), UNKNOWN, ABSENT)
            codes[may_lack & (codes == EMPTY)] = ABSENT
        codes[codes == EMPTY] = MISSING
        chunk.classes[column.path] = codes.astype(np.int32, copy=False)


def _without_faults(chunk: Chunk, column: DataColumn, cells: Cells, codes: Integers) -> Integers:
    for code, kind in _FAULTS.items():
        _report(chunk, column, cells, kind, codes == code)
    return np.where(codes < EMPTY, UNKNOWN, codes)


def _report(chunk: Chunk, column: DataColumn, cells: Cells, kind: str, faulty: Flags) -> None:
    if faulty.any():
        chunk.problems.append(Problem.of(cells, column.path, kind, faulty, chunk.counts))


def _lacking(chunk: Chunk, column: DataColumn) -> tuple[Flags, Flags]:
    """Where the row says that the instance does not occur, and where it leaves that open."""
    lacks, may_lack = np.zeros((2, len(chunk)), dtype=bool)
    numbers, depth = column.reference.numbers, 0
    for scope in column.variable.scopes:
        controller = scope.controller
        path = controller.numbered(numbers[:depth])
        number = numbers[depth] if scope.repeated else None
        depth += scope.repeated
        codes = chunk.classes.get(path, np.full(len(chunk), MISSING))
        if scope.option is None:
            # Without a number, the row is an instance, unless its count is 0.
            occurs = codes + controller.numbers.start > (number or 0)
            optional = number is not None and controller.numbers.start <= number
        else:
            occurs = chunk.chosen[path][scope.option] if path in chunk.chosen else codes == scope.option
            optional = controller.numbers.start < len(controller.classes)
        lacks |= (codes == ABSENT) | ((codes >= 0) & ~occurs)
        may_lack |= optional & (codes < 0)
    return lacks, may_lack
