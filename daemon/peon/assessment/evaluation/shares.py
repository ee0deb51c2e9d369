"""This module turns weighted rows into the independent units on which the bounds rest."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from peon.arrays import Flags, Floats
from peon.assessment.bounds import Share
from peon.assessment.evaluation.rows import NO_ROW, RETRIED, ResultRows, RowWeights
from peon.data.outcomes import FAILED, PASSED


@dataclass(frozen=True, eq=False)
class WeighedRows:
    """The rows of one domain with their weights.

    A row is certain if it has a result and a place in the domain. It is doubtful if it may belong to the domain but
    lacks one of the two. Each bound counts the doubtful rows that may go against it.
    """

    rows: ResultRows
    weights: RowWeights
    any_time: bool = False
    expected: float | None = None
    """For bounds that hold at any time, the failure rate that was expected beforehand, as a fraction of the limit."""

    @cached_property
    def placed(self) -> Flags:
        """Flags the rows that have a result and a weight."""
        return (self.weights.each > 0) & (self.rows.outcomes >= 0)

    @cached_property
    def doubtful(self) -> Flags:
        """Flags the rows that may go against a bound. Those that refute the model are among them."""
        outcomes, each = self.rows.outcomes, self.weights.each
        doubtful = np.isnan(each) | ((each > 0) & ((outcomes < 0) | (outcomes == RETRIED)))
        return doubtful if self.rows.refuting is None else doubtful | self.rows.refuting

    @cached_property
    def each(self) -> Floats:
        """The weight of one row of each kind. A doubtful row without a weight may weigh as much as any."""
        each, rows = np.nan_to_num(self.weights.each), self.rows
        heaviest_row = float(each.max(initial=0))
        heaviest_unit = max(heaviest_row, self.weights.heaviest)
        if rows.units is not None and (own := rows.units >= 0).any():
            heaviest_unit = max(heaviest_unit, float(np.bincount(rows.units[own], (each * rows.counts)[own]).max()))
        return np.where(
            self.doubtful & (each == 0), np.where(rows.outcomes == NO_ROW, heaviest_unit, heaviest_row), each
        )

    @cached_property
    def total(self) -> float:
        """The weight of all placed rows."""
        return float((self.each * self.rows.counts)[self.placed].sum())

    @cached_property
    def failures(self) -> Share:
        """The evidence on the failure rate."""
        outcomes = self.rows.outcomes
        share = self.share(outcomes == FAILED, outcomes > FAILED, outcomes != PASSED, outcomes != FAILED)
        return replace(share, expected=self.expected)

    def share(
        self, hit: Flags, miss: Flags, may_hit: Flags, may_miss: Flags, heaviest_of: Flags | None = None
    ) -> Share:
        """Return the evidence on a share of the placed rows. Doubtful rows count as `may_hit` and `may_miss` say.

        If only some rows could ever be a hit or a miss, `heaviest_of` flags those.
        """
        rows, each, certain = self.rows, self.each, self.placed & ~self.doubtful
        hits, misses = (float((each * rows.counts)[self.placed & flags].sum()) for flags in (hit, miss))
        kinds = (certain & hit, certain & miss, self.doubtful & may_hit, self.doubtful & may_miss)
        weights, counts = self._by_unit(np.array([each * flags for flags in kinds]))
        possible = each * self.placed * (True if heaviest_of is None else heaviest_of)
        largest = self._by_unit(possible[None])[0].max(initial=0)
        heaviest = max(float(largest), self.weights.heaviest if heaviest_of is None else 0.0)
        # The hidden part of the domain is a larger part of a share that only some rows take part in.
        taking_part = (hits + misses) / self.total if self.total else 0.0
        low, high = (
            hidden / (hidden + (1 - hidden) * taking_part) if hidden else 0.0
            for hidden in (self.weights.hidden, min(1.0, self.weights.hidden + self.weights.allowance))
        )
        estimate = hits / (hits + misses) if hits + misses else None
        share = Share(weights[0], weights[1], weights[2], weights[3], counts, heaviest, estimate, high, low)
        return replace(share, any_time=self.any_time).compact()

    def _by_unit(self, weights: Floats) -> tuple[Floats, Floats]:
        """Sum some rows of weights over each unit. Return the sums, and how many units there are of each kind."""
        rows = self.rows
        if rows.units is None:
            return weights * rows.together, rows.counts / rows.together
        own = rows.units >= 0
        sums = np.array([np.bincount(rows.units[own], (one * rows.counts)[own]) for one in weights], dtype=float)
        return np.concatenate([sums, weights[:, ~own]], axis=1), np.append(np.ones(sums.shape[1]), rows.counts[~own])
