"""This module deals with a column that stands twice in a table, as `a` and `a`, or as `a` and `a.1`.

pandas, R and Polars number a repeated name. Reading only the first column could miss the failures in the second, so
the two are compared, and must agree.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import polars as pl

from peon.data.cells import is_plain
from peon.data.table import DataTable, Piece, Pieces, ReadOptions
from peon.errors import InputError
from peon.wording import quoted

_NUMBERING = re.compile(r"(\.\d{1,2}|\.\.\.\d+|_duplicated_\d+)$")


def with_twins_compared(table: DataTable, options: ReadOptions) -> DataTable:
    """Return the table with one column for each wanted name. Reading it refuses a row in which its twins differ."""
    header = list(table.header)
    firsts: dict[str, int] = {}
    twins: dict[int, list[int]] = {}
    for position, name in enumerate(cell.strip() for cell in table.header):
        stem = _NUMBERING.sub("", name)
        # A numbered column that the user names, or that is a variable of its own, is no twin.
        stem = name if stem != name and options.known(name) else stem
        first = firsts.setdefault(stem, position)
        if first != position and options.known(stem) and (name == stem or stem not in options.columns.values()):
            twins.setdefault(first, []).append(position)
            header[first], header[position] = stem, ""
    if not twins:
        return table
    pieces, *parts = (_Compared(one, table.name, table.header, twins) for one in (table.pieces, *table.parts))
    return replace(table, header=header, pieces=pieces, parts=parts)


@dataclass(frozen=True, eq=False)
class _Compared:
    """Reads columns together with their twins. It can be sent to another process if `pieces` can."""

    pieces: Pieces
    source: str
    header: Sequence[str]
    twins: Mapping[int, Sequence[int]]

    def __call__(self, positions: Sequence[int]) -> Iterator[Piece]:
        """Yield the row numbers and the columns at `positions`."""
        pairs = [(first, twin) for first in positions for twin in self.twins.get(first, ())]
        read = list(dict.fromkeys([*positions, *(twin for _, twin in pairs)]))
        for rows, columns in self.pieces(read):
            found = dict(zip(read, columns, strict=True))
            for first, twin in pairs:
                one, other = (_texts(found[position]) for position in (first, twin))
                if len(differing := (one != other).arg_true()):
                    at = differing[0]
                    raise InputError(
                        f"{self.source}, row {rows[at]}: the columns {first + 1} ({quoted(self.header[first])}) and "
                        f"{twin + 1} ({quoted(self.header[twin])}) repeat one name, but hold {quoted(one[at])} and "
                        f"{quoted(other[at])}. Rename or delete the one that is not meant."
                    )
            yield rows, [found[position] for position in positions]


def _texts(column: pl.Series) -> pl.Series:
    """Return the cells as trimmed texts. Those that are neither text nor numbers come out empty."""
    cells = column if is_plain(column) else pl.repeat(None, len(column), eager=True)
    return cells.cast(pl.String).fill_null("").str.strip_chars()
