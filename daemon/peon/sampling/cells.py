"""Turns a batch of drawn test cases into plain Python values: a list for each column of the sample."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

import numpy as np

from peon.arrays import Integers
from peon.network.references import NONE
from peon.sampling.batches import Batch
from peon.sampling.layout import Column


def cells(batch: Batch, columns: Iterable[Column]) -> dict[str, list[Any]]:
    """Return a list for each column, by its name. A count is a number, and what does not occur is None."""
    found: dict[str, list[Any]] = {name: numbers.tolist() for name, numbers in batch.leading().items()}
    for column in columns:
        found[column.name] = class_cells(batch, column)
        if column.has_values:
            found[f"{column.name}:value"] = value_cells(batch, column)
    return found


def class_cells(batch: Batch, column: Column) -> list[Any]:
    """Return each case's cell in one column: the name of its class, its count, or its chosen children."""
    variable = column.variable
    if variable.kind == "subset":
        return [None if names is None else joined(names) for names in chosen_cells(batch, column)]
    names = [*(variable.numbers if variable.kind == "count" else variable.classes), None]
    return np.array(names, dtype=object)[batch.classes(column)].tolist()


def chosen_cells(batch: Batch, column: Column) -> list[list[str] | None]:
    """Return, for each case, the names of the children that a selection has chosen."""
    distinct, which = selections(batch, column)
    return [list(distinct[at]) if at < len(distinct) else None for at in which.tolist()]


def selections(batch: Batch, column: Column) -> tuple[list[list[str]], Integers]:
    """Return the distinct sets of chosen children, and the index of each case's set.

    The index is one past the last where the selection does not occur.
    """
    children = column.variable.classes
    if column.variable.kind == "choice":
        return [[name] for name in children], batch.classes(column)
    chosen, present = batch.chosen(column), batch.present(column)
    if len(children) <= 16:
        keys = sum(flags * np.uint16(1 << at) for at, flags in enumerate(chosen))
    else:
        packed = np.ascontiguousarray(np.packbits(chosen, axis=0).T)
        keys = packed.view(f"V{packed.shape[1]}").ravel()
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    distinct = [list(compress(children, flags)) for flags in chosen.T[first].tolist()]
    return distinct, which if present is None else np.where(present, which, len(distinct))


def joined(children: Sequence[str]) -> str:
    """Write a selection's children as its column holds them: `a+b`, or `(none)`."""
    return "+".join(children) or NONE


def value_cells(batch: Batch, column: Column) -> list[Any]:
    """Return each case's concrete value in one column: a number, or the text of the class's Value."""
    scale = column.variable.scale
    assert scale is not None
    numbers = batch.values(column)
    found = np.array([*(value if isinstance(value, str) else None for value in scale.values), None], dtype=object)
    values, known = found[batch.classes(column)], ~np.isnan(numbers)
    values[known] = numbers[known].astype(np.int64) if scale.whole else numbers[known]
    return values.tolist()
