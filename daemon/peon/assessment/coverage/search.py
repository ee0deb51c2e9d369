"""This module searches for regions in which the rows are far fewer, or far more, than expected.

A region restricts a few axes to some of their classes. The search tries every combination of up to three classes, and
then widens or narrows the most striking ones step by step. A region's score is the log-likelihood ratio of its count,
less the logarithm of the number of regions of its shape. So a score above 0 is more than chance would give in a search
of this size.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from peon.arrays import Floats, Integers
from peon.assessment.coverage.points import Points, Region

_MOST_FACETS = 150
_MOST_FACETS_AN_AXIS = 12
_MOST_AXES = 4
_SEEDS = 6
_BLOCK_POINTS = 8_192
_MANY_POINTS = 20_000
"""From this many points on, products are taken in single precision, which is twice as fast."""


class Combinations:
    """All combinations of up to three facets on different axes.

    A facet is one class or, on an axis of many classes, a run of neighbouring ones.
    """

    def __init__(self, sizes: Sequence[int], population: Points, skipped: Sequence[tuple[int, int]] = ()) -> None:
        """`sizes` are the numbers of classes. Each of `skipped` is an axis and a class that is no facet."""
        self.sizes = sizes
        facets = []
        for axis, size in enumerate(sizes):
            masses = np.bincount(population.labels[axis], population.weights, size)
            for run in np.array_split(np.arange(size), min(size, _MOST_FACETS_AN_AXIS)):
                if masses[run].any() and (axis, run[0]) not in skipped:
                    facets.append((float(masses[run].sum()), axis, np.isin(np.arange(size), run)))
        kept = sorted(np.argsort([-mass for mass, _, _ in facets], kind="stable")[:_MOST_FACETS])
        self._facets = [facets[at][1:] for at in kept]
        axes = np.array([axis for axis, _ in self._facets])
        first, second, third = np.indices((len(axes),) * 3, sparse=True)
        single = (first == second) & (second == third)
        several = (axes[first] < axes[second]) & ((second == third) | (axes[second] < axes[third]))
        self._triples = np.nonzero(single | several)
        first, second, third = self._triples
        ways = np.log([sizes[axis] for axis in axes])
        length = 1 + (second > first) + (third > second)
        choices = np.array([0.0, *(_log_choices(len(sizes), min(count, len(sizes))) for count in (1, 2, 3))])
        self.penalties = choices[length] + ways[first] + ways[second] * (length > 1) + ways[third] * (length > 2)

    def sums(self, points: Points) -> Floats:
        """Return the weight of the points in each combination."""
        count = len(self._facets)
        cube, kind = np.zeros((count,) * 3), np.float32 if len(points.weights) > _MANY_POINTS else np.float64
        for start in range(0, len(points.weights), _BLOCK_POINTS):
            part = slice(start, start + _BLOCK_POINTS)
            has = np.array([classes.take(points.labels[axis, part]) for axis, classes in self._facets])
            by_point = np.multiply(has.T, np.sqrt(points.weights[part, None]).astype(kind), order="C")
            for first in range(count):
                later = by_point[np.flatnonzero(has[first]), first:]
                cube[first, first:, first:] += later.T @ later
        return cube[self._triples]

    def region(self, at: int) -> Region:
        """Return one combination as a region."""
        return dict(self._facets[facets[at]] for facets in self._triples)


@dataclass(frozen=True, eq=False)
class Finding:
    """A region, with the rows that it has and the rows that were expected there."""

    region: Region
    found: float
    expected: float
    score: float


@dataclass(frozen=True, eq=False)
class Search:
    """Compares the rows with what is expected of them.

    Attributes:
        combinations: Where the search starts.
        rows: The rows, weighted so that each independent one counts 1.
        expected: The points of the domain, each with the number of rows that is expected there.
        fair: For the same points, the number of rows that the model itself would give. A region without any row is
            striking if either number is large.
        drawn: Whether the points were drawn, so that the expected numbers have some chance in them too.
    """

    combinations: Combinations
    rows: Points
    expected: Points
    fair: Floats
    drawn: bool

    def findings(self, found: Floats, fair: Floats) -> list[Finding]:
        """Return the most striking regions, best first. `found` and `fair` are the sums of the combinations."""
        weights = self.expected.weights
        expected = fair if weights is self.fair else self.combinations.sums(self.expected)
        squares = expected * (weights @ weights / weights.sum())
        scores = self._scores(found, expected, fair, squares) - self.combinations.penalties
        order = np.argsort(-scores, kind="stable")
        seeds = dict.fromkeys([*order[:_SEEDS], *order[found[order] == 0][:_SEEDS]])
        climbed = [self._climbed(self.combinations.region(at)) for at in seeds]
        return sorted(climbed, key=lambda finding: -finding.score)

    def _scores(self, found: Floats, expected: Floats, fair: Floats, squares: Floats) -> Floats:
        """Return the log-likelihood ratio of Poisson counts. `squares` sums the squared expected rows of the points."""
        from scipy.special import xlogy

        noise = 1 + self.drawn * squares / np.maximum(expected, 1e-300)
        # Drawn points may miss a small region altogether. One point's worth of rows is then as good a guess as none.
        expected = np.maximum(expected, max(1e-300, self.drawn * self._rows_a_point))
        ratio = xlogy(found, found) - found * np.log(expected) - found + expected
        return np.where(found == 0, np.maximum(expected, fair), ratio) / noise

    @cached_property
    def _rows_a_point(self) -> float:
        """The number of rows that is expected at the average point."""
        return float(self.expected.weights.mean())

    def _climbed(self, region: Region) -> Finding:
        """Change one axis of the region at a time, for as long as that raises its score."""
        best = Finding(region, 0.0, 0.0, -math.inf)
        while True:
            axes = best.region if len(best.region) == _MOST_AXES else range(len(self.combinations.sizes))
            whole = self._members(best.region)
            steps = [self._best_on(axis, best.region, None if axis in best.region else whole) for axis in axes]
            step = max(steps, key=lambda finding: finding.score)
            if step.score <= best.score + 1e-9:
                return best
            best = step

    def _members(self, region: Region) -> tuple[Integers, Integers]:
        """Return the places of the rows and of the points that lie in the region."""
        return np.flatnonzero(self.rows.inside(region)), np.flatnonzero(self.expected.inside(region))

    def _best_on(self, axis: int, region: Region, members: tuple[Integers, Integers] | None) -> Finding:
        """Choose the best classes on one axis, and leave the region's other axes as they are.

        The best set is always a run of the classes with the lowest, or the highest, ratio of found to expected rows.
        """
        rest = {other: classes for other, classes in region.items() if other != axis}
        rows, points = members or self._members(rest)
        size, labels = self.combinations.sizes[axis], self.expected.labels[axis, points]
        found = np.bincount(self.rows.labels[axis, rows], self.rows.weights[rows], size)
        own = self.expected.weights[points]
        expected, fair, squares = (np.bincount(labels, weights, size) for weights in (own, self.fair[points], own**2))
        live = np.flatnonzero((fair > 0) | (found > 0))
        rising = live[np.lexsort((-fair[live], found[live] / np.maximum(expected[live], 1e-200)))]
        best = Finding(region, 0.0, 0.0, -math.inf)
        for order in (rising, rising[::-1]):
            sums = [np.cumsum(counts[order], dtype=float) for counts in (found, expected, fair, squares)]
            for at, score in enumerate(self._scores(*sums)):
                chosen = np.zeros(size, dtype=bool)
                chosen[order[: at + 1]] = True
                step = rest if at + 1 == len(live) else {**rest, axis: chosen}
                if step and (score := score - _penalty(step, len(self.combinations.sizes))) > best.score:
                    best = Finding(step, float(sums[0][at]), float(sums[1][at]), float(score))
        return best


def _penalty(region: Region, axes: int) -> float:
    """Return the logarithm of the number of regions that are shaped like this one."""
    penalty = _log_choices(axes, len(region))
    for classes in region.values():
        chosen = int(classes.sum())
        penalty += _log_choices(len(classes), chosen) + math.log(chosen)
    return penalty


def _log_choices(among: int, chosen: int) -> float:
    """Return the logarithm of the binomial coefficient."""
    return math.lgamma(among + 1) - math.lgamma(chosen + 1) - math.lgamma(among - chosen + 1)
