"""Counting combinations of labels, including the rows in which some of them are missing.

A label is what one cell says about a variable. For a subset, which chooses several children at once, each child has a
label of its own: chosen or not. Each axis of a table has a level for each class, then one for "does not occur" if the
variable lies in a repeated or optional entity, and last one for "missing". An unusable cell counts as missing.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats, Integers
from peon.data import ABSENT, Chunk, Data, DataColumn
from peon.model.ontology import Variable
from peon.network.references import Reference


@dataclass(frozen=True)
class FittedLabel:
    """A variable or, with `child`, whether a subset has that child."""

    variable: Variable
    child: int | None = None

    @property
    def classes(self) -> int:
        """Return how many classes the label has."""
        return len(self.variable.classes) if self.child is None else 2

    @property
    def levels(self) -> int:
        """Return the length of the label's axis in a table."""
        return self.classes + bool(self.variable.scopes) + 1

    def codes(self, chunk: Chunk, column: DataColumn) -> Integers:
        """Return each row's level, for the instance that `column` belongs to."""
        path = Reference(self.variable, column.reference.numbers[: len(self.variable.repeats)]).path
        if (codes := chunk.classes.get(path)) is None:
            return np.full(len(chunk), self.levels - 1)
        usable, classes = codes >= 0, codes
        if self.child is not None:
            usable, classes = np.isin(codes, self.variable.numbers), chunk.chosen[path][self.child].astype(codes.dtype)
        return np.where(usable, classes, np.where(codes == ABSENT, self.classes, self.levels - 1))


Labels = tuple[FittedLabel, ...]


def labels_of(variable: Variable) -> Labels:
    """List a variable's labels: one for each child of a subset, and otherwise just one."""
    if variable.kind == "subset":
        return tuple(FittedLabel(variable, child) for child in range(len(variable.classes)))
    return (FittedLabel(variable),)


def cells_of(labels: Iterable[FittedLabel]) -> int:
    """Count the combinations of these labels, without the levels for "missing"."""
    return math.prod(label.levels - 1 for label in labels)


def count_labels(data: Data, wanted: Iterable[Labels]) -> dict[Labels, Floats]:
    """Read the data once, and count each set of labels over all instances of its innermost variable."""
    tables = {labels: np.zeros([label.levels for label in labels]) for labels in wanted}
    columns = {labels: list(_instances(data, labels)) for labels in tables}
    for chunk in data.chunks() if tables else ():
        codes: dict[tuple[FittedLabel, tuple[int | None, ...]], Integers] = {}
        counts = chunk.counts.astype(float)
        for labels, table in tables.items():
            for column in columns[labels]:
                places = np.zeros(len(chunk), dtype=np.intp)
                for label in labels:
                    if (key := (label, column.reference.numbers[: len(label.variable.repeats)])) not in codes:
                        codes[key] = label.codes(chunk, column)
                    places *= label.levels
                    places += codes[key]
                table += np.bincount(places, counts, table.size).reshape(table.shape)
    return tables


def occurring(table: Floats, labels: Labels) -> Floats:
    """Drop the rows in which one of `labels`, which are the table's first axes, does not occur."""
    for axis, label in enumerate(labels):
        table = table.take([*range(label.classes), -1], axis=axis)
    return table


def _instances(data: Data, labels: Labels) -> Iterator[DataColumn]:
    """Yield the column of each instance of the innermost variable."""
    inner = max((label.variable for label in labels), key=lambda variable: len(variable.repeats))
    return (column for column in data.variables if column.variable is inner)
