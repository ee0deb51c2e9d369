"""From pieces of a table to chunks, and from chunks to what is wanted of them, in whichever process."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from peon.data.cells import Cells
from peon.data.chunks import Chunk, classify
from peon.data.columns import DataColumn, column_name
from peon.data.problems import Problem
from peon.data.table import Pieces
from peon.errors import InputError

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Reduced(Generic[Result]):
    """What is left of a chunk: the result, and what the checks of the whole table need."""

    result: Result
    rows: int
    cases: int
    problems: Sequence[Problem]
    last_row: int
    total: int
    """The count in the last row, if that has no class; otherwise 0."""


@dataclass(frozen=True, eq=False)
class Reducer(Generic[Result]):
    """Reads rows, and applies `reduce` to each chunk. It can be pickled if `reduce` can."""

    name: str
    header: Sequence[str]
    decimal: str
    variables: Sequence[DataColumn]
    positions: Sequence[int]
    count: int | None
    extra: Mapping[str, int]
    reduce: Callable[[Chunk], Result]

    def each(self, pieces: Pieces) -> Iterator[Reduced[Result]]:
        """Chunk by chunk."""
        for rows, columns in pieces(self.positions):
            if not len(rows):
                continue
            cells = {
                position: Cells(self.name, column_name(self.header[position]), series, rows, self.decimal)
                for position, series in zip(self.positions, columns, strict=True)
            }
            counts = np.ones(len(rows), dtype=np.int64) if self.count is None else cells[self.count].counts()
            chunk = Chunk(rows, counts, {name: cells[position] for name, position in self.extra.items()})
            classify(chunk, self.variables, cells)
            unlabelled = chunk.classes and all(codes[-1] < 0 for codes in chunk.classes.values())
            total = int(counts[-1]) if unlabelled else 0
            yield Reduced(self.reduce(chunk), len(rows), int(counts.sum()), chunk.problems, int(rows[-1]), total)

    def all(self, pieces: Pieces) -> list[Reduced[Result]]:
        """As a worker sends it back."""
        return list(self.each(pieces))


def checked(
    name: str, chunks: Iterable[Reduced[Result]], problems: dict[tuple[str, str, str], Problem]
) -> Iterator[Result]:
    """The results of all chunks of a table, which must come in order. Their problems are added to `problems`."""
    seen = cases = 0
    for chunk in chunks:
        seen, cases = seen + chunk.rows, cases + chunk.cases
        if seen > 2 and 2 < 2 * chunk.total == cases:
            raise InputError(
                f"{name}, row {chunk.last_row}: this looks like a total, with no class and the sum of the counts "
                "above it. Delete it, or move it up if it is none."
            )
        for found in chunk.problems:
            same = found.column, found.variable, found.kind
            problems[same] = problems[same] + found if same in problems else found
        yield chunk.result
    if not seen:
        raise InputError(f"There are no rows in {name}. Put a row for each case below the column names.")
