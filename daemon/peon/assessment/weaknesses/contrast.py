"""This module tests whether some rows fail more often than others, beyond chance.

The evidence is the log-likelihood ratio of two failure rates against one. Chance lifts it above t with a probability of
about exp(-t) at most, also for very few failures. The rows count without their weights: if the rates are equal, they
are so however unevenly the labels were drawn.
"""

from functools import cached_property
from typing import Any

import numpy as np

from peon.arrays import Flags, Floats
from peon.assessment.weaknesses.observations import Observations

_LARGEST_CROWD = 8
"""While candidates are sought, a unit counts as this many rows at most."""


def log_ratio(failures: Any, rows: Any, all_failures: Any, all_rows: Any) -> Floats:
    """Return the evidence that a part fails more often than the rest of a whole. It is 0 if it fails less often."""
    rate = all_failures / np.maximum(all_rows, 1e-300)
    ratio = np.zeros(np.broadcast(failures, rows).shape)
    for failed, size in ((failures, rows), (all_failures - failures, all_rows - rows)):
        for found, due in ((failed, size * rate), (size - failed, size * (1 - rate))):
            # In this form the terms stay exact among billions of rows.
            due = np.maximum(due, 1e-12)
            excess = np.maximum(found, 0) - due
            ratio += (due + excess) * np.log1p(np.maximum(excess / due, -1 + 1e-15)) - excess
    return np.where(failures > rows * rate, ratio, 0.0)


class Contrast:
    """Compares parts of the observations."""

    def __init__(self, observations: Observations) -> None:
        """Number the units in an order that has nothing to do with their results."""
        self.observations, self._units = observations, None
        if observations.units is not None and len(observations.units):
            units = np.unique(observations.units, return_inverse=True)[1]
            self._units = np.random.default_rng(0).permutation(units.max() + 1)[units]

    def evidence(self, inside: Flags, outside: Flags) -> float:
        """Return the evidence that the rows inside fail more often than those outside.

        A unit counts once, with the share of its rows that failed. One with rows on both sides counts only for one
        side, so that the sides are independent. Such units go to the side that has fewer.
        """
        (failed, size), (other_failed, other_size) = self._shares(inside), self._shares(outside)
        if self._units is not None:
            both = np.flatnonzero(size * other_size)
            given_up = int(np.clip((size.sum() - other_size.sum() + len(both)) // 2, 0, len(both)))
            failed[both[:given_up]] = size[both[:given_up]] = 0
            other_failed[both[given_up:]] = other_size[both[given_up:]] = 0
        failures, rows = failed.sum(), size.sum()
        ratio = log_ratio(failures, rows, failures + other_failed.sum(), rows + other_size.sum())
        return float(ratio) / self.observations.together

    def independent_failures(self, rows: Flags) -> float:
        """Return how many failures some rows have, if each unit counts once."""
        return float(self._shares(rows)[0].sum()) / self.observations.together

    @cached_property
    def rough_counts(self) -> Floats:
        """Counts with which the rows can be taken as independent, well enough to propose what `evidence` then tests."""
        counts = self.observations.counts
        if self._units is None:
            return counts / self.observations.together
        counts = counts * np.minimum(1, _LARGEST_CROWD / np.bincount(self._units, counts))[self._units]
        failed = self.observations.failed
        rate = counts[failed].sum() / counts.sum()
        excess = np.bincount(self._units, counts * (failed - rate))
        return np.asarray(counts / max(1.0, excess @ excess / max(counts.sum() * rate * (1 - rate), 1e-300)))

    def _shares(self, rows: Flags) -> tuple[Floats, Floats]:
        """For each unit, return the share of these rows that failed, and 1 if it has any. Without units, count rows."""
        counts = self.observations.counts * rows
        failures = counts * self.observations.failed
        if self._units is None:
            return failures, counts
        sizes = np.bincount(self._units, counts)
        return np.bincount(self._units, failures) / np.maximum(sizes, 1e-300), (sizes > 0).astype(float)
