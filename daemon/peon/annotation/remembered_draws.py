"""Remembers what the previews have drawn, since most of their cases are the same from save to save.

Each draw is remembered under all that it depends on, except the seed and the numbers of the cases. So this serves only
the one batch of cases that every preview shows.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from peon.arrays import Floats, Integers
from peon.model.scale import Scale
from peon.sampling.batches import Batch, Sampler
from peon.sampling.cells import value_cells
from peon.sampling.drawer import Drawer
from peon.sampling.layout import Column
from peon.sampling.streams import Streams

_MOST_CELLS = 1024  # A larger table is not kept.
_MOST_TABLES = 2048
_MOST_COLUMNS = 1024


class RememberingSampler(Sampler):
    """A sampler that draws a column again only if its table or the classes of its parents have changed."""

    def drawer(self, path: str, table: Floats, part: int = 0) -> Drawer:
        """Return the drawer that was last used for this variable with such a table."""
        if table.size > _MOST_CELLS:
            return super().drawer(path, table, part)
        return _drawer(path, table.shape, table.tobytes())


def remembered_values(batch: Batch, column: Column) -> list[Any]:
    """Return the concrete values of a column under no condition, which follow from its scale and its classes."""
    kept = _kept_values(column.name, column.variable.scale, batch.classes(column).tobytes())
    if not kept:
        kept[:] = value_cells(batch, column)
    return kept


class _RememberingDrawer(Drawer):
    """Keeps the last classes that it drew for each instance of its variable."""

    def __init__(self, table: Floats) -> None:
        super().__init__(table)
        self._last: dict[str, tuple[list[bytes], Integers]] = {}

    def draw(self, streams: Streams, name: str, parents: Sequence[Integers]) -> Integers:
        """Draw a class for each case, unless the parents have the classes that they had last time."""
        given, last = [classes.tobytes() for classes in parents], self._last.get(name)
        if last is None or last[0] != given:
            last = self._last[name] = given, super().draw(streams, name, parents)
        return last[1]


@lru_cache(maxsize=_MOST_TABLES)
def _drawer(path: str, shape: tuple[int, ...], cells: bytes) -> Drawer:
    return _RememberingDrawer(np.frombuffer(cells).reshape(shape))


@lru_cache(maxsize=_MOST_COLUMNS)
def _kept_values(column: str, scale: Scale | None, classes: bytes) -> list[Any]:
    """Return the list that keeps the values of such a column. It starts empty."""
    return []
