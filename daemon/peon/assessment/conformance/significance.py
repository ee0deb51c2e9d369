"""P-values for "the true shares are within limits", on plain arrays. They hold for rare classes and for clusters."""

import numpy as np
from scipy import special

from peon.arrays import Floats, Integers

_FEWEST_EXPECTED = 10
_HALVINGS = 30


def binomial(counts: Floats, total: float, low: Floats, high: Floats) -> Floats:
    """Exact and two-sided, for each cell: its share is between `low` and `high`."""
    rest = total - counts
    above = np.where(counts > 0, special.betainc(np.maximum(counts, 1e-9), rest + 1, high), 1)
    below = np.where(rest > 0, special.betainc(np.maximum(rest, 1e-9), counts + 1, 1 - low), 1)
    return np.asarray(np.minimum(2 * np.minimum(above, below), 1))


def clustered(cells: Integers, hits: Floats, sizes: Floats, cases: Floats, low: Floats, high: Floats) -> Floats:
    """The same where only whole cases are independent. So many `cases` have `hits` in the cell, of `sizes` instances.

    Within the limits, D = hits - high * sizes has a mean of at most 0. The tail is Chernoff's, exp(-max Σ log(1 + λD)),
    with λ so small that even a case of the largest size without a hit keeps 1 + λD positive. That allows for what a
    small sample has not shown yet, where a variance estimate would be 0. The lower limit mirrors this.
    """

    def summed(values: Floats) -> Floats:
        return np.asarray(np.bincount(cells, cases * values, len(low)), dtype=float)

    above = summed(hits - high[cells] * sizes) > 0
    excess = np.where(above[cells], hits - high[cells] * sizes, low[cells] * sizes - hits)
    left = np.zeros(len(low))
    right = 1 / (np.maximum(np.where(above, high, 1 - low), 1e-15) * sizes.max())
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        rising = summed(excess / (1 + middle[cells] * excess)) > 0
        left, right = np.where(rising, middle, left), np.where(rising, right, middle)
    return np.asarray(np.minimum(2 * np.exp(-summed(np.log1p(left[cells] * excess))), 1))


def overall(counts: Floats, shares: Floats, tolerance: float) -> float:
    """The G-test against the nearest distribution within `tolerance`. It finds shifts spread over many cells.

    The rarest cells are pooled until all expect enough for the chi-square tail.
    """
    total, order = counts.sum(), np.argsort(shares, kind="stable")
    expected = total * shares[order]
    pooled = max((expected < _FEWEST_EXPECTED).sum(), np.searchsorted(expected.cumsum(), _FEWEST_EXPECTED) + 1)
    if pooled >= len(shares):
        return 1.0
    starts = np.append(0, np.arange(pooled, len(shares)))
    seen, model = np.add.reduceat(counts[order], starts) / total, np.add.reduceat(shares[order], starts)
    if np.abs(seen - model).sum() / 2 <= tolerance:
        return 1.0
    # Classes that are missing altogether give up their share first, at no cost in likelihood.
    nearest = np.clip(model, seen / _level(seen, model, tolerance, 1), seen / _level(seen, model, tolerance, -1))
    statistic = 2 * total * special.rel_entr(seen, nearest).sum()
    return float(special.chdtrc(len(seen) - 1, max(statistic, 0)))


def _level(seen: Floats, model: Floats, tolerance: float, sign: int) -> float:
    """The ratio seen / nearest that all cells share which gain (1) or lose (-1), so that `tolerance` moves in all."""
    order = np.argsort(-sign * seen / model)
    room = model[order].cumsum() + sign * tolerance
    ratios = seen[order].cumsum()[room > 0] / room[room > 0]
    return max(float(ratios.max() if sign > 0 else ratios.min()), 1e-300)


def holm(p_values: Floats) -> Floats:
    """Adjusted so that the chance of any false alarm is at most the level, however the tests depend on each other."""
    order, adjusted = np.argsort(p_values), np.empty(len(p_values))
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(p_values), 0, -1))
    return np.minimum(adjusted, 1)
