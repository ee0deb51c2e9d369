"""This module defines what the readers of all file formats share: their options, their result and some helpers.

A reader takes `ReadOptions` and returns a `DataTable`. The table gives its rows in pieces, which are runs of
consecutive rows small enough to hold in memory.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.model.ontology import Ontology

HEAD_ROWS = 200
"""The header is sought among this many rows."""

_FEWEST_CHUNK_ROWS = 1_000
_CHUNK_ROWS = 500_000
_CHUNK_CELLS = 4_000_000

Piece = tuple[Integers, list[pl.Series]]
"""Some consecutive rows: their numbers, and the columns that were asked for."""
Pieces = Callable[[Sequence[int]], Iterator[Piece]]
"""A function that takes positions in the header, and yields those columns piece by piece."""


@dataclass(frozen=True)
class ReadOptions:
    """What a reader needs to know besides the path.

    Attributes:
        known: Tells whether a text names a wanted column, which is how a header is told from a title.
        ontology: The variables of the model.
        encoding: The encoding that the user named, if any.
        sheet: The sheet of a workbook that the user named, if any.
        columns: The user's mapping from variables to column names.
        missing: Further texts that stand for a missing value.
        units: The units that the user named, by column.
        sensor: The sensor whose labels are read, if a label file has several.
        detections: The file with a detector's results, to be matched to the labelled objects.
        overlap: The least overlap at which a detection matches an object, if the user named one.
        min_score: The least score at which a detection counts, if the user named one.
    """

    known: Callable[[str], bool]
    ontology: Ontology
    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    missing: Sequence[str] = ()
    units: Mapping[str, str] = field(default_factory=dict)
    sensor: str | None = None
    detections: Path | None = None
    overlap: float | None = None
    min_score: float | None = None


@dataclass(frozen=True, eq=False)
class DataTable:
    """An opened table: its name for messages, its header, and `pieces`, which reads the rows anew at each call."""

    name: str
    header: Sequence[str]
    pieces: Pieces
    decimal: str = "."
    """The decimal mark to expect where a column does not show its own. Empty if there is no telling."""
    notes: Sequence[str] = ()
    """What was decided in reading. A reader may add the rows that it left out, so use these after reading the rows."""
    record: Mapping[str, Any] | None = None
    """The record of how PEON drew the rows, if the table itself holds one."""
    group: str | None = None
    """The column that names each row's recording, if the format says that some rows share one."""
    applied: frozenset[str] = frozenset()
    """The keys of `ReadOptions.columns` that the reader has already applied."""
    parts: Sequence[Pieces] = ()
    """If the format allows it: `pieces` cut into consecutive parts, each of which another process can read."""
    units: Mapping[int, str] = field(default_factory=dict)
    """The units that a row below the header gives, as written, by position in the header."""
    percent_share: Callable[[int], float] | None = None
    """Only for a workbook: tells which share of the numbers in the column at a position have a percent format."""


def chunk_rows(width: int) -> int:
    """Return how many rows to hold in memory at once when `width` columns are read."""
    return max(_FEWEST_CHUNK_ROWS, min(_CHUNK_ROWS, _CHUNK_CELLS // max(width, 1)))


def frame_pieces(frame: pl.DataFrame, positions: Sequence[int], first: int = 1) -> Iterator[Piece]:
    """Yield a table in memory piece by piece. `first` is the number of its first row.

    Blank rows are left out, unless there is only one column: then each is a case without a value.
    """
    for start in range(0, frame.height, step := chunk_rows(len(positions))):
        part = frame.slice(start, step)
        rows = np.arange(part.height) + first + start
        yield filled_piece(part, positions, rows) if part.width > 1 else (rows, [part[:, at] for at in positions])


def filled_piece(frame: pl.DataFrame, positions: Sequence[int], rows: Integers) -> Piece:
    """Return the row numbers and the columns at `positions`, without the rows that are blank in all columns."""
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
