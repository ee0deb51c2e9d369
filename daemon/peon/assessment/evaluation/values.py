"""This module finds the concrete values that the model has and the test has not, such as all speeds above some limit.

The classes may be covered well while their values are not. If a table has the values, the lowest and the highest of
each class show how much of it lies beyond the test.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from peon.arrays import Floats
from peon.assessment.coverage.account import Gap
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.evaluation.rows import ResultRows, RowWeights, Weigher
from peon.data import Chunk, Data, DataColumn
from peon.model.scale import Scale

_BEYOND_CHANCE = 15
"""An end of a class is untested if so many rows were due there. Chance leaves one that empty 3 times in 10 million."""
_ROWS_FOR_THE_STEP = 5_000
_TAILS = np.geomspace(1e-9, 0.5, 2_000)
_SHARES = np.concatenate([_TAILS, 1 - _TAILS[-2::-1]])


@dataclass(frozen=True)
class UntestedEnd:
    """The values of one class beyond all that were tested: their `share` of the class, and words for where they lie."""

    axis: Axis
    index: int
    share: float
    words: str


@dataclass(frozen=True, eq=False)
class ValueWeigher:
    """Adds the untested ends of classes to what another weigher has found."""

    weigher: Weigher
    ends: Sequence[UntestedEnd]

    def __call__(self, domain: Domain, rows: ResultRows) -> RowWeights:
        weights, gaps = self.weigher(domain, rows), []
        for end in self.ends:
            if mass := end.share * float(domain.table([end.axis])[end.index]):
                gaps.append(Gap({f"{end.axis.name}:value": [end.words]}, mass, 0, mass * float(rows.counts.sum())))
        mass = sum(gap.probability for gap in gaps)
        return replace(
            weights,
            hidden=min(1.0, weights.hidden + mass),
            untested_mass=min(1.0, weights.untested_mass + mass),
            gaps=tuple(sorted((*weights.gaps, *gaps), key=lambda gap: (gap.cases > 0, -gap.probability))),
        )


def untested_ends(
    data: Data, columns: Sequence[DataColumn], axes: Sequence[Axis], together: float
) -> Iterator[UntestedEnd]:
    """Read the values of those columns that are among the axes. `together` rows count as one."""
    by_reference = {axis.reference: axis for axis in axes if axis.sought is None}
    scales = {column: column.variable.scale for column in columns if column.reference in by_reference}
    numeric = [column for column, scale in scales.items() if scale and scale.stretches]
    first = data.first_chunk([]) if numeric else None
    measured = [column for column in numeric if first is not None and np.isfinite(first.numbers(column)).any()]
    if not measured:
        return
    parts = list(data.reduced(partial(_extremes, measured)))
    for at, column in enumerate(measured):
        found, scale = np.array([part[at] for part in parts]), scales[column]
        assert scale is not None
        rows, lowest, highest, step = found[:, 0].sum(0), found[:, 1].min(0), found[:, 2].max(0), found[:, 3].min()
        for index in np.flatnonzero(rows * np.isfinite(step)).tolist():
            for share, words in _ends(scale, index, lowest[index], highest[index], step):
                if share * rows[index] / together > _BEYOND_CHANCE:
                    name = column.variable.classes[index]
                    yield UntestedEnd(by_reference[column.reference], index, share, f"{name}, {words}")


def _ends(scale: Scale, index: int, lowest: float, highest: float, step: float) -> Iterator[tuple[float, str]]:
    """Yield the share of a class below and above its tested values. These may be rounded to `step`."""
    # A class of several stretches need not list them in order, so the shares are summed and not looked up.
    quantiles, widths = scale.draw(np.full(len(_SHARES) - 1, index), (_SHARES[1:] + _SHARES[:-1]) / 2), np.diff(_SHARES)
    yield float(widths[quantiles < lowest - step].sum()), f"below {lowest:.4g} {scale.unit}".strip()
    yield float(widths[quantiles > highest + step].sum()), f"above {highest:.4g} {scale.unit}".strip()


def _extremes(columns: Sequence[DataColumn], chunk: Chunk) -> list[Floats]:
    """For each column and class, return the rows with a value, the lowest, the highest, and the finest step."""
    found = []
    for column in columns:
        numbers, classes = chunk.numbers(column), chunk.classes[column.path]
        known = np.isfinite(numbers) & (classes >= 0)
        numbers, classes, size = numbers[known], classes[known], len(column.variable.classes)
        lowest, highest = np.full(size, np.inf), np.full(size, -np.inf)
        np.minimum.at(lowest, classes, numbers)
        np.maximum.at(highest, classes, numbers)
        step = np.diff(np.unique(numbers[:_ROWS_FOR_THE_STEP])).min(initial=np.inf)
        found.append(np.array([np.bincount(classes, minlength=size), lowest, highest, np.full(size, step)]))
    return found
