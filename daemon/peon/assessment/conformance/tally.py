"""This module counts how often each cell of a table occurs in a chunk of rows.

A table covers one or more variables, and a cell is one combination of their classes. A case can hold several instances,
such as the persons in one scene, and a hit is an instance that falls into a given cell. The counts of chunks add up to
the same sum, however the rows are ordered and cut.
"""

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
    """The counts of one table, which can be added with `+`. An extra last entry of `cells` counts all instances."""

    cells: Floats
    first_rows: dict[int, tuple[int, ...]]
    """The first few row numbers for each cell that occurs although the model calls it impossible."""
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
        """Return the arrays cell, hits, size and cases, or None if each instance is a case of its own.

        Entry i says that `cases[i]` cases have `size[i]` instances, of which `hits[i]` fall into `cell[i]`.
        """
        patterns = self.patterns
        if self.by_case:
            summed = pl.concat(self.by_case).group_by("case", "cell").sum()
            sizes = summed.filter(pl.col("cell") == len(self.cells) - 1).select("case", size="hits")
            patterns = summed.join(sizes, on="case").group_by(_PATTERN).len("cases")
        return None if patterns is None else tuple(patterns.sort(_PATTERN).to_numpy().T.astype(float))


def case_keys(chunk: Chunk, column: str) -> Integers:
    """Return a number for each row's case, as `column` names it. A case has the same number in every chunk."""
    codes, names = chunk.extra[column].labels()
    if (codes < 0).any():
        raise InputError(
            f"Row {chunk.rows[(codes < 0).argmax()]} has nothing in the column {quoted(column)}, so I can't tell "
            "which case it belongs to. Name the case in every row."
        )
    return pl.Series(names, dtype=pl.String).hash().to_numpy()[codes]


def cell_of(table: ExpectedTable, instance: tuple[int, ...], chunk: Chunk, paths: Sequence[str]) -> Integers:
    """Return the cell that one instance falls into in each row, or -1 where the row does not count for it.

    `instance` holds the positions in `paths` of its columns. For a selection, the result is how many children are
    chosen.
    """
    cells, known = np.zeros(len(chunk), dtype=np.int64), chunk.counts > 0
    for variable, column in zip(table.variables, instance, strict=True):
        classes = chunk.classes[paths[column]]
        cells, known = cells * len(variable.classes) + classes, known & (classes >= 0)
    if table.anchor is not None:
        known &= chunk.classes[paths[table.anchor]] >= 0
    return np.where(known, cells, -1)


def count(table: ExpectedTable, chunk: Chunk, paths: Sequence[str], cases: Integers | None) -> TableCounts:
    """Count the cells of one table in a chunk of rows.

    `paths` names the columns that the table's positions refer to. `cases` comes from `case_keys`, and is None if each
    row is a case.
    """
    last, row_parts, cell_parts = len(table.shares), [], []
    for instance in table.instances:
        row_cells = cell_of(table, instance, chunk, paths)
        known = np.flatnonzero(row_cells >= 0)
        rows, cells = known, row_cells[known]
        if table.form == "children":
            cells, indexes = np.nonzero(chunk.chosen[paths[instance[0]]][:, known])
            rows = known[indexes]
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
    """Count how many cases share each pattern of cell, hits and size, where each row is a case.

    `rows` and `cells` have an entry for each hit. `last` is the extra cell that every instance hits.
    """
    sizes = np.bincount(rows[cells == last], minlength=len(counts))
    keys, hits = np.unique(rows * (last + 1) + cells, return_counts=True)
    rows, cells = np.divmod(keys, last + 1)
    shape = (last + 1, sizes.max() + 1, sizes.max() + 1)
    keys, places = np.unique(np.ravel_multi_index((cells, hits, sizes[rows]), shape), return_inverse=True)
    columns = dict(zip(_PATTERN, map(np.ascontiguousarray, np.unravel_index(keys, shape)), strict=True))
    return pl.DataFrame(columns | {"cases": np.bincount(places, counts[rows]).astype(float)})
