"""This module tells which changes of an estimate are beyond chance, by dealing the outcomes out to the cases anew."""

from collections.abc import Callable

import numpy as np
from scipy import stats

from peon.arrays import Flags, Floats, Integers

_DEALS = 1_999
_MOST_FAILED = 2_000
"""The cases are taken up to this many failures, so that the time stays bounded."""


def beyond_chance(weights: Floats, moved: Floats, failed: Integers, members: Integers, risk: float) -> Flags:
    """Flag the other weightings of the cases that change the failure rate by more than chance would.

    If the failures have nothing to do with the cases, any is flagged with a probability of at most `risk`. The
    instances of a case may fail together or each by itself, so a change must stand out in both ways of dealing.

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
    own, owners = shares[shares > 0], np.repeat(np.arange(len(members)), members)

    def by_case() -> Floats:
        return np.asarray(own @ changes[random.choice(len(shares), len(own), replace=False)])

    def by_instance() -> Floats:
        cases = owners[random.choice(len(owners), int(failed.sum()), replace=False)]
        return np.asarray(1 / members[cases] @ changes[cases])

    clear = _stands_out(shares @ changes, by_case, risk)
    if np.ptp(weights) > 0.1 * weights.mean():
        # If the failures gather in heavy cases, as after an edit, every change scatters more than the deals show.
        squares = (shares - weights @ shares / weights.sum()) ** 2
        # The first variance is too small for a class that happens to have no failure, so the larger one counts.
        unrelated = ((changes / weights[:, None]) ** 2).mean(axis=0) * (weights**2 @ squares)
        spread = np.sqrt(np.maximum(squares @ changes**2, unrelated))
        clear &= np.abs(shares @ changes) > stats.norm.isf(risk / 2 / len(clear)) * spread
    return clear & _stands_out(shares @ changes, by_instance, risk) if members.max() > 1 and clear.any() else clear


def _stands_out(seen: Floats, deal: Callable[[], Floats], risk: float) -> Flags:
    """Compare each change with the most unusual one of each deal, as in Westfall and Young's test."""
    sizes = np.abs([seen, *(deal() for _ in range(_DEALS))])
    sizes = np.round(sizes / np.maximum(np.sqrt((sizes**2).mean(axis=0)), 1e-12), 6)
    # Ranks make a rare class and a common one comparable. The size only breaks their ties.
    scores = stats.rankdata(sizes, method="min", axis=0) + sizes / (1 + sizes.max())
    return np.asarray((scores.max(axis=1)[:, None] >= scores[0]).mean(axis=0) <= risk)
