"""Finding the strengths of the arrows into one variable that best explain the data (maximum likelihood).

The arrows into a variable form a coupling: a table with a row for each combination of the sources' classes, and a
column j for each class of the variable. Each arrow has a feature, which says what cells it favours, and a strength β:

    P(j | row) ∝ exp(a[j] + offset[row, j] + Σ β · feature[row, j])

The log-likelihood is concave in a and β, so Newton's method finds its one peak, and no joint distribution of the
sources is needed. The copies of a template (a branch that is used in several places) share β, and each has its own a.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import log_softmax

from peon.arrays import Floats
from peon.coupling.problem import CouplingError

_MOST_STEPS = 300
# A step that makes the fit worse is halved, at most this often.
_MOST_HALVINGS = 50
# No parameter moves in one step by more than this plus the size of the largest parameter.
_LONGEST_STEP = 5
# The ridge is added to the curvature's diagonal, so that the equations for a step always have one solution.
_RELATIVE_RIDGE, _ABSOLUTE_RIDGE = 1e-10, 1e-12
# The search ends when a step promises to raise the log-likelihood by less than this.
_ABSOLUTE_GAIN, _RELATIVE_GAIN = 1e-9, 1e-14


@dataclass(frozen=True, eq=False)
class CouplingData:
    """What the search needs to know about one copy of the variable, with m rows, n classes and k arrows.

    Attributes:
        counts: How often each cell occurred, of shape (m, n). A cell with the count 0 is forbidden.
        offset: The logarithm of what the arrows without a strength to fit contribute, of shape (m, n).
        features: The feature of each arrow whose strength is sought, of shape (k, m, n).
        variance: If the counts are corrected for missing labels, it takes a number for each cell, and returns the
            variance of their sum over the counted instances.
    """

    counts: Floats
    offset: Floats
    features: Floats
    variance: Callable[[Floats], float] | None = None


def most_likely(copies: list[CouplingData]) -> tuple[Floats, Floats]:
    """Return the most likely strength β of each arrow and its standard error, or raise a CouplingError."""
    arrows = len(copies[0].features)
    units = np.max([np.abs(copy.features).max(axis=(1, 2)) for copy in copies], axis=0)
    copies = [replace(copy, features=copy.features / units[:, None, None]) for copy in copies]
    point = np.concatenate([np.zeros(arrows), *(np.log(copy.counts.sum(axis=0)) for copy in copies)])
    value, slope, curvature = _log_likelihood(copies, point)
    for _ in range(_MOST_STEPS):
        # Each copy's a is fixed only up to a constant; the ridge settles that, and arrows that say the same.
        damped = curvature + np.diag(_RELATIVE_RIDGE * np.diag(curvature) + _ABSOLUTE_RIDGE)
        step = np.linalg.solve(damped, slope)
        if step @ slope < _ABSOLUTE_GAIN + _RELATIVE_GAIN * abs(value):
            return point[:arrows] / units, np.sqrt(
                _variances(copies, point, np.linalg.inv(damped).astype(float))
            ) / units
        step /= max(1.0, np.abs(step).max() / (_LONGEST_STEP + np.abs(point).max()))
        for _ in range(_MOST_HALVINGS):
            if (tried := _log_likelihood(copies, point + step))[0] >= value:
                break
            step /= 2
        point, (value, slope, curvature) = point + step, tried
    raise CouplingError("The most likely strengths could not be found precisely.")


def _variances(copies: list[CouplingData], point: Floats, inverse: Floats) -> Floats:
    """Compute the variance of each β at the peak `point`, where `inverse` is the inverse of the curvature.

    Corrected counts are less certain than their size suggests, so for them each cell's pull on β is followed through.
    """
    arrows = start = len(copies[0].features)
    plain, followed = np.abs(np.diag(inverse)[:arrows]), np.zeros(arrows)
    if not any(copy.variance for copy in copies):
        return plain
    for copy in copies:
        intercepts = slice(start, start + copy.counts.shape[1])
        start = intercepts.stop
        table = np.exp(_log_table(copy, point[:arrows], point[intercepts]))
        for arrow in range(arrows):
            pull = np.tensordot(inverse[arrow, :arrows], copy.features, 1) + inverse[arrow, intercepts]
            pull = (pull - (pull * table).sum(axis=1, keepdims=True)) * (copy.counts > 0)
            followed[arrow] += copy.variance(pull) if copy.variance else (copy.counts * pull**2).sum()
    return np.maximum(plain, followed)


def _log_table(copy: CouplingData, betas: Floats, intercepts: Floats) -> Floats:
    """Compute the logarithm of each class's probability in each row, for these β and a."""
    logits = intercepts + copy.offset + np.tensordot(betas, copy.features, 1)
    return log_softmax(np.where(copy.counts > 0, logits, -np.inf), axis=1)


def _log_likelihood(copies: list[CouplingData], point: Floats) -> tuple[float, Floats, Floats]:
    """Compute the log-likelihood, its gradient and minus its Hessian at a point: all β, then each copy's a."""
    arrows = start = len(copies[0].features)
    value, slope, curvature = 0.0, np.zeros(len(point)), np.zeros((len(point), len(point)))
    for copy in copies:
        intercepts = slice(start, start + copy.counts.shape[1])
        start = intercepts.stop
        allowed = copy.counts > 0
        logs = _log_table(copy, point[:arrows], point[intercepts])
        table = np.exp(logs)
        expected = table * copy.counts.sum(axis=1, keepdims=True)
        centred = copy.features - (copy.features * table).sum(axis=2, keepdims=True)
        value += float(copy.counts[allowed] @ logs[allowed])
        slope[:arrows] += (centred * copy.counts).sum(axis=(1, 2))
        slope[intercepts] = (copy.counts - expected).sum(axis=0)
        curvature[:arrows, :arrows] += np.tensordot(centred * expected, centred, ((1, 2), (1, 2)))
        curvature[:arrows, intercepts] = (centred * expected).sum(axis=1)
        curvature[intercepts, :arrows] = curvature[:arrows, intercepts].T
        curvature[intercepts, intercepts] = np.diag(expected.sum(axis=0)) - expected.T @ table
    return value, slope, curvature


def correlation(joint: Floats, scores: Floats, positions: Floats) -> tuple[float, float, Floats]:
    """Compute Pearson's r between the rows' `scores` and the columns' `positions` under a joint table.

    Also return the variance of its estimate from one case, by a formula that holds for any distribution, and by how
    much a case in each cell pulls on it.
    """
    joint = joint / joint.sum()
    x, y = _standardised(scores, joint.sum(axis=1))[:, None], _standardised(positions, joint.sum(axis=0))
    r = float((joint * x * y).sum())
    pull = x * y - r * (x**2 + y**2) / 2
    return r, float((joint * pull**2).sum()), pull


def _standardised(values: Floats, masses: Floats) -> Floats:
    """Shift and scale values to a mean of 0 and a variance of 1, where `masses` are their probabilities."""
    centred = values - masses @ values
    return centred / (np.sqrt(masses @ centred**2) or 1)
