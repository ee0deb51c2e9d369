"""This module tells which changes of an estimate are beyond chance, by their errors and by dealing outcomes anew."""

from collections.abc import Callable

import numpy as np
from scipy import stats

from peon.arrays import Flags, Floats, Integers

_DEALS = 1_999
_ENOUGH_CASES = 30
_MOST_FAILED = 2_000
"""The cases are taken up to this many failures, so that the time stays bounded."""


def beyond_chance(weights: Floats, moved: Floats, failed: Integers, members: Integers, risk: float) -> Flags:
    """Flag the other weightings of the cases that change the failure rate by more than chance would.

    If the failures have nothing to do with the cases, any is flagged with a probability of at most `risk`. The
    instances of a case may fail together or each by itself, so a change must stand out in both ways of dealing.
    The deals say nothing if the failures depend on something else, so it must also stand clear of its sampling error.

    Args:
        weights: The weight of each case.
        moved: The other weights, in the shape (cases, weightings).
        failed: How many members of each case failed.
        members: How many members of each case have a result; at least 1.
        risk: The chance of any false alarm.

    Returns:
        A flag for each weighting.
    """
    end = int(np.searchsorted(np.cumsum(failed), _MOST_FAILED)) + 1
    weights, moved, failed, members = weights[:end], moved[:end], failed[:end], members[:end]
    changes = moved / np.maximum(moved.sum(axis=0), 1e-300) - (weights / weights.sum())[:, None]
    shares, random = failed / members, np.random.default_rng(0)
    errors = _sampling_errors(shares, changes)
    own, owners = shares[shares > 0], np.repeat(np.arange(len(members)), members)

    def by_case() -> Floats:
        return np.asarray(own @ changes[random.choice(len(shares), len(own), replace=False)])

    def by_instance() -> Floats:
        cases = owners[random.choice(len(owners), int(failed.sum()), replace=False)]
        return np.asarray(1 / members[cases] @ changes[cases])

    clear = np.abs(shares @ changes) > stats.norm.isf(risk / 2 / moved.shape[1]) * errors
    clear &= _stands_out(shares @ changes, by_case, risk)
    return clear & _stands_out(shares @ changes, by_instance, risk) if members.max() > 1 and clear.any() else clear


def _sampling_errors(shares: Floats, changes: Floats) -> Floats:
    """Return the standard error of each change.

    A change compares the cases that gain weight with those that lose it, and may bear on a part of the cases only. As
    in the test of two proportions, the two sides are pooled. Each side's mean square is scaled to the pooled rate,
    and the larger counts, since small crowds and heavy cases scatter more. If both sides have enough cases to
    show their own variances, the error is at least what the larger of those gives.
    """
    sides = np.stack([np.maximum(changes, 0), np.maximum(-changes, 0)])
    sums, squares = np.maximum(sides.sum(axis=1), 1e-150), np.maximum((sides**2).sum(axis=1), 1e-300)
    rates = shares @ sides / sums
    cases = sums**2 / squares
    pooled = np.average(rates, axis=0, weights=cases)
    mean_square = (shares**2 @ sides**2 / squares / np.maximum(rates, 1e-300)).max(axis=0) * pooled
    own = (((shares[:, None] - rates[:, None]) * sides) ** 2).sum(axis=1) / squares
    variance = np.maximum(mean_square - pooled**2, own.max(axis=0) * (cases.min(axis=0) >= _ENOUGH_CASES))
    return np.asarray(np.sqrt(variance * squares.sum(axis=0)))


def _stands_out(seen: Floats, deal: Callable[[], Floats], risk: float) -> Flags:
    """Compare each change with the most unusual one of each deal, as in Westfall and Young's test."""
    sizes = np.abs([seen, *(deal() for _ in range(_DEALS))])
    sizes = np.round(sizes / np.maximum(np.sqrt((sizes**2).mean(axis=0)), 1e-12), 6)
    # Ranks make a rare class and a common one comparable. The size only breaks their ties.
    scores = stats.rankdata(sizes, method="min", axis=0) + sizes / (1 + sizes.max())
    return np.asarray((scores.max(axis=1)[:, None] >= scores[0]).mean(axis=0) <= risk)
