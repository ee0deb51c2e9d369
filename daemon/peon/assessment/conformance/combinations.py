"""This module counts rows by all their labels together, for the search for gaps.

The counts take bounded memory: where the rows have too many combinations of labels, a random part of them is kept.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from peon.arrays import Floats, Integers
from peon.assessment.coverage.axes import Axes, axis_classes
from peon.data import MISSING, UNKNOWN, Chunk

MOST_COMBINATIONS = 200_000
_SEED = 1


@dataclass(frozen=True, eq=False)
class ChunkLabels:
    """The labels of some rows. It can be pickled.

    Attributes:
        combinations: Each distinct row, with its class on each axis, and last its `count`.
        case_sizes: The `count` of rows of each `case`, if a column names the cases.
    """

    combinations: pl.DataFrame
    case_sizes: pl.DataFrame | None


def chunk_labels(axes: Axes, chunk: Chunk, cases: Integers | None) -> ChunkLabels:
    """Count the rows of a chunk by their labels. `cases` has a number for each row's case, if the data names them."""
    columns = {str(at): classes for at, classes in enumerate(row_classes(axes, chunk))}
    sizes = None if cases is None else _merged([pl.DataFrame({"case": cases, "count": chunk.counts})])
    return ChunkLabels(_merged([pl.DataFrame({**columns, "count": chunk.counts})]), sizes)


def row_classes(axes: Axes, chunk: Chunk) -> list[Integers]:
    """Return each row's class on each axis. It is negative if any label that the axis is read from is not known."""
    found: list[Integers] = []
    for axis, sources in zip(axes.all, axes.sources, strict=True):
        classes = axis_classes(chunk, {source: source.path for source in sources}, axis, sources).astype(np.int16)
        for source in sources if axis.sought is not None else ():
            codes = chunk.classes[source.path]
            classes[(codes == MISSING) | (codes == UNKNOWN)] = MISSING
        found.append(classes)
    return found


class LabelCounts:
    """Adds up the labels of all chunks. `kept` is the chance that a row is among those that it holds."""

    def __init__(self) -> None:
        self.kept = 1.0
        self._frames: list[pl.DataFrame] = []
        self._case_sizes: list[pl.DataFrame] = []
        self._random = np.random.default_rng(_SEED)

    def add(self, labels: ChunkLabels) -> None:
        """Take in one chunk. Whenever the combinations get too many, each row is dropped with a chance of one half."""
        self._frames.append(self._thinned(labels.combinations, self.kept))
        if labels.case_sizes is not None:
            self._case_sizes.append(labels.case_sizes)
        if sum(map(len, self._frames[1:] or self._frames)) > MOST_COMBINATIONS // 2:
            self._frames = [_merged(self._frames)]
            while len(self._frames[0]) > MOST_COMBINATIONS:
                self._frames, self.kept = [self._thinned(self._frames[0], 0.5)], self.kept / 2

    def rows(self) -> tuple[Integers, Floats]:
        """Return the distinct rows, with a column for each axis, and how often each occurs."""
        frame = _merged(self._frames).filter(pl.col("count") > 0)
        return frame.drop("count").to_numpy(), frame["count"].to_numpy().astype(float)

    def rows_a_case(self) -> float | None:
        """Return how many kept rows the case of a typical row has, or None if no column names the cases."""
        if not self._case_sizes:
            return None
        sizes = _merged(self._case_sizes)["count"].to_numpy().astype(float)
        return 1 + self.kept * (float(sizes @ sizes / sizes.sum()) - 1)

    def _thinned(self, frame: pl.DataFrame, chance: float) -> pl.DataFrame:
        """Keep each of the counted rows with this chance."""
        if chance == 1:
            return frame
        counts = self._random.binomial(frame["count"].to_numpy(), chance)
        return frame.with_columns(count=pl.Series(counts, dtype=frame["count"].dtype)).filter(counts > 0)


def _merged(frames: Sequence[pl.DataFrame]) -> pl.DataFrame:
    """Add up the counts of equal rows, and keep their order, so that the same data always gives the same result."""
    return pl.concat(frames).group_by(frames[0].columns[:-1], maintain_order=True).sum()
