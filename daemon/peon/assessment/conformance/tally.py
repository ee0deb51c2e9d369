"""From a chunk of rows to counts that add up, whatever the order and the cuts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from peon.arrays import Floats, Integers
from peon.assessment.conformance.design import ExpectedTable
from peon.data import Chunk
from peon.errors import InputError
from peon.wording import quoted

_FIRST_ROWS = 5
_PATTERN = ("cell", "hits", "size")


@dataclass(frozen=True, eq=False)
class TableCounts:
    """Of one table. One more cell, the last, counts all instances."""

    cells: Floats
    first_rows: dict[int, tuple[int, ...]]
    """Of each cell that the model calls impossible."""
    patterns: pl.DataFrame | None = None
    """Where a row has several instances: how many `cases` have so many `hits` in a `cell`, of `size` instances."""
    by_case: tuple[pl.DataFrame, ...] = ()
    """Where a case has several rows, which may lie in any chunk: the `hits` of each `case` in a `cell`."""

    def __add__(self, other: "TableCounts") -> "TableCounts":
        rows = {
            cell: tuple(sorted(self.first_rows.get(cell, ()) + other.first_rows.get(cell, ()))[:_FIRST_ROWS])
            for cell in self.first_rows | other.first_rows
        }
        frames = [frame for frame in (self.patterns, other.patterns) if frame is not None]
        patterns = pl.concat(frames).group_by(_PATTERN).sum() if frames else None
        return TableCounts(self.cells + other.cells, rows, patterns, self.by_case + other.by_case)

    def clusters(self) -> tuple[Floats, ...] | None:
        """The columns of `patterns`; None if each instance is a case."""
        patterns = self.patterns
        if self.by_case:
            summed = pl.concat(self.by_case).group_by("case", "cell").sum()
            sizes = summed.filter(pl.col("cell") == len(self.cells) - 1).select("case", size="hits")
            patterns = summed.join(sizes, on="case").group_by(_PATTERN).len("cases")
        return None if patterns is None else tuple(patterns.sort(_PATTERN).to_numpy().T.astype(float))


def case_keys(chunk: Chunk, column: str) -> Integers:
    """A number for each row's case, the same in every chunk."""
    codes, names = chunk.extra[column].labels()
    if (codes < 0).any():
        raise InputError(
            f"Row {chunk.rows[(codes < 0).argmax()]} has nothing in the column {quoted(column)}, so I can't tell "
            "which case it belongs to. Name the case in every row."
        )
    return pl.Series(names, dtype=pl.String).hash().to_numpy()[codes]


def cell_of(table: ExpectedTable, instance: tuple[int, ...], chunk: Chunk, paths: Sequence[str]) -> Integers:
    """Each row's cell for one instance; negative where it has none. For a selection, how many are chosen."""
    cells, known = np.zeros(len(chunk), dtype=np.int64), chunk.counts > 0
    for variable, column in zip(table.variables, instance, strict=True):
        classes = chunk.classes[paths[column]]
        cells, known = cells * len(variable.classes) + classes, known & (classes >= 0)
    if table.anchor is not None:
        known &= chunk.classes[paths[table.anchor]] >= 0
    return np.where(known, cells, -1)


def count(table: ExpectedTable, chunk: Chunk, paths: Sequence[str], cases: Integers | None) -> TableCounts:
    """`paths` names the columns that the table's positions refer to; `cases` is from `case_keys`."""
    last, row_parts, cell_parts = len(table.shares), [], []
    for instance in table.instances:
        found = cell_of(table, instance, chunk, paths)
        known = np.flatnonzero(found >= 0)
        rows, cells = known, found[known]
        if table.form == "children":
            cells, at = np.nonzero(chunk.chosen[paths[instance[0]]][:, known])
            rows = known[at]
        row_parts += [rows, known]
        cell_parts += [cells, np.full(len(known), last)]
    rows, cells = np.concatenate(row_parts), np.concatenate(cell_parts)
    counts = np.bincount(cells, chunk.counts[rows], last + 1).astype(float)
    first_rows = {
        int(cell): tuple(np.unique(chunk.rows[rows[cells == cell]])[:_FIRST_ROWS].tolist())
        for cell in np.flatnonzero((table.shares == 0) & (counts[:-1] > 0))
    }
    if not table.tested or (cases is None and len(table.instances) == 1):
        return TableCounts(counts, first_rows)
    if cases is not None:
        hits = pl.DataFrame({"case": cases[rows], "cell": cells, "hits": chunk.counts[rows]})
        return TableCounts(counts, first_rows, by_case=(hits.group_by("case", "cell").sum(),))
    return TableCounts(counts, first_rows, _patterns(rows, cells, chunk.counts, last))


def _patterns(rows: Integers, cells: Integers, counts: Integers, last: int) -> pl.DataFrame:
    sizes = np.bincount(rows[cells == last], minlength=len(counts))
    keys, hits = np.unique(rows * (last + 1) + cells, return_counts=True)
    rows, cells = np.divmod(keys, last + 1)
    shape = (last + 1, sizes.max() + 1, sizes.max() + 1)
    keys, places = np.unique(np.ravel_multi_index((cells, hits, sizes[rows]), shape), return_inverse=True)
    columns = dict(zip(_PATTERN, map(np.ascontiguousarray, np.unravel_index(keys, shape)), strict=True))
    return pl.DataFrame(columns | {"cases": np.bincount(places, counts[rows]).astype(float)})
