"""This module tests, on plain arrays, whether observed counts fit the shares that a model allows.

A cell is one class or pair of classes, and its share is the part of all instances that falls into it. Each test gives a
p-value: how likely so large a departure is by chance alone, if the true shares are within their limits. A small p-value
is evidence that they are not. The tests also hold for rare classes.
"""

import numpy as np
from scipy import special

from peon.arrays import Floats, Integers

_FEWEST_EXPECTED = 10
"""The G-test is only accurate if each cell expects at least this count."""
_HALVINGS = 30
"""The number of bisection steps in the search for the tightest Chernoff bound."""
# These floors keep arguments and divisors above 0.
_SMALLEST_COUNT = 1e-9
_SMALLEST_SHARE = 1e-15
_SMALLEST_RATIO = 1e-300


def binomial(counts: Floats, total: float, low: Floats, high: Floats) -> Floats:
    """Return each cell's p-value for its true share lying between `low` and `high`, from `counts` out of `total`.

    This is the exact two-sided binomial test, which needs all instances to be independent.
    """
    rest = total - counts
    above = np.where(counts > 0, special.betainc(np.maximum(counts, _SMALLEST_COUNT), rest + 1, high), 1)
    below = np.where(rest > 0, special.betainc(np.maximum(rest, _SMALLEST_COUNT), counts + 1, 1 - low), 1)
    return np.asarray(np.minimum(2 * np.minimum(above, below), 1))


def clustered(cells: Integers, hits: Floats, sizes: Floats, cases: Floats, low: Floats, high: Floats) -> Floats:
    """Return each cell's p-value for its true share lying between `low` and `high`, where only cases are independent.

    A case can hold several instances, such as the persons in one scene, which may be alike. Entry i of the first four
    arrays says that `cases[i]` cases have `sizes[i]` instances, of which `hits[i]` fall into the cell `cells[i]`.

    Within the limits, D = hits - high * sizes has a mean of at most 0. The p-value is Chernoff's bound, exp(-max Σ
    log(1 + λD)), with λ so small that even a case of the largest size without a hit keeps 1 + λD positive. That allows
    for what a small sample has not shown yet, where a variance estimate would be 0. The lower limit mirrors this.
    """

    def sum_by_cell(values: Floats) -> Floats:
        return np.asarray(np.bincount(cells, cases * values, len(low)), dtype=float)

    above = sum_by_cell(hits - high[cells] * sizes) > 0
    excess = np.where(above[cells], hits - high[cells] * sizes, low[cells] * sizes - hits)
    # Bisect for each cell's best λ, which lies between `left` and `right`.
    left = np.zeros(len(low))
    right = 1 / (np.maximum(np.where(above, high, 1 - low), _SMALLEST_SHARE) * sizes.max())
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        rising = sum_by_cell(excess / (1 + middle[cells] * excess)) > 0
        left, right = np.where(rising, middle, left), np.where(rising, right, middle)
    return np.asarray(np.minimum(2 * np.exp(-sum_by_cell(np.log1p(left[cells] * excess))), 1))


def overall(counts: Floats, shares: Floats, tolerance: float) -> float:
    """Return one p-value for all cells together: that the true shares are within `tolerance` of `shares`.

    This finds small shifts that are spread over many cells. It is the G-test (likelihood ratio) against the nearest
    distribution within the tolerance. The rarest cells are pooled until all expect enough for its chi-square tail.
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
    nearest = np.clip(
        model, seen / _common_ratio(seen, model, tolerance, 1), seen / _common_ratio(seen, model, tolerance, -1)
    )
    statistic = 2 * total * special.rel_entr(seen, nearest).sum()
    return float(special.chdtrc(len(seen) - 1, max(statistic, 0)))


def _common_ratio(seen: Floats, model: Floats, tolerance: float, sign: int) -> float:
    """Return the ratio seen / nearest of the cells that gain share (`sign` 1) or lose it (`sign` -1).

    The nearest distribution moves `tolerance` of the model's share towards the data. It fits best when all cells that
    gain have one such ratio, and all that lose have another.
    """
    order = np.argsort(-sign * seen / model)
    room = model[order].cumsum() + sign * tolerance
    ratios = seen[order].cumsum()[room > 0] / room[room > 0]
    return max(float(ratios.max() if sign > 0 else ratios.min()), _SMALLEST_RATIO)


def holm(p_values: Floats) -> Floats:
    """Adjust the p-values of several tests by Holm's method.

    If tests fail at an adjusted p-value of 5 %, the chance of any false alarm is at most 5 %, however they depend on
    each other.
    """
    order, adjusted = np.argsort(p_values), np.empty(len(p_values))
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(p_values), 0, -1))
    return np.minimum(adjusted, 1)
