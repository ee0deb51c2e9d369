"""Finding the strengths at which scores have given correlations, all together.

With both marginals fixed, a correlation is the expectation of a feature z(F) · z(j). The kernel exp(Σ θ · feature)
that meets all of them is found by Newton's method on θ.
"""

from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import CouplingError, OutOfReach
from peon.coupling.scaling import scale, solve_laplacian
from peon.coupling.support import Support, least_cost

_TOLERANCE = 1e-9
_STRONGEST = 1e11


@dataclass(frozen=True, eq=False)
class Correlation:
    """That the expectation of `feature` (m, n) is `wanted`."""

    term: int
    feature: Floats
    wanted: float


def correlate(
    rows: Floats, columns: Floats, log_kernel: Floats, support: Support, demands: list[Correlation]
) -> tuple[Floats, Floats]:
    """The conditional table, and θ."""
    table, strengths, miss = _newton(rows, columns, log_kernel, support, demands, np.zeros(len(demands)), 10)
    if miss <= 1e-12:
        return table, strengths
    ranges = {}
    for demand in demands:
        ends = [least_cost(rows, columns, sign * demand.feature, support) for sign in (1, -1)]
        low, high = (
            float(_means(rows, scale(rows, columns, np.zeros(table.shape), end).table, demand.feature)) for end in ends
        )
        ranges[demand.term] = low, high
        if not low - _TOLERANCE <= demand.wanted <= high + _TOLERANCE:
            raise OutOfReach({demand.term: (low, high)})
        if len(demands) == 1 and min(demand.wanted - low, high - demand.wanted) <= _TOLERANCE:
            # At the end of its range a correlation is the sharp coupling.
            return scale(rows, columns, log_kernel, ends[demand.wanted > (low + high) / 2]).table, np.zeros(1)
    for steps in (25, 150, 0):
        if _excluded(rows, columns, support, demands, strengths):
            raise OutOfReach(ranges)
        if steps:
            table, strengths, miss = _newton(rows, columns, log_kernel, support, demands, strengths, steps)
        if miss <= _TOLERANCE:
            return table, strengths
    raise CouplingError("The correlation could not be met precisely.")


def _excluded(rows: Floats, columns: Floats, support: Support, demands: list[Correlation], weights: Floats) -> bool:
    """Whether no coupling reaches this weighted sum of the correlations. A θ that runs away is such a proof."""
    weights = weights / (np.abs(weights).max() or 1)
    feature = np.tensordot(weights, [demand.feature for demand in demands], 1)
    best = scale(rows, columns, np.zeros(feature.shape), least_cost(rows, columns, -feature, support)).table
    return bool(_means(rows, best, feature) < weights @ [demand.wanted for demand in demands] - _TOLERANCE)


def _means(rows: Floats, table: Floats, features: Floats) -> Floats:
    return (table * features).sum(axis=-1) @ rows


def _newton(
    rows: Floats,
    columns: Floats,
    log_kernel: Floats,
    support: Support,
    demands: list[Correlation],
    strengths: Floats,
    steps: int,
) -> tuple[Floats, Floats, float]:
    features = np.stack([demand.feature for demand in demands])
    wanted = np.array([demand.wanted for demand in demands])
    table, logits = scale(rows, columns, log_kernel + np.tensordot(strengths, features, 1), support)
    gap = wanted - _means(rows, table, features)
    reach = np.inf
    for _ in range(steps):
        if np.abs(gap).max() <= 1e-13:
            break
        # Beside a stiff kernel the correlations stand still over long stretches of θ. The floor makes the step long
        # there, and any step that does not overshoot is progress, since the problem is convex.
        curvatures, directions = np.linalg.eigh(_sensitivity(rows, table, features))
        step = directions @ (gap @ directions / np.maximum(curvatures, 1e-12))
        step /= max(1.0, np.abs(step).max() / min(reach, 2 + 2 * np.abs(strengths).max()))
        if np.abs(strengths + step) @ np.ptp(features, axis=(1, 2)) > _STRONGEST:
            break
        close = np.abs(gap).max() <= 1e-11
        for halvings in range(1 if close else 40):  # noqa: B007
            # Added to the logits, a small step keeps the digits that the sum with a stiff kernel would round off.
            change = np.tensordot(step, features, 1)
            tried = scale(rows, columns, logits + change, support, moved=float(np.ptp(change)))
            new_gap = wanted - _means(rows, tried.table, features)
            if new_gap @ new_gap < 0.8 * (gap @ gap) or (not close and new_gap @ step >= 0):
                break
            step /= 2
        else:
            break
        (table, logits), gap, strengths = tried, new_gap, strengths + step
        # If twice this step overshot, the rest of the way is shorter than it. Remembering that makes a bisection.
        reach = np.abs(step).max() / 2 if halvings else 2 * reach
    return table, strengths, float(np.abs(gap).max())


def _sensitivity(rows: Floats, table: Floats, features: Floats) -> Floats:
    """d correlations / d θ: the covariance of the features, less what rows and columns explain."""
    centred = features - (features * table).sum(axis=2, keepdims=True)
    weighted = centred * (table * rows[:, None])
    by_column = weighted.sum(axis=1)
    within_rows = np.tensordot(weighted, centred, ((1, 2), (1, 2)))
    return within_rows - by_column @ solve_laplacian(rows, table, by_column, 1e-13).T
