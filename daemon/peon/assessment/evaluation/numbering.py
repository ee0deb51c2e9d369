"""This module finds the cases that left no row, where no sample says which cases there were: by the skipped numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from peon.data import Chunk, Data
from peon.data.samples import CASE
from peon.wording import argument, counted, quoted

_NUMBER_NAME = re.compile(
    r"(test|run|trial|sample|sim|simulation|scenario|case|fall|lauf)?(id|no|nr|num|number|index)?"
)
_MOST_SKIPPED_CASES = 0.5
"""If the column `case` skips a larger share of its numbers, they are taken for names rather than for a count."""
_MOST_SKIPPED = 0.1
"""The same for a column of another name."""


@dataclass(frozen=True)
class Numbering:
    """What a column of case numbers shows by itself.

    Attributes:
        column: Its name.
        rising: Whether its cells are whole numbers that rise from each row to the next, so that none is repeated.
        first: The lowest number, if all cells are whole numbers.
        last: The highest.
        rows: How many rows have one.
    """

    column: str
    rising: bool = False
    first: int | None = None
    last: int = 0
    rows: int = 0

    def lost(self, numbers: int, of_sample: bool) -> int:
        """Return how many cases left no row, if there are so many distinct `numbers`, perhaps those `of_sample`."""
        skipped = 0 if self.first is None else self.last + 1 - self.first - numbers
        most = _MOST_SKIPPED_CASES if self.column == CASE else _MOST_SKIPPED
        return skipped if of_sample or skipped <= most * (skipped + numbers) else 0

    def caveat(self, lost: int) -> str:
        """Say what was made of the skipped numbers."""
        return (
            f"The column {quoted(self.column)} skips {counted(lost, 'number')}, which I take for cases that left no "
            f"row. If they never were cases, number the rows anew, or use {argument('case', 'none')}."
        )


def numbering_of(data: Data, column: str) -> Numbering:
    """Read a whole column, and say what its numbers are like."""
    parts = list(data.reduced(partial(_of_chunk, column), [column]))
    firsts, lasts = [part.first for part in parts if part.first is not None], [part.last for part in parts]
    if len(firsts) < len(parts):
        return Numbering(column)
    rising = all(part.rising for part in parts) and bool((np.array(firsts[1:]) > np.array(lasts[:-1])).all())
    return Numbering(column, rising, min(firsts), max(lasts), sum(part.rows for part in parts))


def row_numberings(data: Data, first: Chunk, but: str | None) -> Iterator[Numbering]:
    """Yield the columns of the `first` rows that number each row, by their names and their rising numbers."""
    for name in first.extra:
        named = name != but and _NUMBER_NAME.fullmatch(re.sub(r"[\W_]", "", name.casefold()))
        if named and _of_chunk(name, first).rising and (numbering := numbering_of(data, name)).rising:
            yield numbering


def _of_chunk(column: str, chunk: Chunk) -> Numbering:
    """Say what the numbers of one chunk are like."""
    series = chunk.extra[column].series
    series = series if series.dtype.is_numeric() else series.cast(str).str.strip_chars()
    numbers = series.cast(float, strict=False).to_numpy()
    if not (np.isfinite(numbers) & (numbers == np.floor(numbers))).all():
        return Numbering(column)
    rising = (np.diff(numbers) > 0).all() and (chunk.counts == 1).all()
    return Numbering(column, bool(rising), int(numbers.min()), int(numbers.max()), len(numbers))
