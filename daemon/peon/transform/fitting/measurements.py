"""Gathering the numbers that the data has for a variable, in a histogram whose size does not grow with the data.

Each distinct number is a bin of its own, until there are too many. Then neighbours are merged into their mean, least
so in the tails. A number that was rounded stands for all that round to it. A stretch is one interval of a Value.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats, Integers
from peon.data import Chunk, Data, DataColumn
from peon.model.ontology import Variable
from peon.model.scale import Scale
from peon.transform.fitting.tallies import ClassCounts, Tallies

_MOST_BINS = 4096
_MANTISSA = 2.0**40
"""Numbers that agree to one part in this many are the same: they differ only by the rounding of arithmetic."""
_ON_THE_GRID = 1e-4
"""The part of a rounding step by which a class's end may miss a rounded number, and still be that number."""


@dataclass(frozen=True, eq=False)
class Measurements:
    """The measured values of a variable, and the rows that have only its label.

    Attributes:
        values: The number of each bin, in rising order.
        weights: How many instances each bin holds.
        bins: The interval that each bin stands for, in the shape (2, bins).
        measured: For each class, the instances with a value.
        unmeasured: For each class, the instances without one.
        classes: The class of each stretch.
        reaches: The true values that are recorded within each stretch, in the shape (2, stretches). For rounded
            numbers, these ends lie halfway between two steps.
    """

    values: Floats
    weights: Floats
    bins: Floats
    measured: Floats
    unmeasured: Floats
    classes: Integers
    reaches: Floats


class _Histogram:
    """Weighted numbers, in at most `_MOST_BINS` bins."""

    def __init__(self) -> None:
        self.values, self.weights = np.zeros(0), np.zeros(0)

    def add(self, values: Floats, weights: Floats) -> None:
        """Add these numbers, and merge neighbours if there are too many."""
        mantissas, exponents = np.frexp(values[weights > 0])
        values = np.ldexp(np.round(mantissas * _MANTISSA) / _MANTISSA, exponents)
        values, places = np.unique(np.concatenate([self.values, values]), return_inverse=True)
        weights = np.bincount(places, np.concatenate([self.weights, weights[weights > 0]])).astype(float)
        if len(values) > _MOST_BINS:
            below = np.clip((np.cumsum(weights) - weights / 2) / weights.sum(), 0, 1)
            places = (np.arcsin(np.sqrt(below)) * (_MOST_BINS / math.pi)).astype(np.intp)
            sums, weights = np.bincount(places, weights * values), np.bincount(places, weights).astype(float)
            values, weights = sums[weights > 0] / weights[weights > 0], weights[weights > 0]
        self.values, self.weights = values, weights


class _Gatherer:
    """Gathers the measurements of one node, from the columns of all its copies and instances."""

    def __init__(self, scale: Scale) -> None:
        self._scale = scale
        self._inside, self._outside = _Histogram(), _Histogram()
        self._measured, self._unmeasured = np.zeros((2, len(scale.values)))

    def add(self, chunk: Chunk, column: DataColumn, counts: ClassCounts) -> None:
        """Add one column of a chunk. Where labels are missing, its rows are weighted as `counts` were corrected."""
        codes, numbers = chunk.classes[column.path], chunk.numbers(column)
        places, weights = self._scale.place(numbers), chunk.counts.astype(float)
        outside = (places < 0) & ~np.isnan(numbers)
        self._outside.add(numbers[outside], weights[outside])
        if counts.completions:
            levels = [label.codes(chunk, column) for label in counts.labels]
            levels[0] = np.maximum(codes, 0)
            by_class = counts.cells / np.maximum(counts.raw.cells, 1)
            weights *= counts.completions[0].weights[tuple(levels)] * by_class[levels[0]]
        measured = (codes >= 0) & (places == codes)
        self._inside.add(numbers[measured], weights[measured])
        for sums, rows in ((self._measured, measured), (self._unmeasured, (codes >= 0) & ~measured)):
            sums += np.bincount(codes[rows], weights[rows], len(sums))

    def result(self) -> Measurements | None:
        """Return what was gathered, or None if the numbers are too few to show a spread."""
        values, weights = self._inside.values, self._inside.weights
        if len(values) < 3:
            return None
        gaps = np.diff(values)
        nearest = np.minimum(np.append(gaps, np.inf), np.append(np.inf, gaps))
        order = np.argsort(nearest)
        step = float(nearest[order][np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)])
        classes = np.array([index for index, _ in self._scale.stretches])
        reaches = np.array([part.reach for _, part in self._scale.stretches]).T
        if self._scale.family and self._scale.family.discrete:
            bins, reaches = np.stack([np.round(values) - 1, np.round(values)]), np.floor(reaches)
        else:
            # Numbers that repeat were rounded. For others, the step is so small that a bin stands for its density.
            if weights.sum() >= 2 * len(values):
                reaches = self._rounded(reaches, step)
            bins = values + np.outer([-0.5, 0.5], np.clip(nearest, step / 100, step))
            order = np.lexsort(reaches[::-1])
            own = order[np.maximum(np.searchsorted(reaches[0, order], values, side="right") - 1, 0)]
            cut = np.clip(bins, *reaches[:, own])
            bins = np.where(cut[0] < cut[1], cut, bins)
        return Measurements(values, weights, bins, self._measured, self._unmeasured, classes, reaches)

    def _rounded(self, reaches: Floats, step: float) -> Floats:
        """Move the ends of the stretches to where numbers that are rounded to `step` change from in to out.

        An end beyond which the data has nothing stays, since the values themselves stop there.
        """
        moved, values = reaches.copy(), self._inside.values
        for at, (_, part) in enumerate(self._scale.stretches):
            for side, (end, end_is_above) in enumerate(((part.low, part.holds_low), (part.high, not part.holds_high))):
                if part.step or not math.isfinite(end):
                    continue
                if end in reaches[1 - side] or (np.abs(self._outside.values - end) < 2 * step).any():
                    origin = values[np.abs(values - end).argmin()]
                    steps = (end - origin) / step + (-_ON_THE_GRID if end_is_above else _ON_THE_GRID)
                    moved[side, at] = origin + (math.ceil(steps) - 0.5) * step
        return moved


def gather(data: Data, nodes: Sequence[Sequence[Variable]], tallies: Tallies) -> dict[Variable, Measurements]:
    """Read the data once, and return the measurements of each node whose values follow a family, by its first copy."""
    gatherers, columns = {}, []
    for first, *others in nodes:
        if first.kind == "classification" and first.scale and first.scale.family and not first.scale.even:
            gatherers[first] = _Gatherer(first.scale)
            copies = [first, *(copy for copy in others if copy.scale == first.scale)]
            columns += [(first, column) for column in data.variables if column.variable in copies]
    for chunk in data.chunks() if columns else ():
        for first, column in columns:
            gatherers[first].add(chunk, column, tallies.of(column.variable))
    return {first: result for first, gatherer in gatherers.items() if (result := gatherer.result())}
