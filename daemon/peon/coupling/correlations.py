"""Find the coupling (a joint table with given marginals) that has several given correlations at once.

`rows` (m,) and `columns` (n,) are the marginals. With both fixed, a correlation is the mean of a "feature": the table
of each row's standardised score times each column's standardised position. The search for the "strengths" that
meet all of them is in newton.py.
"""

from collections import deque
from dataclasses import dataclass
from itertools import islice

import numpy as np

from peon.arrays import Floats
from peon.coupling.newton import Aims, NewtonTrial, attempts, means
from peon.coupling.problem import TOLERANCE, CouplingError, OutOfReach
from peon.coupling.scaling import scale
from peon.coupling.support import Support, least_cost

# Misses: by how much the worst correlation is off.
_CLEARLY_MET = 1e-12  # A first try that gets this near is taken without computing the reachable ranges.

_FIRST_STEPS = 10  # An ordinary problem needs no more, and is then spared the linear programmes of the ranges.
_LATER_STEPS = (25, 150, 0)  # Before each round comes a try to prove the aim out of reach. The last is only that try.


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
        if not low - TOLERANCE <= correlation.wanted <= high + TOLERANCE:
            raise OutOfReach({correlation.term: (low, high)})
        if len(correlations) == 1 and min(correlation.wanted - low, high - correlation.wanted) <= TOLERANCE:
            # At the end of its range a correlation is the sharp coupling.
            end = highest if correlation.wanted > (low + high) / 2 else lowest
            return scale(rows, columns, log_kernel, end).table, np.zeros(1)
    for steps in _LATER_STEPS:
        if _proves_out_of_reach(rows, columns, support, correlations, strengths):
            raise OutOfReach(ranges)
        if steps:
            table, strengths, miss = _newton(rows, columns, log_kernel, support, correlations, strengths, steps)
        if miss <= TOLERANCE:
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
    return bool(highest < weights @ [correlation.wanted for correlation in correlations] - TOLERANCE)


def _mean_on(rows: Floats, columns: Floats, support: Support, feature: Floats) -> float:
    """Return the mean of the feature under the most even coupling that uses only the cells of `support`."""
    return float(means(rows, scale(rows, columns, np.zeros(feature.shape), support).table, feature))


def _newton(
    rows: Floats,
    columns: Floats,
    log_kernel: Floats,
    support: Support,
    correlations: list[WantedCorrelation],
    strengths: Floats,
    steps: int,
) -> NewtonTrial:
    """Improve the strengths by up to `steps` Newton steps. Return the table, the strengths and the largest miss."""
    features = np.stack([correlation.feature for correlation in correlations])
    wanted = np.array([correlation.wanted for correlation in correlations])
    search = attempts(rows, columns, log_kernel, support, Aims(features, wanted, np.ones(len(wanted))), strengths)
    return deque(islice(search, steps + 1), maxlen=1)[0]
