"""This module searches for regions of up to three variables in which failures gather beyond chance.

Each possible region gets a share of the risk beforehand, and a simple one gets more. The logarithm of one over that
share is its penalty, and it counts only if its evidence is larger. So it does not matter how the candidates were found.
The rows of each spot are set aside before the next is sought. In the end each is narrowed with all its rows.
"""

import math
from collections.abc import Iterator

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.points import Points, Region
from peon.assessment.coverage.search import Combinations
from peon.assessment.weaknesses.contrast import Contrast, log_ratio
from peon.assessment.weaknesses.observations import FEWEST_FAILURES

_MOST_AXES = 3
_MOST_SPOTS = 8
_SEEDS = 6
_MOST_POINTS = 40_000
"""Candidates are sought among this many failed rows at most, and as many that passed. They are tested on all."""
_ENTRY_RISK = 0.2
"""Bounds the chance that a true spot gets a variable too many. The bound is loose, and the chance far smaller."""


class SpotSearch:
    """Finds the weak spots of some observations."""

    def __init__(self, contrast: Contrast, risk: float) -> None:
        """`risk` is the chance of a false alarm that the search may have."""
        self._contrast, self._rows, self._risk = contrast, contrast.observations, risk
        rows = self._rows
        self._seen = [
            np.bincount(labels, minlength=len(axis.classes) + 1)[:-1] > 0
            for axis, labels in zip(rows.axes, rows.columns, strict=True)
        ]
        # The model cannot say what share of the instances has a sought class.
        usable = [axis.sought is None or rows.domain.entity is None for axis in rows.axes]
        self._axes = [at for at, seen in enumerate(self._seen) if seen.sum() > 1 and usable[at]]
        self._entry = math.log(max(len(self._axes), 1) / _ENTRY_RISK)

    def regions(self) -> list[Region]:
        """Return the weak spots, in the order in which they were found."""
        found: list[Region] = []
        left = np.ones(len(self._rows.counts), dtype=bool)
        while self._axes and len(found) < _MOST_SPOTS and (region := self._strongest(left)):
            found.append(region)
            left &= ~self._rows.inside(region)
        for region in found[:-1]:
            if self._is_explained(region, others := [one for one in found if one is not region]):
                found = others
        for at, region in enumerate(found):
            found[at] = self._narrowed(region, [*found[:at], *found[at + 1 :]])
        return found

    def _strongest(self, left: Flags) -> Region | None:
        """Return the region that stands out most among some rows, if one does so beyond chance."""
        if self._rows.counts[left & self._rows.failed].sum() < FEWEST_FAILURES or self._rows.failed[left].all():
            return None
        labels, counts, failures = self._points(left)
        climbed = [self._climbed(seed, labels, counts, failures) for seed in self._seeds(labels, counts, failures)]
        best, most = None, -math.log(self._risk)
        for region in {_key(one): one for one in climbed}.values():
            region = self._pruned(region, left)
            if (score := self._evidence(region, left) - self._penalty(region)) > most:
                best, most = region, score
        return best

    def _points(self, left: Flags) -> tuple[Integers, Floats, Floats]:
        """Return the labels, counts and failures of some rows, or of a random part that stands for them."""
        counts, failed = self._contrast.rough_counts * left, self._rows.failed
        chances = left.astype(float)
        for side in (left & failed, left & ~failed):
            if side.sum() > _MOST_POINTS:
                chances[side] = np.minimum(1, counts[side] * _MOST_POINTS / counts[side].sum())
        chosen = np.flatnonzero(np.random.default_rng(0).random(len(counts)) < chances)
        counts = counts[chosen] / chances[chosen]
        return self._rows.columns.take(chosen, axis=1), counts, counts * failed[chosen]

    def _seeds(self, labels: Integers, counts: Floats, failures: Floats) -> Iterator[Region]:
        """Yield the empty region, and the most striking of all combinations of up to three classes."""
        yield {}
        own, failed = labels[self._axes], failures > 0
        sizes = [len(self._seen[at]) + 1 for at in self._axes]
        lost, passed = Points(own[:, failed], counts[failed]), Points(own[:, ~failed], counts[~failed])
        combinations = Combinations(sizes, lost, [(at, size - 1) for at, size in enumerate(sizes)])
        if (own[:, failed] == np.array(sizes)[:, None] - 1).all():
            return
        found = combinations.sums(lost)
        scores = log_ratio(found, found + combinations.sums(passed), failures.sum(), counts.sum())
        for at in np.argsort(combinations.penalties - scores, kind="stable")[:_SEEDS]:
            seed = {self._axes[axis]: classes[:-1] for axis, classes in combinations.region(at).items()}
            seed = {axis: classes & self._seen[axis] for axis, classes in seed.items()}
            yield {axis: classes for axis, classes in seed.items() if 0 < classes.sum() < self._seen[axis].sum()}

    def _climbed(self, region: Region, labels: Integers, counts: Floats, failures: Floats) -> Region:
        """Add a variable, drop one, exchange one or change its classes, for as long as that raises the score."""
        best, whole = -math.inf, (failures.sum(), counts.sum())
        while True:
            start = region
            rests = [{at: classes for at, classes in start.items() if at != dropped} for dropped in start]
            for rest in [*rests, *[start] * (len(start) < _MOST_AXES)]:
                inside = np.ones(len(counts), dtype=bool)
                for at, classes in rest.items():
                    inside &= np.append(classes, False).take(labels[at])
                places = np.flatnonzero(inside)
                own = failures[places], counts[places]
                if rest and (score := log_ratio(own[0].sum(), own[1].sum(), *whole) - self._penalty(rest)) > best:
                    region, best = rest, float(score)
                for at in (one for one in self._axes if one not in rest):
                    size, classes_of_rows = len(self._seen[at]), labels[at].take(places)
                    lost, due = (np.bincount(classes_of_rows, one, size + 1)[:-1] for one in own)
                    # The best set of classes is always a run of those with the highest rates.
                    order = np.flatnonzero(due)[np.argsort(-lost[due > 0] / due[due > 0], kind="stable")][:-1]
                    scores = log_ratio(lost[order].cumsum(), due[order].cumsum(), *whole)
                    scores -= [self._class_penalty(at, count + 1) for count in range(len(order))]
                    if len(order) and (score := scores.max() - self._penalty(rest, 1)) > best + 1e-9:
                        chosen = np.zeros(size, dtype=bool)
                        chosen[order[: scores.argmax() + 1]] = True
                        region, best = {**rest, at: chosen}, float(score)
            if _key(region) == _key(start):
                return region

    def _pruned(self, region: Region, left: Flags) -> Region:
        """Drop the variables that do not matter given the others, the least telling first."""
        while len(region) > 1:
            rests = {at: {other: classes for other, classes in region.items() if other != at} for at in region}
            margins = {
                at: self._evidence(region, left & self._rows.inside(rest))
                - self._class_penalty(at, int(region[at].sum()))
                for at, rest in rests.items()
            }
            weakest = min(margins, key=margins.__getitem__)
            if margins[weakest] > self._entry:
                break
            region = rests[weakest]
        return region

    def _is_explained(self, region: Region, others: list[Region]) -> bool:
        """Tell whether a spot only comes with the others: it stands out neither beside them nor within one of them."""
        members = [self._rows.inside(one) for one in others]
        parts = [~np.any(members, axis=0), *members]
        return max(self._evidence(region, part) for part in parts) < self._entry

    def _narrowed(self, spot: Region, others: list[Region]) -> Region:
        """Add the variables that matter in a spot, if the rows that it shares with the others are counted too.

        A later spot was found without those rows, so it may be too wide for its figures: fog, where only fog at night
        fails. What it loses here must not stand out, and what it keeps must do so beside the other spots.
        """
        rows, region = self._rows, spot
        whole, alone = rows.inside(spot), ~np.any([rows.inside(one) for one in others], axis=0)
        while len(region) < _MOST_AXES and (whole & ~alone).any():
            inside, best, most = rows.inside(region), region, self._entry
            for at, classes in self._worst_classes(region):
                narrow = {**region, at: classes}
                margin = self._evidence(narrow, inside) - self._class_penalty(at, int(classes.sum()))
                if margin > most:
                    kept = rows.inside(narrow)
                    stays, goes = (
                        self._contrast.evidence(alone & part, alone & ~whole) for part in (kept, whole & ~kept)
                    )
                    if stays > self._entry > goes:
                        best, most = narrow, margin
            if best is region:
                break
            region = best
        return region

    def _worst_classes(self, region: Region) -> Iterator[tuple[int, Flags]]:
        """Yield each other axis with the class that fails most often in a region, with the two worst, and so on."""
        inside = self._rows.inside(region)
        counts, failed = self._rows.counts[inside], self._rows.failed[inside]
        for at in (one for one in self._axes if one not in region):
            size, labels = len(self._seen[at]), self._rows.columns[at][inside]
            lost, due = (np.bincount(labels, one, size + 1)[:-1] for one in (counts * failed, counts))
            order = np.flatnonzero(due)[np.argsort(-lost[due > 0] / due[due > 0], kind="stable")]
            yield from ((at, np.isin(np.arange(size), order[:count])) for count in range(1, len(order)))

    def _evidence(self, region: Region, among: Flags) -> float:
        """Return the evidence that, among some rows, those in a region fail more often."""
        inside = self._rows.inside(region)
        return self._contrast.evidence(among & inside, among & self._rows.known(region) & ~inside)

    def _penalty(self, region: Region, more_axes: int = 0) -> float:
        """Return the penalty of a region. With `more_axes`, it lacks only that for the classes of those."""
        shapes = _MOST_AXES * math.comb(len(self._axes), len(region) + more_axes)
        return math.log(max(shapes, 1)) + sum(self._class_penalty(at, int(one.sum())) for at, one in region.items())

    def _class_penalty(self, at: int, chosen: int) -> float:
        """Return the penalty for choosing some classes of one axis. Sets of n classes share the risk as 1/n does."""
        size = int(np.count_nonzero(self._seen[at]))
        ways = math.lgamma(size + 1) - math.lgamma(chosen + 1) - math.lgamma(size - chosen + 1)
        return ways + math.log(chosen * (1 + math.log(size - 1)))


def _key(region: Region) -> frozenset[tuple[int, bytes]]:
    """Return something by which equal regions can be told."""
    return frozenset((at, classes.tobytes()) for at, classes in region.items())
