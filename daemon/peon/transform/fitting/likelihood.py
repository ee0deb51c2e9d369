"""The most likely strengths of all arrows into one target.

A coupling has P(j | row) ∝ exp(a[j] + offset[row, j] + Σ β · feature[row, j]). Its log-likelihood is concave in a and
β, and needs no joint of the sources. Copies of a template share β, and each has its own a.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_softmax

from peon.arrays import Floats
from peon.coupling.problem import CouplingError


@dataclass(frozen=True, eq=False)
class CouplingData:
    """One copy's counts (m, n), fixed log kernel (m, n), and features (k, m, n). A cell of count 0 is forbidden."""

    counts: Floats
    offset: Floats
    features: Floats


def most_likely(copies: list[CouplingData]) -> tuple[Floats, Floats]:
    """Each β, and its standard error."""
    k = len(copies[0].features)
    units = np.max([np.abs(copy.features).max(axis=(1, 2)) for copy in copies], axis=0)
    copies = [CouplingData(copy.counts, copy.offset, copy.features / units[:, None, None]) for copy in copies]
    point = np.concatenate([np.zeros(k), *(np.log(copy.counts.sum(axis=0)) for copy in copies)])
    value, slope, curvature = _measure(copies, point)
    for _ in range(300):
        # Each copy's a is fixed only up to a constant; the ridge settles that, and arrows that say the same.
        damped = curvature + np.diag(1e-10 * np.diag(curvature) + 1e-12)
        step = np.linalg.solve(damped, slope)
        if step @ slope < 1e-9 + 1e-14 * abs(value):
            return point[:k] / units, np.sqrt(np.abs(np.diag(np.linalg.inv(damped))[:k])) / units
        step /= max(1.0, np.abs(step).max() / (5 + np.abs(point).max()))
        for _ in range(50):
            if (tried := _measure(copies, point + step))[0] >= value:
                break
            step /= 2
        point, (value, slope, curvature) = point + step, tried
    raise CouplingError("The most likely strengths could not be found precisely.")


def _measure(copies: list[CouplingData], point: Floats) -> tuple[float, Floats, Floats]:
    """The log-likelihood, its gradient, and minus its Hessian."""
    k = start = len(copies[0].features)
    value, slope, curvature = 0.0, np.zeros(len(point)), np.zeros((len(point), len(point)))
    for copy in copies:
        own = slice(start, start := start + copy.counts.shape[1])
        allowed = copy.counts > 0
        logits = point[own] + copy.offset + np.tensordot(point[:k], copy.features, 1)
        logs = log_softmax(np.where(allowed, logits, -np.inf), axis=1)
        table = np.exp(logs)
        expected = table * copy.counts.sum(axis=1, keepdims=True)
        centred = copy.features - (copy.features * table).sum(axis=2, keepdims=True)
        value += float(copy.counts[allowed] @ logs[allowed])
        slope[:k] += (centred * copy.counts).sum(axis=(1, 2))
        slope[own] = (copy.counts - expected).sum(axis=0)
        curvature[:k, :k] += np.tensordot(centred * expected, centred, ((1, 2), (1, 2)))
        curvature[:k, own] = (centred * expected).sum(axis=1)
        curvature[own, :k] = curvature[:k, own].T
        curvature[own, own] = np.diag(expected.sum(axis=0)) - expected.T @ table
    return value, slope, curvature


def correlation(joint: Floats, scores: Floats, positions: Floats) -> tuple[float, float]:
    """Pearson's r under a joint (m, n), and the variance of its estimate from one case, for any distribution."""
    joint = joint / joint.sum()
    x, y = _standardised(scores, joint.sum(axis=1))[:, None], _standardised(positions, joint.sum(axis=0))
    r = float((joint * x * y).sum())
    return r, float((joint * (x * y - r * (x**2 + y**2) / 2) ** 2).sum())


def _standardised(values: Floats, masses: Floats) -> Floats:
    centred = values - masses @ values
    return centred / (np.sqrt(masses @ centred**2) or 1)
