"""This module holds the results in which weaknesses are sought, and turns regions of them into conditions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.coverage.points import Region
from peon.network.clauses import Clause, joined, negated

FEWEST_FAILURES = 3
"""With fewer failures than this, nothing is sought."""


@dataclass(frozen=True, eq=False)
class Observations:
    """Results with their labels. Each array has an entry for each row.

    Attributes:
        domain: What the rows speak for.
        axes: The variables that label them.
        labels: A class for each row and axis. It is negative where it is unknown.
        failed: Flags the rows that failed.
        counts: How many such rows there are.
        weights: The weight of one such row, in proportion to the domain.
        units: Rows with the same number, such as the instances of a case, may fail together. Without it, none do.
        values: The concrete values, by the position of their axis. They are NaN where a row has none.
        together: If rows may fail together but `units` cannot say which, how many at most.
        by: The positions of the axes whose groups must each meet the limit.
        kept: If the rows are a random part of all results, the share of the passes and of the failures that they hold.
    """

    domain: Domain
    axes: Sequence[Axis]
    labels: Integers
    failed: Flags
    counts: Floats
    weights: Floats
    units: Integers | None = None
    values: Mapping[int, Floats] = field(default_factory=dict)
    together: int = 1
    by: Sequence[int] = ()
    kept: tuple[float, float] = (1.0, 1.0)

    @cached_property
    def cases(self) -> Floats:
        """The number of results for which each row stands."""
        return self.counts / np.where(self.failed, self.kept[1], self.kept[0])

    @cached_property
    def masses(self) -> Floats:
        """The share of the domain for which each row stands."""
        masses = self.cases * self.weights
        return masses / (masses.sum() or 1.0)

    @cached_property
    def columns(self) -> Integers:
        """The labels with a row for each axis. An unknown one is the number of that axis's classes."""
        sizes = np.array([len(axis.classes) for axis in self.axes], dtype=np.int16)[:, None]
        return np.ascontiguousarray(np.where(self.labels.T < 0, sizes, self.labels.T))

    def inside(self, region: Region) -> Flags:
        """Flag the rows that are known to lie in a region."""
        flags = np.ones(len(self.counts), dtype=bool)
        for at, classes in region.items():
            flags &= np.append(classes, False).take(self.columns[at])
        return flags

    def known(self, region: Region) -> Flags:
        """Flag the rows that have a label on each axis of a region."""
        return self.inside({at: np.ones_like(classes) for at, classes in region.items()})

    def failure_rate(self, rows: Flags) -> float:
        """Estimate the failure rate in the part of the domain for which some rows stand."""
        return float(self.masses[rows & self.failed].sum() / (self.masses[rows].sum() or 1.0))

    def clauses(self, region: Region) -> list[Clause]:
        """Return the conditions that all hold in a region, and only there."""
        found: list[Clause] = []
        for at, classes in region.items():
            axis = self.axes[at]
            if axis.sought is None:
                found.append(joined("or", map(axis.condition, np.flatnonzero(classes).tolist())))
            else:
                found.append(axis.condition(axis.sought) if classes[1] else negated(axis.condition(axis.sought)))
        return found

    def probability(self, region: Region) -> float:
        """Return the exact share of the domain that lies in a region."""
        axes = [self.axes[at] for at in region]
        if any(axis.sought is not None for axis in axes):
            return self.domain.within(*self.clauses(region)).probability / self.domain.probability
        return float(self.domain.table(axes)[np.ix_(*region.values())].sum())
