"""What the reader of a format is asked, and what it answers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.model.ontology import Ontology

HEAD_ROWS = 200
"""The header is sought among this many rows."""

_CHUNK_ROWS = 500_000
_CHUNK_CELLS = 4_000_000

Piece = tuple[Integers, list[pl.Series]]
"""Some consecutive rows: their numbers, and the columns that were asked for."""
Pieces = Callable[[Sequence[int]], Iterator[Piece]]


@dataclass(frozen=True)
class ReadOptions:
    """`known` tells whether a text names a column that is wanted, which is how a header is told from a title."""

    known: Callable[[str], bool]
    ontology: Ontology
    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class DataTable:
    """Cells under a header. `pieces` takes positions in the header, and can be called again and again."""

    name: str
    header: Sequence[str]
    pieces: Pieces
    decimal: str = "."
    """The decimal mark to expect where a column does not show its own. Empty if there is no telling."""
    notes: tuple[str, ...] = ()
    record: Mapping[str, Any] | None = None
    """The provenance that the table itself holds."""
    group: str | None = None
    """The column in which rows agree if the format says that they are not independent."""
    applied: frozenset[str] = frozenset()
    """The keys of `ReadOptions.columns` that the reader has already seen to."""
    parts: Sequence[Pieces] = ()
    """If the format allows it: `pieces` cut into consecutive parts, each of which another process can read."""


def chunk_rows(width: int) -> int:
    """How many rows to hold at once."""
    return max(1_000, min(_CHUNK_ROWS, _CHUNK_CELLS // max(width, 1)))


def frame_pieces(frame: pl.DataFrame, positions: Sequence[int], first: int = 1) -> Iterator[Piece]:
    """A table in memory, without the rows that are empty throughout."""
    for start in range(0, frame.height, step := chunk_rows(len(positions))):
        part = frame.slice(start, step)
        yield filled_piece(part, positions, np.arange(part.height) + first + start)


def filled_piece(frame: pl.DataFrame, positions: Sequence[int], rows: Integers) -> Piece:
    """Without the rows that are empty in every column, wanted or not."""
    empty = np.arange(frame.height)
    for column in frame.iter_columns():
        if not len(empty):
            break
        cells = column if len(empty) == frame.height else column.gather(empty)
        blank = cells.str.strip_chars().fill_null("") == "" if cells.dtype == pl.String else cells.is_null()
        empty = empty[blank.to_numpy()]
    columns = [frame.to_series(position) for position in positions]
    if not len(empty):
        return rows, columns
    kept = np.delete(np.arange(frame.height), empty)
    return rows[kept], [column.gather(kept) for column in columns]


def find_header(rows: Sequence[Sequence[str]], request: ReadOptions) -> tuple[tuple[int, int], int]:
    """How good the best header is, and its position: the first row that names the most wanted columns."""

    def merit(row: Sequence[str]) -> tuple[int, int]:
        names = {cell.strip() for cell in row} - {""}
        known = sum(map(request.known, names))
        return known, min(len(names), 2) if known else len(names)

    merits = [merit(row) for row in rows] or [(0, 0)]
    return max(merits), merits.index(max(merits))
