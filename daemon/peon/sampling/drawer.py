"""Draws one variable's class for many cases at once, from its table of probabilities given its parents."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Floats, Integers
from peon.sampling.streams import BITS, HEAD_BITS, Streams

_GUIDE_CELLS = 2**17
_CACHED = 2**15
_WORTH_A_GUIDE = 2_000


class Drawer:
    """Gives each class an interval of the 62-bit numbers, so one of probability 0 is never drawn.

    For speed, a guide table maps the first few bits to a class, or to none where an interval ends among them.
    The classes drawn are the same with and without it.
    """

    def __init__(self, table: Floats) -> None:
        self._shape, self._classes = table.shape[:-1], table.shape[-1]
        rows = table.reshape(-1, self._classes)
        widths = np.ceil(rows * 2.0**BITS).astype(np.int64)
        widths[np.arange(len(rows)), rows.argmax(axis=1)] += 2**BITS - widths.sum(axis=1)
        self._ends = np.cumsum(widths, axis=1)
        self._type = np.min_scalar_type(self._classes)
        self._bits = min(HEAD_BITS - 3, (_GUIDE_CELLS // len(rows)).bit_length() - 1)
        if 2**self._bits >= 256 * self._classes and len(rows) << self._bits > 2**16:
            self._bits -= 1
        self._cell_type = np.uint16 if len(rows) << max(self._bits, 0) <= 2**16 else np.uint32

    def draw(self, streams: Streams, name: str, parents: Sequence[Integers]) -> Integers:
        """Draw a class for each case, with the random stream `name`. `parents` holds each parent's classes."""
        heads = streams.heads(name)
        rows = self._rows(parents, streams.size)
        if streams.size < _WORTH_A_GUIDE or 2**self._bits < 2 * self._classes:
            return self._search(rows, streams.whole(name, heads, np.arange(streams.size))).astype(self._type)
        classes = np.empty(streams.size, dtype=self._type)
        for start in range(0, streams.size, _CACHED):
            part = slice(start, start + _CACHED)
            cells = np.left_shift(rows[part], self._bits, dtype=self._cell_type)
            cells |= heads[part] >> (HEAD_BITS - self._bits)
            self._guide.take(cells, out=classes[part], mode="clip")
        undecided = np.flatnonzero(classes == self._classes)
        if len(undecided):
            classes[undecided] = self._search(rows[undecided], streams.whole(name, heads[undecided], undecided))
        return classes

    def _rows(self, parents: Sequence[Integers], size: int) -> Integers:
        """Return the row of the table that each case's parents select."""
        if not parents:
            return np.zeros(size, dtype=np.uint8)
        rows: Integers = parents[0].astype(np.min_scalar_type(len(self._ends)))
        for classes, length in zip(parents[1:], self._shape[1:], strict=True):
            rows *= length
            np.add(rows, classes, out=rows, casting="unsafe")
        return rows

    def _search(self, rows: Integers, numbers: NDArray[np.int64]) -> Integers:
        """Find the first class whose interval ends above each number, by bisection."""
        ends = self._ends.reshape(-1)
        first = rows.astype(np.intp) * self._classes
        found, span = first, self._classes
        while span > 1:
            half = span // 2
            found = found + half * (ends[found + (half - 1)] <= numbers)
            span -= half
        return found - first

    @cached_property
    def _guide(self) -> Integers:
        """The class for each row and each value of the first bits, or the number of classes if those do not decide."""
        shift = BITS - self._bits
        whole_cells = np.diff(self._ends >> shift, prepend=0, axis=1)
        classes = np.tile(np.arange(self._classes, dtype=self._type), len(self._ends))
        guide = np.repeat(classes, whole_cells.reshape(-1)).reshape(len(self._ends), -1)
        rows, inside = np.nonzero(self._ends & (2**shift - 1))
        guide[rows, self._ends[rows, inside] >> shift] = self._classes
        return guide.reshape(-1)
