"""This module counts results that PEON did not draw by their labels, their outcome and their unit."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.axes import Axes, View, axis_classes, chain_of
from peon.assessment.evaluation.layout import Layout
from peon.assessment.evaluation.rows import ResultKey, ResultRows, Tally, counted_rows, label_matrix, value_matrix
from peon.assessment.evaluation.thinning import Thinning
from peon.assessment.evaluation.units import unit_keys
from peon.data import Chunk, Data
from peon.data.chunks import absent_rows
from peon.data.outcomes import FAILED, NO_RESULT, AnswerColumns, ResultIndex
from peon.network.ground import Numbers
from peon.sampling.membership import instances

_MOST_DISTINCT_ROWS = 500_000
"""Beyond this many, the axes with a sought class are given up, so that memory stays bounded."""


@dataclass(frozen=True, eq=False)
class _Counter:
    """Counts the rows of one chunk. It can be pickled, so a worker process can do that."""

    layout: Layout
    axes: Axes
    unit: str | None
    measured: Sequence[int]

    def __call__(self, chunk: Chunk) -> tuple[pl.DataFrame, Sequence[Hashable]]:
        """Return the counted rows, whose column `result` is an index into the distinct results that follow."""
        layout = self.layout
        indexes, results = layout.reader(chunk)
        units = {} if self.unit is None else {"unit": unit_keys(chunk, self.unit)}
        if not (layout.wide and layout.entity):
            return counted_rows(
                {**self._labels(chunk, layout.views[0]), "result": indexes, **units}, chunk.counts
            ), results
        outcomes, parts = np.array(results)[indexes].T, []
        units = units or {"unit": chunk.rows}
        for view, numbers, own in zip(layout.views, instances(layout.entity), outcomes, strict=True):
            columns = {**self._labels(chunk, view), "result": own - NO_RESULT, **units}
            parts.append(counted_rows(columns, chunk.counts * self._occurs(chunk, view, numbers, own)))
        return pl.concat(parts), [(outcome,) for outcome in range(NO_RESULT, 2)]

    def _labels(self, chunk: Chunk, view: View) -> dict[str, Integers | Floats]:
        """Return each row's class on each axis, and its value on those that are measured."""
        pairs = enumerate(zip(self.axes.all, self.axes.sources, strict=True))
        found: dict[str, Integers | Floats] = {
            str(at): axis_classes(chunk, view, axis, sources).astype(np.int16) for at, (axis, sources) in pairs
        }
        columns = {column.path: column for column in self.layout.labels}
        for at in self.measured:
            path = view.get(self.axes.all[at].reference)
            found[f"value {at}"] = chunk.numbers(columns[path]) if path else np.full(len(chunk), np.nan)
        return found

    def _occurs(self, chunk: Chunk, view: View, numbers: Numbers, outcomes: Integers) -> Flags:
        """Flag the wide rows that have this instance: as their count says, or else if it has a label or a result."""
        entity = self.layout.entity
        absent, undecided = absent_rows(chunk, chain_of(entity), numbers)
        seen = outcomes != NO_RESULT
        for reference, path in view.items():
            if entity in reference.variable.scopes:
                seen |= chunk.classes[path] >= 0
        return ~absent & (seen | ~undecided)


def labelled_rows(
    data: Data,
    layout: Layout,
    axes: Axes,
    unit: str | None,
    measured: Sequence[int] = (),
    thinning: Thinning | None = None,
) -> tuple[Axes, ResultRows]:
    """Read and count all rows. `unit` is the column that names each row's unit. Also return the axes that were kept.

    The axes at the positions `measured` get their concrete values too. With a `thinning`, only some rows are counted.
    """
    tally, index = Tally(), ResultIndex()
    chunks = data.reduced(_Counter(layout, axes, unit, measured), [*layout.reader.names, *filter(None, [unit])])
    for place, (counted, results) in enumerate(chunks):
        if thinning is not None:
            counted = _thinned(counted, results, thinning, place)
        numbers = index.numbers(results)[counted["result"].to_numpy()]
        tally.add(counted.with_columns(result=pl.Series(numbers)))
        sought = [at for at, axis in enumerate(axes.all) if axis.sought is not None]
        if sought and thinning is None and len(tally) > _MOST_DISTINCT_ROWS:
            tally.drop([str(at) for at in sought])
            unused = dict.fromkeys([*axes.unused, *(axes.all[at].reference.path for at in sought)])
            axes = replace(axes, all=axes.all[: sought[0]], sources=axes.sources[: sought[0]], unused=list(unused))
    columns = tally.columns()
    key, results = ResultKey.of(index.results, isinstance(layout.reader, AnswerColumns)), columns["result"]
    labels, counts = label_matrix(columns, len(axes.all)), columns["count"]
    rows = ResultRows(labels, key.outcomes[results, 0], counts, key.truth[results], key.predicted[results], key.names)
    rows = replace(rows, values=value_matrix(columns, measured))
    if "unit" not in columns:
        return axes, rows
    return axes, replace(rows, units=np.unique(columns["unit"], return_inverse=True)[1])


def _thinned(counted: pl.DataFrame, results: Sequence[Hashable], thinning: Thinning, seed: int) -> pl.DataFrame:
    """Keep a random part of a chunk's counted rows."""
    counted = counted.sort(pl.exclude("count"))
    failed = np.array([result == (FAILED,) for result in results], dtype=bool)[counted["result"].to_numpy()]
    units = counted["unit"].to_numpy() if "unit" in counted.columns else None
    counts = thinning.counts(counted["count"].to_numpy(), failed, units, seed)
    return counted.with_columns(count=counts).filter(counts > 0)
