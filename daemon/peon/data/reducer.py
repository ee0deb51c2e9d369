"""This module reads a table chunk by chunk, and reduces each chunk to the small result that the caller wants.

A piece is some consecutive rows as a file's reader gives them. A chunk is the same rows with their labels turned into
class indexes. A `Reducer` may run in a worker process; `checked_results` runs in the main one and sees all chunks.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from peon.data.cells import Cells
from peon.data.chunks import Chunk, classify
from peon.data.column_units import largest_plain
from peon.data.columns import DataColumn, column_name
from peon.data.problems import Problem
from peon.data.table import Pieces
from peon.errors import InputError
from peon.model.ontology import Variable

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Reduced(Generic[Result]):
    """The caller's result for one chunk, with the numbers that the checks of the whole table need."""

    result: Result
    rows: int
    cases: int
    problems: Sequence[Problem]
    last_row: int
    suspected_total: int
    """The count in the last row if that row has no class, as a spreadsheet's row of totals has none; otherwise 0."""
    largest: Mapping[int, float]
    """The size of the largest plain number in each column whose unit is assumed, by position."""


@dataclass(frozen=True, eq=False)
class Reducer(Generic[Result]):
    """Reads rows, and applies `reduce` to each chunk. It can be pickled if `reduce` can.

    Attributes:
        name: What messages call the table.
        header: The table's header cells.
        decimal: The decimal mark to expect.
        variables: The columns that hold variables of the model.
        positions: The positions in the header of all columns to read.
        count: The position of the column that says how many cases a row stands for, if there is one.
        extra: The positions of the columns to pass through as they are, by name.
        reduce: The caller's function from a chunk to its result.
        units: The unit of each column whose numbers need converting, by position.
        missing: The user's own codes for a missing value.
        assumed: The variable of each column whose unit is assumed, by position.
    """

    name: str
    header: Sequence[str]
    decimal: str
    variables: Sequence[DataColumn]
    positions: Sequence[int]
    count: int | None
    extra: Mapping[str, int]
    reduce: Callable[[Chunk], Result]
    units: Mapping[int, str]
    missing: Sequence[str]
    assumed: Mapping[int, Variable]

    def reduce_each(self, pieces: Pieces) -> Iterator[Reduced[Result]]:
        """Turn each piece into a chunk, and yield what `reduce` makes of it."""
        for rows, columns in pieces(self.positions):
            if not len(rows):
                continue
            cells = {
                position: Cells(
                    self.name,
                    column_name(self.header[position]),
                    series,
                    rows,
                    self.decimal,
                    self.units.get(position, ""),
                )
                for position, series in zip(self.positions, columns, strict=True)
            }
            counts = np.ones(len(rows), dtype=np.int64) if self.count is None else cells[self.count].counts()
            cells = {at: replace(one, missing=self.missing) for at, one in cells.items()}
            chunk = Chunk(rows, counts, {name: cells[position] for name, position in self.extra.items()})
            classify(chunk, self.variables, cells)
            unlabelled = chunk.classes and all(codes[-1] < 0 for codes in chunk.classes.values())
            total = int(counts[-1]) if unlabelled else 0
            sizes = {at: largest_plain(cells[at].series, variable) for at, variable in self.assumed.items()}
            largest = {at: size for at, size in sizes.items() if size is not None}
            yield Reduced(
                self.reduce(chunk), len(rows), int(counts.sum()), chunk.problems, int(rows[-1]), total, largest
            )

    def reduce_all(self, pieces: Pieces) -> list[Reduced[Result]]:
        """Reduce all pieces at once, into a list that a worker can send back."""
        return list(self.reduce_each(pieces))


def checked_results(
    name: str,
    chunks: Iterable[Reduced[Result]],
    problems: dict[tuple[str, str, str], Problem],
    largest: dict[int, float],
) -> Iterator[Result]:
    """Yield the result of each chunk, in order, and gather its `problems` and its `largest` numbers.

    Refuse a table that has no rows, or that has a row of totals, which would count every case twice.
    """
    rows = cases = 0
    for chunk in chunks:
        rows, cases = rows + chunk.rows, cases + chunk.cases
        # A row of totals doubles the sum of the counts. With very few rows or cases, that could be chance.
        if rows > 2 and chunk.suspected_total > 1 and 2 * chunk.suspected_total == cases:
            raise InputError(
                f"{name}, row {chunk.last_row}: this looks like a total, with no class and the sum of the counts "
                "above it. Delete it, or move it up if it is none."
            )
        for problem in chunk.problems:
            key = problem.column, problem.variable, problem.kind
            problems[key] = problems[key] + problem if key in problems else problem
        largest.update({at: max(size, largest.get(at, 0)) for at, size in chunk.largest.items()})
        yield chunk.result
    if not rows:
        raise InputError(f"There are no rows in {name}. Put a row for each case below the column names.")
