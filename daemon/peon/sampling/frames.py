"""Turns a batch of drawn test cases into a Polars table."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
import polars as pl

from peon.arrays import Integers
from peon.sampling.batches import Batch
from peon.sampling.cells import joined, selections, value_cells
from peon.sampling.layout import Column


class Framer:
    """Makes the tables of one sample.

    Classes become enums in map order. `spell` rewrites all text, such as to quote it, the names of the columns
    included. With `values`, a column of classes is followed by its concrete values, such as 3.2 for the class `weak`.
    """

    def __init__(self, columns: Iterable[Column], values: bool = True, spell: Callable[[str], str] = str) -> None:
        self._columns, self._values, self._spell = list(columns), values, spell
        self._names: dict[str, pl.Series] = {}

    def frame(self, batch: Batch) -> pl.DataFrame:
        """Return a table with a row for each case of the batch. What does not occur is null."""
        found = [pl.Series(name, numbers) for name, numbers in batch.leading().items()]
        for column in self._columns:
            found += self.series(batch, column)
        return pl.DataFrame(found)

    def series(self, batch: Batch, column: Column) -> list[pl.Series]:
        """Return the classes of one column, followed by its concrete values if it has any."""
        classes = self._chosen(batch, column) if column.variable.kind == "subset" else self._classes(batch, column)
        found = [classes.alias(self._spell(column.name))]
        if self._values and column.has_values:
            found.append(self._concrete(batch, column).alias(self._spell(f"{column.name}:value")))
        return found

    def _classes(self, batch: Batch, column: Column) -> pl.Series:
        """Return each case's class: a number for a count, otherwise its name, and null where it does not occur."""
        variable = column.variable
        if variable.path not in self._names:
            absent = [None] if variable.scopes else []
            if variable.kind == "count":
                self._names[variable.path] = pl.Series([*variable.numbers, *absent], dtype=pl.Int32)
            else:
                names = [self._spell(name) for name in variable.classes]
                self._names[variable.path] = pl.Series([*names, *absent], dtype=pl.Enum(names))
        return _gather(self._names[variable.path], batch.classes(column))

    def _chosen(self, batch: Batch, column: Column) -> pl.Series:
        """Return the children that each case selects as one text, such as `a+b`."""
        distinct, which = selections(batch, column)
        return _texts([self._spell(joined(children)) for children in distinct], which)

    def _concrete(self, batch: Batch, column: Column) -> pl.Series:
        """Return the concrete values: as numbers if all are numbers, and otherwise as text."""
        scale = column.variable.scale
        assert scale is not None
        if scale.numeric:
            numbers = pl.Series(batch.values(column), nan_to_null=True)
            return numbers.cast(pl.Int64) if scale.whole else numbers
        if not scale.stretches:  # no ranges of numbers to draw from, so the class alone decides the text
            texts = [self._spell(value) if isinstance(value, str) else None for value in scale.values]
            return _texts(texts, batch.classes(column))
        cells = [None if value is None else self._spell(str(value)) for value in value_cells(batch, column)]
        return pl.Series(cells, dtype=pl.String)


def _texts(texts: Sequence[str | None], indexes: Integers) -> pl.Series:
    """Look each index up in the texts. One past the last gives null."""
    return _gather(pl.Series([*texts, None], dtype=pl.String), indexes)


def _gather(series: pl.Series, indexes: Integers) -> pl.Series:
    """Return the entry of the series at each index."""
    # Indexing takes a third of the time of `gather`, which plans a query.
    return series[indexes.astype(np.uint32)]
