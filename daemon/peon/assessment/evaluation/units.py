"""This module finds the column that says which rows belong together, such as the frames of one drive.

Such rows tend to pass or fail together, so they are one trial and not many. The column is the one that the user names,
or `case`, or one that looks like it. A needless guess costs power, and says so; a missed one gives a wrong pass.
"""

import re
from collections.abc import Sequence

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.data import Cells, Chunk, Data
from peon.data.samples import CASE

NO_COLUMN = "none"
"""What the user says to vouch that every row is independent."""

_UNIT_NAME = re.compile(
    r"(test)?(case|scene|scenario|drive|recording|sequence|seq|clip|video|run|trip|journey|ride|episode|session|log"
    r"|bag|bagfile|mission|flight|tour|segment|image|picture|photo|track|subject|patient|fall|fahrt|szene|szenario|aufnahme|sequenz|lauf|bild)"
    r"(id|no|nr|num|number|nummer|name|idx|index|token|uuid|file)?"
)
_MOST_GUESSES = 40
_FEWEST_BLOCKS = 4
_MANY_BLOCKS = 8
_LEAST_AGREEMENT = 0.3


def guessed_columns(data: Data, used: Sequence[str]) -> tuple[list[str], Chunk]:
    """Return the columns that may name units, the coarsest first, and also the first rows. `used` are other columns."""
    names = [name for name in data.unmatched if name not in used and data.header.count(name) == 1][:_MOST_GUESSES]
    known = [name for name in (data.group, CASE) if name and data.has_column(name)]
    first = data.first_chunk([*known, *names])
    guesses = [name for name in names if name in first.extra and _names_units(first.extra[name], first)]
    found = [name for name in (*known, *guesses) if name in first.extra]
    return sorted(found, key=lambda name: _distinct(first.extra[name])), first


def unit_keys(chunk: Chunk, column: str) -> Integers:
    """Return a number for each row's unit, the same in every chunk. Rows with an empty cell share the number 0."""
    series = chunk.extra[column].series
    texts = series.cast(pl.String).str.strip_chars().str.replace(r"^(\d+)[.,]0+$", "$1")
    return np.where((texts.fill_null("") == "").to_numpy(), np.uint64(0), texts.hash().to_numpy())


def _distinct(cells: Cells) -> int:
    """Count the distinct cells."""
    return cells.series.n_unique()


def _names_units(cells: Cells, chunk: Chunk) -> bool:
    """Tell whether a column seems to name units: by its name, or by its runs, or since its rows share their labels."""
    distinct, rows = _distinct(cells), len(cells.series)
    if distinct < 2 or (distinct == rows and (chunk.counts == 1).all()) or cells.series.null_count() > rows / 2:
        return False
    if _UNIT_NAME.fullmatch(re.sub(r"[\W_]", "", cells.name.casefold())):
        return True
    if distinct < _FEWEST_BLOCKS or rows < 2 * distinct:
        return False
    values = cells.series.cast(pl.String).fill_null("").rank("dense").to_numpy()
    in_blocks = np.count_nonzero(np.diff(values)) < distinct
    if not chunk.classes:
        return bool(in_blocks)
    # A column that is merely a finer label, such as a speed in km/h, fixes one label. A drive fixes most of them.
    order = np.argsort(values, kind="stable")
    same = np.flatnonzero(np.diff(values[order]) == 0)
    agreements = [_agreement(codes[order], same) for codes in chunk.classes.values() if np.ptp(codes)]
    if in_blocks:
        return distinct >= _MANY_BLOCKS or max(agreements, default=1.0) > _LEAST_AGREEMENT
    return len(agreements) > 1 and sorted(agreements)[-2] > 0.95


def _agreement(codes: Integers, same: Integers) -> float:
    """Return how much more often than by chance a row has the class of the next, at the places `same`: from 0 to 1."""
    shares = np.unique(codes, return_counts=True)[1] / len(codes)
    by_chance = float(shares @ shares)
    return (float((codes[same] == codes[same + 1]).mean()) - by_chance) / (1 - by_chance)
