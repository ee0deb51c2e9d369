"""Find the coupling (a joint table with given marginals) that has several given correlations at once.

`rows` (m,) and `columns` (n,) are the marginals. With both fixed, a correlation is the mean of a "feature": the table
of each row's standardised score times each column's standardised position. Multiplying the kernel (the weights of
the cells) by exp(Σ θ · feature) moves the correlations. The "strengths" θ that meet all of them solve a convex problem,
the dual of a maximum-entropy fit. It is solved by Newton's method with a trust region and step halving.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import CouplingError, OutOfReach
from peon.coupling.scaling import scale, solve_laplacian
from peon.coupling.support import Support, least_cost

# Misses: by how much the worst correlation is off.
_TOLERANCE = 1e-9  # What the manual promises.
_NEARLY_EXACT = 1e-11  # Below it, a step that fails does so by rounding, and halving it would not help.
_CLEARLY_MET = 1e-12  # A first try that gets this near is taken without computing the reachable ranges.
_EXACT = 1e-13  # The scaling is no more precise than this, so Newton's method stops.

_FIRST_STEPS = 10  # An ordinary problem needs no more, and is then spared the linear programmes of the ranges.
_LATER_STEPS = (25, 150, 0)  # Before each round comes a try to prove the aim out of reach. The last is only that try.
_MOST_HALVINGS = 40  # They shrink a step to 1e-12 of its length.
_PROGRESS = 0.8  # A step is taken, even if it overshoots, when it shrinks the squared miss to this share.
_STRONGEST = 1e11  # The widest span of Σ θ · feature: a tenth of what the scaling accepts.
_LEAST_CURVATURE = 1e-12  # It keeps a step finite where the correlations do not respond to θ.
_DAMPING = 1e-13  # It makes the scaling's singular Hessian solvable, and is too small to bend the step.


@dataclass(frozen=True, eq=False)
class WantedCorrelation:
    """A correlation to meet: the mean of `feature` (m, n) must be `wanted`. `term` numbers the arrow that asks."""

    term: int
    feature: Floats
    wanted: float


def correlate(
    rows: Floats, columns: Floats, log_kernel: Floats, support: Support, correlations: list[WantedCorrelation]
) -> tuple[Floats, Floats]:
    """Return the conditional table (m, n) on `support` that meets all the correlations, and the strength of each.

    Raise OutOfReach if no coupling has them, and CouplingError if the search fails without proving that.
    """
    start = np.zeros(len(correlations))
    table, strengths, miss = _newton(rows, columns, log_kernel, support, correlations, start, _FIRST_STEPS)
    if miss <= _CLEARLY_MET:
        return table, strengths
    ranges = {}
    for correlation in correlations:
        lowest = least_cost(rows, columns, correlation.feature, support)
        highest = least_cost(rows, columns, -correlation.feature, support)
        low = _mean_on(rows, columns, lowest, correlation.feature)
        high = _mean_on(rows, columns, highest, correlation.feature)
        ranges[correlation.term] = low, high
        if not low - _TOLERANCE <= correlation.wanted <= high + _TOLERANCE:
            raise OutOfReach({correlation.term: (low, high)})
        if len(correlations) == 1 and min(correlation.wanted - low, high - correlation.wanted) <= _TOLERANCE:
            # At the end of its range a correlation is the sharp coupling.
            end = highest if correlation.wanted > (low + high) / 2 else lowest
            return scale(rows, columns, log_kernel, end).table, np.zeros(1)
    for steps in _LATER_STEPS:
        if _proves_out_of_reach(rows, columns, support, correlations, strengths):
            raise OutOfReach(ranges)
        if steps:
            table, strengths, miss = _newton(rows, columns, log_kernel, support, correlations, strengths, steps)
        if miss <= _TOLERANCE:
            return table, strengths
    raise CouplingError("The correlation could not be met precisely.")


def _proves_out_of_reach(
    rows: Floats, columns: Floats, support: Support, correlations: list[WantedCorrelation], weights: Floats
) -> bool:
    """Tell whether no coupling reaches this weighted sum of the correlations, which proves that none meets them all.

    Strengths that grow without bound point in such a direction, so they serve as the weights.
    """
    weights = weights / (np.abs(weights).max() or 1)
    feature = np.tensordot(weights, [correlation.feature for correlation in correlations], 1)
    highest = _mean_on(rows, columns, least_cost(rows, columns, -feature, support), feature)
    return bool(highest < weights @ [correlation.wanted for correlation in correlations] - _TOLERANCE)


def _mean_on(rows: Floats, columns: Floats, support: Support, feature: Floats) -> float:
    """Return the mean of the feature under the most even coupling that uses only the cells of `support`."""
    return float(_means(rows, scale(rows, columns, np.zeros(feature.shape), support).table, feature))


def _means(rows: Floats, table: Floats, features: Floats) -> Floats:
    """Return the mean of one feature, or of each in a stack, under a conditional table."""
    return (table * features).sum(axis=-1) @ rows


def _newton(
    rows: Floats,
    columns: Floats,
    log_kernel: Floats,
    support: Support,
    correlations: list[WantedCorrelation],
    strengths: Floats,
    steps: int,
) -> tuple[Floats, Floats, float]:
    """Improve the strengths by up to `steps` Newton steps. Return the table, the strengths and the largest miss."""
    features = np.stack([correlation.feature for correlation in correlations])
    wanted = np.array([correlation.wanted for correlation in correlations])
    table, logits = scale(rows, columns, log_kernel + np.tensordot(strengths, features, 1), support)
    gap = wanted - _means(rows, table, features)
    reach = np.inf
    for _ in range(steps):
        if np.abs(gap).max() <= _EXACT:
            break
        # Beside a stiff kernel the correlations stand still over long stretches of θ. The floor makes the step long
        # there, and any step that does not overshoot is progress, since the problem is convex.
        curvatures, directions = np.linalg.eigh(_sensitivity(rows, table, features))
        step = directions @ (gap @ directions / np.maximum(curvatures, _LEAST_CURVATURE))
        # The trust region lets θ grow about threefold in a step, so that it gets far without leaping there.
        longest = min(reach, 2 + 2 * np.abs(strengths).max())
        step /= max(1.0, np.abs(step).max() / longest)
        if np.abs(strengths + step) @ np.ptp(features, axis=(1, 2)) > _STRONGEST:
            break
        close = np.abs(gap).max() <= _NEARLY_EXACT
        for halvings in range(1 if close else _MOST_HALVINGS):  # noqa: B007
            # Added to the logits, a small step keeps the digits that the sum with a stiff kernel would round off.
            change = np.tensordot(step, features, 1)
            tried = scale(rows, columns, logits + change, support, moved=float(np.ptp(change)))
            new_gap = wanted - _means(rows, tried.table, features)
            much_nearer = new_gap @ new_gap < _PROGRESS * (gap @ gap)
            short_of_the_aim = new_gap @ step >= 0
            if much_nearer or (short_of_the_aim and not close):
                break
            step /= 2
        else:
            break
        (table, logits), gap, strengths = tried, new_gap, strengths + step
        # If twice this step overshot, the rest of the way is shorter than it. Remembering that makes a bisection.
        reach = np.abs(step).max() / 2 if halvings else 2 * reach
    return table, strengths, float(np.abs(gap).max())


def _sensitivity(rows: Floats, table: Floats, features: Floats) -> Floats:
    """Return how fast each correlation changes with each strength.

    That is the covariance of the features, less the part that the rows and the columns explain.
    """
    centred = features - (features * table).sum(axis=2, keepdims=True)
    weighted = centred * (table * rows[:, None])
    by_column = weighted.sum(axis=1)
    within_rows = np.tensordot(weighted, centred, ((1, 2), (1, 2)))
    return within_rows - by_column @ solve_laplacian(rows, table, by_column, _DAMPING).T
