"""This module turns the cells of a chunk, which is some consecutive rows of the data, into class indexes.

A variable is a property in the model, and its classes are the values that it can take. A variable can belong to an
entity that is repeated or optional, as `person[2]/age` does. It is ABSENT in a row where that instance does not occur,
for example because the row counts only two persons.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.data.cells import CODED, FOREIGN, OUTSIDE, SHARED, Cells
from peon.data.columns import DataColumn
from peon.data.labels import ABSENT, EMPTY, MISSING, UNKNOWN
from peon.data.problems import Problem
from peon.model.ontology import Scope

_FAULTS = {
    UNKNOWN: "unknown-label",
    OUTSIDE: "out-of-range",
    SHARED: "ambiguous-number",
    FOREIGN: "unknown-unit",
    CODED: "missing-code",
}


@dataclass(frozen=True, eq=False)
class Chunk:
    """Some consecutive rows of the data. `classes` and `chosen` are keyed by the path of the variable."""

    rows: Integers
    """The row numbers as a spreadsheet shows them. They start at 1 in a format without a row for the header."""
    counts: Integers
    """How many cases each row stands for."""
    extra: dict[str, Cells]
    """The columns that the caller asked to have passed through, by name."""
    classes: dict[str, Integers] = field(default_factory=dict)
    """Indexes into `Variable.classes`, or MISSING, UNKNOWN or ABSENT. For a subset, how many children are chosen."""
    chosen: dict[str, Flags] = field(default_factory=dict)
    """For each variable that selects a subset of children: which are chosen, in the shape (children, rows)."""
    problems: list[Problem] = field(default_factory=list)
    cells: dict[int, Cells] = field(default_factory=dict)
    """The cells of the variables as they were read, by position in the header."""

    def __len__(self) -> int:
        return len(self.rows)

    def numbers(self, column: DataColumn) -> Floats:
        """Return a variable's measured value in each row, or NaN. A number that names a class is only a label."""
        cells = self.cells[next(position for position in (column.values, column.labels) if position is not None)]
        return cells.measured(column.variable, values=column.values is not None)


def classify(chunk: Chunk, columns: Sequence[DataColumn], cells: Mapping[int, Cells]) -> None:
    """Fill in the chunk's `classes`, `chosen` and `problems` from `cells`, which is keyed by position in the header.

    `columns` must be in map order, so that a count or a selection is read before the variables that it governs.
    """
    chunk.cells.update(cells)
    for column in columns:
        given = [cells[position] for position in (column.labels, column.values) if position is not None]
        main_cells = given[0]
        if column.variable.kind == "subset":
            codes, chunk.chosen[column.path] = main_cells.chosen(column.variable)
        else:
            codes = main_cells.codes(column.variable, values=column.labels is None)
        codes = _report_unreadable(chunk, column, main_cells, codes)
        if len(given) == 2:
            codes = _fill_from_values(chunk, column, given[1], codes)
        if column.variable.scopes:
            _mark_absent(chunk, column, main_cells, codes)
        codes[codes == EMPTY] = MISSING
        chunk.classes[column.path] = codes.astype(np.int32, copy=False)


def _fill_from_values(chunk: Chunk, column: DataColumn, values: Cells, codes: Integers) -> Integers:
    """Take the class from the measured value where the label is missing, and report rows in which the two disagree."""
    value_codes = values.codes(column.variable, values=True)
    differs = (codes >= 0) & (value_codes != codes) & ((value_codes >= 0) | (value_codes == OUTSIDE))
    _report(chunk, column, values, "value-differs", differs)
    only_value = np.isin(codes, (EMPTY, MISSING)) & (value_codes != EMPTY)
    reported = only_value | np.isin(value_codes, (CODED, FOREIGN))
    filled = _report_unreadable(chunk, column, values, np.where(reported, value_codes, MISSING))
    return np.where(only_value, filled, codes)


def _mark_absent(chunk: Chunk, column: DataColumn, cells: Cells, codes: Integers) -> None:
    """Set `codes` to ABSENT where the instance does not occur. A label in such a row is reported, and is UNKNOWN."""
    absent, maybe_absent = absent_rows(chunk, column.variable.scopes, column.reference.numbers)
    _report(chunk, column, cells, "does-not-occur", absent & (codes >= 0))
    codes[absent] = np.where((codes[absent] >= 0) | (codes[absent] == UNKNOWN), UNKNOWN, ABSENT)
    codes[maybe_absent & (codes == EMPTY)] = ABSENT


def _report_unreadable(chunk: Chunk, column: DataColumn, cells: Cells, codes: Integers) -> Integers:
    """Report the cells that fit no single class, and return the codes with UNKNOWN or MISSING for them."""
    for code, kind in _FAULTS.items():
        _report(chunk, column, cells, kind, codes == code)
    _report(chunk, column, cells, "possible-code", cells.doubtful(column.variable, codes))
    return np.where(codes < EMPTY, np.where(codes == CODED, MISSING, UNKNOWN), codes)


def _report(chunk: Chunk, column: DataColumn, cells: Cells, kind: str, faulty: Flags) -> None:
    """Add a problem of this kind to the chunk, if any cell is faulty."""
    if faulty.any():
        chunk.problems.append(Problem.of(cells, column.path, kind, faulty, chunk.counts))


def absent_rows(chunk: Chunk, scopes: Sequence[Scope], numbers: tuple[int | None, ...]) -> tuple[Flags, Flags]:
    """Flag the rows in which the instance with these numbers does not occur, and then those that leave this open.

    Each repeated or optional entity among the `scopes` has a controller: the count or the selection that decides
    whether it occurs.
    """
    absent, maybe_absent = np.zeros((2, len(chunk)), dtype=bool)
    depth = 0
    for scope in scopes:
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
        absent |= (codes == ABSENT) | ((codes >= 0) & ~occurs)
        maybe_absent |= optional & (codes < 0)
    return absent, maybe_absent
